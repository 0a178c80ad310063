using System.Globalization;
using Rootsmith.Matrices;

namespace Rootsmith.Benchmarks.NumberFields;

/// <summary>Resultants of dense polynomials with coefficients up to 65,000, beside FLINT's fmpz_poly_resultant.</summary>
internal static class ResultantSuite
{
    [Suite("resultants")]
    public static void Run(string[] degrees)
    {
        Flint? flint = Flint.Load();
        Table.Header("Degree", "Rootsmith", "FLINT", "Times faster");
        string[] chosen = degrees.Length == 0 ? ["32", "52", "82", "112", "1000"] : degrees;
        foreach (int degree in chosen.Select(text => int.Parse(text, CultureInfo.InvariantCulture)))
        {
            var random = new Random(degree);
            long[] f = Dense(random, degree), g = Dense(random, degree);
            Polynomial left = InX(f), right = InX(g), resultant = Polynomial.Zero;
            double ours = Time(() => resultant = Polynomial.Resultant(left, right, "x"));
            var theirs = flint?.Resultant(f, g, Time);
            if (theirs is { Value: var value } && value != resultant)
                throw new InvalidOperationException($"The resultants of degree {degree} differ.");
            Table.Row(
                $"{degree}", Timing.Format(ours), theirs is { } run ? Timing.Format(run.Seconds) : "", $"{theirs?.Seconds / ours:F1}");
        }
    }

    private static double Time(Action work) => Timing.Once(work) is > 1 and var slow ? slow : Timing.Warm(work);

    private static long[] Dense(Random random, int degree) =>
        [.. Enumerable.Range(0, degree).Select(_ => random.Next(-65000, 65001)), random.Next(1, 65001)];

    private static Polynomial InX(long[] f) => Polynomial.Sum([.. f.Select((c, i) => c * Polynomial.Variable("x").Pow(i))]);
}
