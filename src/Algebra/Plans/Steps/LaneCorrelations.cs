using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Correlations on lanes: result[k] += the sum of a[j] * b[j + k] over j. That is a Hankel matrix times a vector, and Karatsuba's trick
/// does it with three half-sized ones. The kernel takes four k at a time, so b and the result need <see cref="Slack"/> more entries.
/// </summary>
/// <param name="length">The greatest length of a.</param>
internal sealed class LaneCorrelations(int length)
{
    /// <summary>Halves are rounded to multiples of four, which can add 7 entries, and the kernel passes the end by 3.</summary>
    public const int Slack = 10;

    // For shorter vectors the extra sums and reductions cost as much as the trick saves.
    private const int LeastSplit = 56;

    private readonly FactorPair[] _diagonal = Diagonal(length);

    /// <summary>The working slots that the methods need.</summary>
    public int SpareSize => length < LeastSplit ? 0 : 3 * (length + Slack);

    /// <summary>For k below the length of a.</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddSquare(PlanMachine machine, ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b, Span<Lanes> result, Span<Lanes> spare)
    {
        LaneField field = machine.Field;
        int half = a.Length < LeastSplit ? 0 : a.Length / 8 * 4;
        AddPlainly(field, a, b[(2 * half)..], result[(2 * half)..], a.Length - (2 * half));
        if (half == 0)
            return;
        machine.Cancellation.ThrowIfCancellationRequested();
        if (a.Length > 2 * half)
            AddPlainly(field, a[(2 * half)..], b[(2 * half)..], result, 2 * half);

        // With blocks [H0 H1; H1 H2] and halves u, v of a, the result is H1 (u + v) plus (H0 - H1) u above and (H2 - H1) v below.
        Span<Lanes> shared = spare[..half], factor = spare.Slice(half, 2 * half), rest = spare[(3 * half)..];
        shared.Clear();
        for (int j = 0; j < half; j++)
            factor[j] = field.Add(a[j], a[half + j]);
        AddSquare(machine, factor[..half], b[half..], shared, rest);
        for (int start = 0; start <= half; start += half)
        {
            for (int j = 0; j < (2 * half) - 1; j++)
                factor[j] = field.Subtract(b[(2 * start) + j], b[half + j]);
            for (int k = 0; k < half; k++)
                result[start + k] = field.Add(result[start + k], shared[k]);
            AddSquare(machine, a.Slice(start, half), factor, result[start..], rest);
        }
    }

    /// <summary>The same, where b is as long as a and only zeros follow it.</summary>
    public void AddTriangle(PlanMachine machine, ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b, Span<Lanes> result, Span<Lanes> spare)
    {
        if (a.Length < 2 * LeastSplit)
        {
            for (int k = 0; k < a.Length; k += 4)
                LaneProducts.AddFourSums(machine.Field, a, b[k..], _diagonal.AsSpan(0, a.Length - k), result[k..]);
            return;
        }

        // A square in the corner leaves two smaller triangles.
        int half = (a.Length + 7) / 8 * 4;
        AddSquare(machine, a[..half], b, result, spare);
        AddTriangle(machine, a[half..], b[half..], result, spare);
        AddTriangle(machine, a[..^half], b[half..], result[half..], spare);
    }

    /// <summary>For k below <paramref name="count"/>, term by term.</summary>
    public void AddPlainly(LaneField field, ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b, Span<Lanes> result, int count)
    {
        for (int k = 0; k < count; k += 4)
            LaneProducts.AddFourSums(field, a, b[k..], _diagonal.AsSpan(0, a.Length), result[k..]);
    }

    private static FactorPair[] Diagonal(int length)
    {
        var pairs = new FactorPair[length];
        for (int i = 0; i < length; i++)
            pairs[i] = new FactorPair(i, i);
        return pairs;
    }
}
