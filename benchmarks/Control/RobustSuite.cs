using System.Text.Json;
using Rootsmith.Control;

namespace Rootsmith.Benchmarks;

/// <summary>H∞ norms and optimal gammas beside SLICOT, for time and for error: the stored cases, and models of 40 states.</summary>
internal static class RobustSuite
{
    private const int States = 40;

    // The two libraries take turns for this long.
    private const double Seconds = 1.5;

    [Suite("control-hinf")]
    public static void Run(string[] args)
    {
        if (!Slicot.IsInstalled)
        {
            Console.WriteLine("libslicot is not installed, so there is nothing to compare with.");
            return;
        }

        Case[] cases = JsonSerializer.Deserialize<Case[]>(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "systems.json")), JsonSerializerOptions.Web)!;
        var random = new Random(States);
        Table.Header("Figure", "Model", "States", "Rootsmith, ulps", "SLICOT, digits", "Rootsmith", "SLICOT", "Ratio");
        foreach (Case c in cases.Where(c => c.Kind == "norms"))
            Norm(c.Name, c.Model, c.PeakGain.Value);
        Norm("Dense, 3 by 3", Dense(random, 3, 3, shift: 0.7, (_, _) => 0));
        Norm("Dense, with feedthrough", Dense(random, 3, 3, shift: 0.7, (i, j) => i + j));
        Norm("Lightly damped chain", Chain(random, States / 2, 2, damping: 0.002));
        Norm("The same at 1 kHz", Chain(random, States / 2, 2, damping: 0.002).Sample(0.001));

        foreach (Case c in cases.Where(c => c.Kind == "gamma"))
            Gamma(c.Name, c.Model, c.Measurements, c.Controls, c.Gamma);
        Gamma("Dense, unstable", Dense(random, 10, 10, shift: 0.4, Regular), 4, 4);
        Gamma("Dense, stable", Dense(random, 10, 10, shift: 1.5, Regular), 4, 4);
        StateSpace w1 = TransferFunction.Continuous([1, 0.5], [0.01, 1]).ToStateSpace(), w2 = StateSpace.Gain(new[,] { { 0.1 } });
        StateSpace w3 = TransferFunction.Continuous([0.1, 1], [2, 0.01]).ToStateSpace();
        Gamma("Mixed sensitivity, chain", HInfinity.MixedSensitivity(Chain(random, States / 2 - 1, 1, damping: 0.02), w1, w2, w3), 1, 1);

        // Each of the last four inputs has an error of its own, and each of the last four outputs a noise.
        static double Regular(int i, int j) => Math.Abs(i - j) == 6 ? 1 : 0;
    }

    /// <summary>A model keeps its figures, so each call gets a new one.</summary>
    private static void Norm(string name, StateSpace model, string? exact = null)
    {
        var (a, b, c, d) = (model.GetA(), model.GetB(), model.GetC(), model.GetD());
        StateSpace Fresh() => model.SampleTime is { } time ? StateSpace.Discrete(a, b, c, d, time) : StateSpace.Continuous(a, b, c, d);
        Compare("Norm", name, model, exact, () => Fresh().PeakGain.Value, new SlicotRobust(model).Norm);
    }

    private static void Gamma(string name, StateSpace plant, int measurements, int controls, string? exact = null)
    {
        var slicot = new SlicotRobust(plant);
        Compare(
            "γ", name, plant, exact, () => HInfinity.OptimalGamma(plant, measurements, controls),
            () => slicot.Gamma(measurements, controls));
    }

    /// <summary>Where no answer is stored, SLICOT's digits are those that it shares with the proved one.</summary>
    private static void Compare(string figure, string name, StateSpace model, string? stored, Func<double> ours, Func<double?> theirs)
    {
        double value = ours();
        Rational exact = stored is null ? value : Rational.Parse(stored);
        Timing.Warm(() => ours(), samples: 1);
        var (time, peer) = Timing.InTurns(() => ours(), () => theirs(), Seconds);
        Table.Row(
            figure, name, $"{model.Order}", stored is null ? "" : $"{Accuracy.Ulps(value, exact):F2}",
            Accuracy.Format(Accuracy.Digits(theirs() is { } answer ? [answer] : null, [exact])),
            Timing.Format(time), Timing.Format(peer), $"{time / peer:F1}");
    }

    private static StateSpace Dense(Random random, int inputs, int outputs, double shift, Func<int, int, double> d)
    {
        double Next(int i, int j) => 2 * random.NextDouble() - 1;
        return StateSpace.Continuous(
            Of(States, States, (i, j) => Next(i, j) / Math.Sqrt(States) - (i == j ? shift : 0)),
            Of(States, inputs, Next), Of(outputs, States, Next), Of(outputs, inputs, d));
    }

    /// <summary>
    /// Masses between two walls, on springs of measured stiffness. Forces act at one end, and positions are read at the other.
    /// </summary>
    private static StateSpace Chain(Random random, int masses, int channels, double damping)
    {
        double[] springs = [.. Enumerable.Range(0, masses + 1).Select(_ => 1 + random.NextDouble())];
        double Pull(int i, int j) => i == j ? -springs[i] - springs[i + 1] : Math.Abs(i - j) == 1 ? springs[Math.Max(i, j)] : 0;
        int n = 2 * masses;
        return StateSpace.Continuous(
            Of(n, n, (i, j) => i < masses ? (j == i + masses ? 1 : 0) : (j < masses ? 1 : damping) * Pull(i - masses, j % masses)),
            Of(n, channels, (i, j) => i == n - 1 - j ? 1 : 0), Of(channels, n, (i, j) => i == j ? 1 : 0));
    }

    private static double[,] Of(int rows, int columns, Func<int, int, double> entry) =>
        Matrices.Dense.ToArray([.. Enumerable.Range(0, rows * columns).Select(at => entry(at / columns, at % columns))], columns);

    private sealed record Figure(string Value);

    private sealed record Case(
        string Kind, string Name, double? SampleTime, double[][] A, double[][] B, double[][] C, double[][] D, Figure PeakGain,
        int Measurements, int Controls, string Gamma)
    {
        public StateSpace Model => SampleTime is { } time
            ? StateSpace.Discrete(Rows(A), Rows(B), Rows(C), Rows(D), time)
            : StateSpace.Continuous(Rows(A), Rows(B), Rows(C), Rows(D));

        private static double[,] Rows(double[][] rows) => Of(rows.Length, rows[0].Length, (i, j) => rows[i][j]);
    }
}
