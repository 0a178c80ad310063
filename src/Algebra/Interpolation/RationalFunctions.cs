using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>Rational functions over the rationals, in groups that are each to be put over their least common denominator.</summary>
/// <param name="Groups">How many consecutive outputs each group has.</param>
/// <param name="Gradings">Gradings that the functions have.</param>
/// <param name="Open">The functions modulo a batch of primes.</param>
internal sealed record RationalFunctions(int[] Groups, Grading[] Gradings, Func<PrimeBatch, BlackBox> Open)
{
    /// <summary>The group of each output.</summary>
    public int[] GroupOf { get; } = [.. Groups.SelectMany((length, group) => Enumerable.Repeat(group, length))];

    /// <summary>A random combination of each group, which has the group's common denominator and its highest degree.</summary>
    public BlackBox Mix(BlackBox box)
    {
        Lanes[] weights = box.Batch.Random(box.Outputs);
        return new BlackBox(box.Batch, box.Variables, Groups.Length, box.Cost + box.Outputs, (point, sums) =>
        {
            Lanes[] values = box.At(point);
            for (int group = 0, start = 0; group < sums.Length; start += Groups[group++])
                sums[group] = LaneProducts.Dot(box.Batch.Field, values.AsSpan(start, Groups[group]), weights.AsSpan(start));
        });
    }

    /// <summary>The terms of dense polynomials with half this degree: a rough guess, for use until the degrees are known.</summary>
    public double GuessTerms(int degree, int variables)
    {
        int free = variables - Grading.Echelon(Gradings.Where(grading => !grading.IsParity), [.. Enumerable.Range(0, variables)]).Count;
        return Enumerable.Range(1, free).Aggregate(1.0, (count, i) => count * ((degree / 2) + i) / i);
    }
}
