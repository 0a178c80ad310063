using System.Globalization;
using Rootsmith.Integers;
using static Rootsmith.Benchmarks.Speed.Figures;

namespace Rootsmith.Benchmarks.Speed;

/// <summary>How the time grows with the length of the numbers, and the long arithmetic beside BigInteger.</summary>
internal static class LongNumbers
{
    public static void Measure()
    {
        // The listed values of the first two families have up to five digits.
        Table.Header(
            "Family", "Digits", "Size of the answer", "Warm `Solve`", "With ten times the digits", "Growth of the size", "Of the time");
        foreach (var (name, times) in new[] { ("quadrics6", 6), ("spectral7", 6), ("noon5", 1), ("katsura8", 1) })
            Growth(Instance.Listed(name), times);

        Table.Header("Work", "Time");
        Table.Row("`x^20000 - 2`: parsing, planning and solving", Seconds(Timing.Warm(() => Solve("x^20000 - 2"), 0.3, samples: 3)));
        Table.Row("200,000 digits of a root of `x^7 - 3x + 1`", Seconds(Timing.Warm(
            () => Solve("x^7 - 3x + 1").Real[0][0].ToString("G200000", CultureInfo.InvariantCulture), 0.3, samples: 3)));

        Table.Header("Speed-up over `BigInteger`", "Product", "Division", "GCD", "Decimal digits");
        foreach (int bits in (int[])[10_000, 100_000, 1_000_000])
            Arithmetic(bits);
    }

    private static SolveResult Solve(string equation) =>
        PolynomialSystem.Parse($"unknowns: x\n{equation}").Solve(new SolveOptions { Threads = 1 });

    private static void Growth(Instance listed, int times)
    {
        Instance shorter = listed.Lengthened(times, new Random(1)), longer = listed.Lengthened(10 * times, new Random(1));
        double size = Bytes(shorter), longSize = Bytes(longer);

        // Ten short solves are set against one long one, so that both meet as much of the machine's noise.
        var (tenTimes, longTime) = Timing.InTurns(
            () => _ = Enumerable.Range(0, 10).Sum(i => shorter.Solve().Count), () => longer.Solve(), seconds: 8);
        double time = tenTimes / 10;
        int digits = shorter.Values.Max(value => $"{BigInteger.Abs(value.Numerator)}".Length);
        Table.Row(
            listed.Name, $"{digits}", $"{size / 1e6:G2} MB", Seconds(time), Seconds(longTime),
            $"{longSize / size:F1}", $"{longTime / time:F1}");
    }

    private static double Bytes(Instance instance)
    {
        RationalUnivariateRepresentation answer = instance.Solve().Representation;
        return answer.Numerators.Values.Append(answer.MinimalPolynomial)
            .Sum(part => part.Terms.Sum(term => term.Coefficient.BitLength)) / 8.0;
    }

    // The dividend has twice the bits.
    private static void Arithmetic(int bits)
    {
        BigInteger a = BigInteger.Pow(3, (int)(bits / Math.Log2(3))), b = BigInteger.Pow(7, (int)(bits / Math.Log2(7)));
        BigInteger both = (a << bits) + b;
        Table.Row(
            $"{bits:N0} bits",
            Gain(() => a * b, () => LongArithmetic.Multiply(a, b)),
            Gain(() => BigInteger.DivRem(both, b), () => LongArithmetic.DivRem(both, b)),
            Gain(() => BigInteger.GreatestCommonDivisor(a, b), () => LongArithmetic.Gcd(a, b)),
            Gain(() => a.ToString(CultureInfo.InvariantCulture), () => LongArithmetic.ToDecimal(a)));

        static string Gain<T>(Func<T> plain, Func<T> fast) => EqualityComparer<T>.Default.Equals(plain(), fast())
            ? Ratio(Timing.Warm(() => plain(), 0.1, samples: 1) / Timing.Warm(() => fast(), 0.1, samples: 1))
            : throw new InvalidOperationException("The two methods disagree.");
    }
}
