using System.Globalization;

namespace Rootsmith.Tests;

/// <summary>Makes instances that are hard for floating point from ordinary ones. The tests and the benchmarks share it.</summary>
internal sealed class HardInstances(PolynomialSystem system, double[][] ordinary, int seed)
{
    // What Math.Cos(Math.PI / 2) leaves in place of 0.
    private const double Dust = 6.123233995736766e-17;

    private readonly Random _random = new(seed);
    private readonly double[] _rows = new double[system.MaxSolutions * system.Unknowns.Count];
    private int _next;

    public static string[] Kinds { get; } =
        ["ordinary", "rounded", "zeros", "dust", "on axes", "on axes, with dust", "scaled", "mixed scales", "near a double root"];

    /// <summary>Reads one instance from each line.</summary>
    public static double[][] Read(string path) =>
        [.. File.ReadLines(path)
            .Select(line => Array.ConvertAll(line.Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture)))];

    /// <summary>The rows of <c>Solve(values).Real</c> as bits, so that 0 and -0 differ; null where SolveReal throws.</summary>
    public static long[]? Exact(PolynomialSystem system, double[] values)
    {
        SolveResult result = system.Solve(Array.ConvertAll(values, value => (Rational)value));
        return result is { Optimum: null, Kind: SolutionKind.Infinite }
            or { Optimum.Kind: OptimumKind.NotAttained or OptimumKind.Unbounded }
            ? null
            : [.. result.Real.SelectMany(solution => system.Unknowns.Select(name =>
                Bits(system.Angles.Contains(name) ? solution.GetAngle(name).ToDouble() : solution[name].ToDouble())))];
    }

    /// <summary>The same from <c>TrySolveReal</c>.</summary>
    public static (long[]? Rows, RealStage Stage) InDoubles(PolynomialSystem system, double[] values)
    {
        RealOutcome outcome = system.TrySolveReal(values, []);
        var rows = new double[outcome.Count * system.Unknowns.Count];
        return outcome.Status == RealStatus.InfinitelyMany || system.TrySolveReal(values, rows).Status != RealStatus.Solved
            ? (null, outcome.Stage)
            : (Array.ConvertAll(rows, Bits), outcome.Stage);
    }

    /// <summary>The same for each instance, from one call of <c>SolveRealMany</c>.</summary>
    public static long[]?[] InBatch(PolynomialSystem system, IReadOnlyList<double[]> instances)
    {
        // One more than the general member has, since a special member can exceed that.
        int width = system.Unknowns.Count, end = 0;
        var (rows, counts) = (new double[instances.Count * (system.MaxSolutions + 1) * width], new int[instances.Count]);
        system.SolveRealMany([.. instances.SelectMany(values => values)], rows, counts);
        return Array.ConvertAll(counts, count => count < 0 ? null : Array.ConvertAll(rows[end..(end += count * width)], Bits));
    }

    public double[] Next(string kind)
    {
        double[] values = Ordinary();
        int digits = _random.Next(4), first = _random.Next(values.Length), second = _random.Next(values.Length);
        double scale = Scale();
        return kind switch
        {
            "ordinary" => values,
            "rounded" => Array.ConvertAll(values, value => digits == 0 ? Math.Round(2 * value) / 2 : Math.Round(value, digits)),
            "zeros" => [.. values.Select((value, i) => i == first || (i == second && digits == 0) ? 0 : value)],
            "dust" => [.. values.Select((value, i) => i == first || (i == second && digits == 0) ? value * Dust : value)],
            "on axes" => OnAxes(values, 0),
            "on axes, with dust" => OnAxes(values, Dust),
            "scaled" => Array.ConvertAll(values, value => value * scale),
            "mixed scales" => [.. values.Select((value, i) => i == first || i == second ? value * Scale() : value)],
            "near a double root" => Bisect(values),
            _ => throw new ArgumentException($"There is no kind '{kind}'.", nameof(kind)),
        };
    }

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);

    /// <summary>Values of one decimal, of which a third are zeros or dust. A pose then lies on axes or in their planes.</summary>
    private double[] OnAxes(double[] values, double zero) =>
        Array.ConvertAll(values, value => _random.Next(3) == 0 ? zero * value : Math.Round(value, 1));

    private double Scale() => Math.Pow(10, (12 * _random.NextDouble()) - 6);

    /// <summary>The given instances in turn, and after that copies that are moved by up to a percent.</summary>
    private double[] Ordinary() => _next++ < ordinary.Length
        ? ordinary[_next - 1]
        : Array.ConvertAll(ordinary[_next % ordinary.Length], value => value * (1 + (_random.NextDouble() / 100)));

    /// <summary>
    /// Between two instances with different numbers of real solutions, two solutions meet. This goes up to all 53 bits near there.
    /// </summary>
    private double[] Bisect(double[] near)
    {
        const int Tries = 20;
        int count = Count(near);
        double[] far = Ordinary();
        for (int i = 0; i < Tries && Count(far) == count; i++)
            far = Array.ConvertAll(Ordinary(), value => value * (0.5 + _random.NextDouble()));
        for (int steps = 20 + _random.Next(40); steps > 0; steps--)
        {
            double[] middle = [.. near.Zip(far, (a, b) => (a + b) / 2)];
            (near, far) = Count(middle) == count ? (middle, far) : (near, middle);
        }

        return _random.Next(2) == 0 ? near : far;
    }

    private int Count(double[] values) => system.TrySolveReal(values, _rows).Count;
}
