namespace Rootsmith.Tests;

/// <summary>Random problems against the exact solver, which finds all 2ⁿ solutions of the defining equations.</summary>
public class ExactSolverTests
{
    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 2)]
    [InlineData(true, 3)]
    [InlineData(true, 4)]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    [InlineData(false, 3)]
    public void A_factor_is_the_extreme_real_solution_or_there_is_none(bool continuous, int n)
    {
        string Equation(int k) => $"f{k} = " + Sum(n + 1, i => (continuous ? 2 * k - i : i + k) is var j and >= 0 && j <= n
            ? $"{(continuous && j % 2 == 1 ? "(-1)*" : "")}g{i}*g{j}"
            : "0");
        var system = Parse(Names("g", n + 1), Names("f", n + 1), [.. Enumerable.Range(0, n + 1).Select(Equation)]);

        var random = new Random(n);
        for (int trial = 0; trial < 15; trial++)
        {
            double[] spectrum = Build.Spectrum(Draw(random, n + 1, trial), continuous);
            if (trial % 5 == 4)
                spectrum[random.Next(n)] *= -3;
            if (spectrum[n] == 0 || spectrum[0] == 0)
                continue;

            // Mirroring a stable zero makes the sum of the zeros, or in discrete time g0, less extreme.
            IReadOnlyList<RealSolution> real = system.Solve([.. spectrum.Select(c => (Rational)c)]).Real;
            RealSolution? stable = continuous ? real.Where(g => g[n].Sign > 0).MaxBy(g => g[n - 1]) : real.MaxBy(g => g[0]);
            if (stable is null)
                Promise.Refuses("ROOT153", "negative", () => Build.Factor(spectrum, continuous));
            else
                Promise.Holds(Values(stable, n + 1), Build.Factor(spectrum, continuous));
        }
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 2)]
    [InlineData(true, 3)]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    public void A_regulator_is_the_greatest_real_solution(bool continuous, int n)
    {
        string P(int i, int j) => $"p{i * n + j}";
        string A(int i, int j) => $"a{i * n + j}";
        string Closed(int i, int j) => $"({A(i, j)} - b{i}*k{j})";

        // The gain is stationary, and the cost is that of the gain.
        string Gain(int j) => $"r*k{j} = " + Sum(n, i => continuous ? $"b{i}*{P(i, j)}" : Sum(n, l => $"b{i}*{P(i, l)}*{Closed(l, j)}"));
        string Cost(int i, int j) => i > j ? $"{P(i, j)} = {P(j, i)}" : (i == j ? $"q{i} + " : "") + (continuous
            ? Sum(n, l => $"{A(l, i)}*{P(l, j)} + {P(i, l)}*{Closed(l, j)}")
            : Sum(n, l => Sum(n, m => $"{A(l, i)}*{P(l, m)}*{Closed(m, j)}")) + $" - {P(i, j)}");
        var system = Parse(
            $"{Names("k", n)}, {Names("p", n * n)}",
            $"{Names("a", n * n)}, {Names("b", n)}, {Names("q", n)}, r",
            [.. Enumerable.Range(0, n).Select(Gain), .. Enumerable.Range(0, n * n).Select(i => Cost(i / n, i % n))]);

        var random = new Random(n);
        for (int trial = 0; trial < 8; trial++)
        {
            double[] a = Draw(random, n * n, trial % 2), b = random.Uniform(n), q = [.. random.Uniform(n).Select(Math.Abs)];
            double r = Math.Pow(10, random.Next(-12, 13));
            RealSolution exact = system.Solve([.. a.Concat(b).Concat(q).Append(r).Select(c => (Rational)c)]).Real.MaxBy(p => p["p0"])!;
            LqrResult result = Build.Regulator(Build.Square(n, (i, j) => a[i * n + j]), b, Build.Diagonal(q), r, continuous);
            Promise.Holds(Values(exact, n + n * n), [.. result.Gain, .. result.GetCost().Flat()]);
        }
    }

    /// <summary>In turn: ordinary numbers, numbers of very different sizes, and small integers, which put zeros on the boundary.</summary>
    private static double[] Draw(Random random, int count, int trial) => [.. random.Uniform(count).Select(x => (trial % 3) switch
    {
        0 => x,
        1 => Math.ScaleB(x, random.Next(-15, 16)),
        _ => Math.Round(2 * x),
    })];

    private static PolynomialSystem Parse(string unknowns, string parameters, string[] equations) =>
        PolynomialSystem.Parse($"unknowns: {unknowns}\nparameters: {parameters}\n{string.Join('\n', equations)}");

    private static string Names(string stem, int count) => string.Join(", ", Enumerable.Range(0, count).Select(i => $"{stem}{i}"));

    private static string Sum(int count, Func<int, string> term) => string.Join(" + ", Enumerable.Range(0, count).Select(term));

    private static Rational[] Values(RealSolution solution, int count) =>
        [.. Enumerable.Range(0, count).Select(i => solution[i].Sign == 0 ? Rational.Zero : solution[i].Enclose(150).Lower)];
}
