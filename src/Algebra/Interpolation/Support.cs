using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>The monomials that a polynomial may have, as exponent vectors end to end.</summary>
internal sealed class Support(int width, int count, int[] exponents)
{
    public int Count => count;

    /// <summary>The greatest exponent of each variable.</summary>
    public int[] Degrees => field ??= FindDegrees();

    public ReadOnlySpan<int> this[int index] => exponents.AsSpan(index * width, width);

    /// <summary>The monomial 1, or nothing.</summary>
    public static Support Constant(int width, bool isZero = false) => new(width, isZero ? 0 : 1, new int[isZero ? 0 : width]);

    /// <summary>The powers of one variable up to a degree.</summary>
    public static Support Powers(int width, int variable, int degree)
    {
        var powers = new int[width * (degree + 1)];
        for (int k = 0; k <= degree; k++)
            powers[(k * width) + variable] = k;
        return new Support(width, degree + 1, powers);
    }

    public static long Total(Support[] supports) => supports.Sum(support => (long)support.Count);

    /// <summary>The monomials whose index passes a test.</summary>
    public Support Where(Func<int, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, count).Where(keep)];
        var rest = new int[kept.Length * width];
        for (int i = 0; i < kept.Length; i++)
            this[kept[i]].CopyTo(rest.AsSpan(i * width));
        return new Support(width, kept.Length, rest);
    }

    /// <summary>The value of each monomial at a point.</summary>
    [MethodImpl(Kernel.Hot)]
    public Lanes[] At(Lanes[] point, PrimeBatch batch)
    {
        LaneField field = batch.Field;
        var values = new Lanes[count];
        values.AsSpan().Fill(field.One);
        for (int variable = 0; variable < width; variable++)
        {
            if (Degrees[variable] == 0)
                continue;
            batch.Work.ThrowIfCancelled();
            Lanes[] powers = batch.Sequence(field.One, point[variable], Degrees[variable] + 1);
            for (int i = 0; i < values.Length; i++)
                values[i] = field.Multiply(values[i], powers[exponents[(i * width) + variable]]);
        }

        return values;
    }

    /// <summary>The value of the polynomial with these coefficients.</summary>
    public Lanes Evaluate(Lanes[] coefficients, Lanes[] point, PrimeBatch batch) =>
        LaneProducts.Dot(batch.Field, coefficients, At(point, batch));

    private int[] FindDegrees()
    {
        var degrees = new int[width];
        for (int start = 0; start < exponents.Length; start += width)
        {
            for (int variable = 0; variable < width; variable++)
                degrees[variable] = Math.Max(degrees[variable], exponents[start + variable]);
        }

        return degrees;
    }
}
