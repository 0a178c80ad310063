namespace Rootsmith.Benchmarks;

/// <summary>Dense quadrics with complex coefficients, beside the same with their real parts alone. Planning is not timed.</summary>
internal static class ComplexSpeed
{
    [Suite("complex")]
    public static void Run(string[] args)
    {
        Table.Header("Quadrics", "Digits", "Real", "Complex", "Ratio");
        foreach (var (unknowns, digits) in new[] { (2, 3), (4, 3), (6, 3), (7, 3), (6, 15) })
        {
            var options = new SolveOptions { Threads = 1 };
            PolynomialSystem real = Quadrics(unknowns, digits, "0"), complex = Quadrics(unknowns, digits, "sqrt(-1)");
            var (first, second) = Timing.InTurns(() => real.Solve(options), () => complex.Solve(options), seconds: 2);
            Table.Row($"{unknowns}", $"{digits}", Timing.Format(first), Timing.Format(second), $"{second / first:F1}");
        }
    }

    private static PolynomialSystem Quadrics(int unknowns, int digits, string unit)
    {
        var random = new Random(unknowns);
        long size = (long)Math.Pow(10, digits);
        string[] factors = ["1", .. Enumerable.Range(1, unknowns).Select(i => $"x{i}")];
        string[] monomials = [.. factors.SelectMany((left, i) => factors[i..].Select(right => $"{left}*{right}"))];
        IEnumerable<string> equations = factors[1..].Select(_ => string.Join(" + ", monomials.Select(monomial =>
            $"({random.NextInt64(-size, size)} + {random.NextInt64(1, size)}*{unit})*{monomial}")));
        return PolynomialSystem.Parse($"unknowns: {string.Join(", ", factors[1..])}\n{string.Join('\n', equations)}");
    }
}
