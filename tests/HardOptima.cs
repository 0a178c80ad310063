namespace Rootsmith.Tests;

/// <summary>A generated optimiser, and seeded instances that are hard for floating point. The tests and the benchmarks share it.</summary>
/// <param name="Name">Of the family.</param>
/// <param name="System">The generated solver.</param>
/// <param name="Checks">How many instances of each kind the full comparison with the exact solver takes.</param>
internal sealed partial record HardOptima(string Name, PolynomialSystem System, int Checks)
{
    private readonly Random _random = new(24);

    public static HardOptima[] All =>
    [
        new("nearest", Nearest.PolynomialSystem, 800),
        new("ranges", Ranges.PolynomialSystem, 500),
        new("triangulate", Triangulate.PolynomialSystem, 300),
        new("predictive", Predictive.PolynomialSystem, 100),
        new("saddle", Saddle.PolynomialSystem, 1000),
        new("disc", Disc.PolynomialSystem, 700),
    ];

    /// <summary>Round values and zeros give exact ties, and optima exactly on an edge. The last three kinds come very near.</summary>
    public static string[] Kinds { get; } = ["random", "round", "zeros", "nearly round", "near a jump", "near an edge"];

    public double[] Next(string kind)
    {
        double[] values = [.. System.Parameters.Select(_ => (6 * _random.NextDouble()) - 3)];
        int chosen = _random.Next(values.Length);
        return kind switch
        {
            "random" => values,
            "round" => Array.ConvertAll(values, value => Math.Round(2 * value) / 2),
            "zeros" => [.. values.Select((value, i) => i == chosen ? 0 : value)],
            "nearly round" =>
                [.. Next("round").Select((value, i) => value + (i == chosen ? Math.ScaleB(values[i], -_random.Next(30, 54)) : 0))],

            // Where the optimum jumps, two minima tie. The bounds are whole numbers, so a change of face shows in the coordinates.
            "near a jump" => Bisect(values, (a, b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Sum()),
            "near an edge" => Bisect(values, (a, b) => Math.Abs(a.Length - b.Length) + a.Zip(b).Count(IsOnOneBound)),
            _ => throw new ArgumentException($"There is no kind '{kind}'.", nameof(kind)),
        };

        static bool IsOnOneBound((double X, double Y) pair) => double.IsInteger(pair.X) != double.IsInteger(pair.Y);
    }

    /// <summary>Halves the way to another instance up to 55 times, and keeps the half over which the optimum changes more.</summary>
    private double[] Bisect(double[] near, Func<double[], double[], double> change)
    {
        double[] far = Next("random"), atNear = Optimum(near), atFar = Optimum(far);
        for (int steps = _random.Next(30, 56); steps > 0; steps--)
        {
            double[] middle = [.. near.Zip(far, (a, b) => (a + b) / 2)], atMiddle = Optimum(middle);
            if (change(atNear, atMiddle) > change(atMiddle, atFar))
                (far, atFar) = (middle, atMiddle);
            else
                (near, atNear) = (middle, atMiddle);
        }

        return near;
    }

    private double[] Optimum(double[] values)
    {
        var rows = new double[System.MaxSolutions * System.Unknowns.Count];
        return rows[..(Math.Min(System.SolveReal(values, rows), 1) * System.Unknowns.Count)];
    }

    [PolynomialSystem(File = "nearest.poly")]
    private static partial class Nearest;

    [PolynomialSystem(File = "ranges.poly")]
    private static partial class Ranges;

    [PolynomialSystem(File = "triangulate.poly")]
    private static partial class Triangulate;

    [PolynomialSystem(File = "predictive.poly")]
    private static partial class Predictive;

    // At v = 0 the faces y = -1 and y = 1 tie. At u = 1 the optimum is just on a corner, and past r = 2 nothing is feasible.
    [PolynomialSystem("unknowns: x, y; parameters: u, v, r; minimize: (x - u)^2 - (y - v)^2; -1 <= x <= 1; -1 <= y <= 1; x + y >= r")]
    private static partial class Saddle;

    // At r = 0 the disc is one singular point.
    [PolynomialSystem("unknowns: x, y; parameters: u, v, r; minimize: (x - u)^2 + (y - v)^2; x^2 + y^2 <= r")]
    private static partial class Disc;
}
