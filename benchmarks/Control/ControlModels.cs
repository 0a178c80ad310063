using System.Text.Json;
using Rootsmith.Control;
using Rootsmith.Matrices;

namespace Rootsmith.Benchmarks;

/// <summary>
/// Gramians and regulators of masses and springs, and sampled Padé delays, beside SciPy. Argument: a Python with SciPy, python3 by default.
/// </summary>
internal static class ControlModels
{
    // Each library repeats a case for this long, at least three times, and its best time counts.
    private const double Seconds = 0.3;

    private static readonly string Script = $$"""
        import json, sys, time, warnings
        try:
            import numpy as np, scipy.linalg as la
        except ImportError:
            sys.exit()

        warnings.simplefilter("ignore")
        answers = {}
        for case in json.load(sys.stdin):
            n = case["States"]
            a, b = (np.reshape(case[name], (n, -1)).astype(float) for name in "AB")
            q, r, held = b @ b.T, np.eye(b.shape[1]), np.block([[a, b], [np.zeros((b.shape[1], n + b.shape[1]))]]) * case["Step"]
            solve = {
                "Gramian": lambda: la.solve_continuous_lyapunov(a, -q),
                "Discrete Gramian": lambda: la.solve_discrete_lyapunov(a, q),
                "LQR": lambda: la.solve_continuous_are(a, b, q, r),
                "Hold": lambda: la.expm(held),
            }[case["Call"]]
            times = []
            while len(times) < 3 or sum(times) < {{Seconds}}:
                start = time.perf_counter()
                solve()
                times.append(time.perf_counter() - start)
            answers[case["Key"]] = min(times)
        print(json.dumps(answers))
        """;

    [Suite("control-models")]
    public static void Run(string[] args)
    {
        Case[] cases = [.. Mechanical(30), .. Mechanical(60), .. Delays()];
        var scipy = Accuracy.AskSciPy<double>(args.ElementAtOrDefault(0), Script, JsonSerializer.Serialize(cases));
        Table.Header("Call", "Model", "States", "Rootsmith", "SciPy", "Ratio");
        foreach (Case problem in cases)
        {
            Action solve = problem.Prepare();
            Timing.Warm(solve, samples: 1);
            List<double> times = [];
            for (double spent = 0; times.Count < 3 || spent < Seconds; spent += times[^1])
                times.Add(Timing.Once(solve));
            string[] beside = scipy?[problem.Key] is { } peer ? [Timing.Format(peer), $"{times.Min() / peer:F1}"] : ["", ""];
            Table.Row([problem.Call, problem.Model, $"{problem.States}", Timing.Format(times.Min()), .. beside]);
        }
    }

    private static IEnumerable<Case> Mechanical(int masses)
    {
        var random = new Random(masses);
        int n = 2 * masses;
        double[] m = Draw(1), k = Draw(1000), c = Draw(2), last = Inputs(n, 1);
        double[] measured = Motion((i, j) => Link(k, i, j) / m[i], (i, j) => Link(c, i, j) / m[i]);
        double[] uniform = Motion(Chain, (i, j) => i == j ? 0.5 : 0);
        yield return new("Gramian", "Uniform chain", n, uniform, last);
        yield return new("Gramian", "Uniform chain, a force on each mass", n, uniform, Inputs(n, masses));
        yield return new("Gramian", "Measured chain", n, measured, last);
        yield return new("Gramian", "Measured chain, observability", n, Matrix.Transposed(measured, n), last);
        yield return new("Gramian", "Grid", n, Motion(Grid, (i, j) => 0.05 * Grid(i, j)), last);
        var (a, b) = Sampling.ZeroOrderHold(Dense.ToArray(measured, n), Dense.ToArray(last, 1), 0.01);
        yield return new("Discrete Gramian", "Measured chain, sampled", n, [.. Dense.Entries(a)], [.. Dense.Entries(b)]);
        yield return new("LQR", "Undamped chain", n, Motion(Chain, (_, _) => 0), last);

        double[] Draw(double size) => [.. Enumerable.Range(0, masses + 1).Select(_ => Math.Round(size * (0.5 + random.NextDouble()), 3))];

        double[] Motion(Func<int, int, double> stiffness, Func<int, int, double> damping) => Entries(n, n, (i, j) =>
            i < masses ? (j == i + masses ? 1 : 0) : j < masses ? -stiffness(i - masses, j) : -damping(i - masses, j - masses));

        static double Link(double[] links, int i, int j) =>
            i == j ? links[i] + links[i + 1] : Math.Abs(i - j) == 1 ? -links[Math.Max(i, j)] : 0;

        static double Chain(int i, int j) => i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0;

        // Rows of six masses.
        static double Grid(int i, int j) => (i / 6 == j / 6 ? Chain(i, j) : 0) + (i % 6 == j % 6 ? Chain(i / 6, j / 6) : 0);
    }

    private static IEnumerable<Case> Delays()
    {
        foreach (var (n, dt) in new[] { (12, 0.1), (20, 0.1), (30, 0.001), (30, 0.01), (30, 0.1), (30, 1), (30, 10), (50, 0.1) })
        {
            // The denominator for a delay of 1 has the coefficients (2n - k)! / (k! (n - k)!).
            double[] denominator = [.. Enumerable.Repeat(1.0, n + 1)];
            for (int k = n; k > 0; k--)
                denominator[k - 1] = denominator[k] * (2 * n - k + 1) * k / (n - k + 1);
            double[] a = Entries(n, n, (i, j) => i == n - 1 ? -denominator[j] : j == i + 1 ? 1 : 0);
            yield return new("Hold", $"Padé delay of 1 s, every {dt} s", n, a, Inputs(n, 1), dt);
        }
    }

    /// <summary>Each input drives one of the last states.</summary>
    private static double[] Inputs(int n, int m) => Entries(n, m, (i, j) => i == n - m + j ? 1 : 0);

    private static double[] Entries(int rows, int columns, Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, rows * columns).Select(at => entry(at / columns, at % columns))];

    /// <summary>Q is B Bᵀ, and R is I.</summary>
    private sealed record Case(string Call, string Model, int States, double[] A, double[] B, double Step = 0)
    {
        public string Key => $"{Call}, {Model}, {States}";

        public Action Prepare()
        {
            int m = B.Length / States;
            double[,] a = Dense.ToArray(A, States), b = Dense.ToArray(B, m), q = new double[States, States];
            double[,] r = Dense.ToArray(LqrPlant.Identity(m), m);
            Dense.Multiply(B, Matrix.Transposed(B, m), Dense.Entries(q), m);
            return Call switch
            {
                "Gramian" => () => Lyapunov.Continuous(a, q),
                "Discrete Gramian" => () => Lyapunov.Discrete(a, q),
                "LQR" => () => Lqr.Continuous(a, b, q, r),
                _ => () => Sampling.ZeroOrderHold(a, b, Step),
            };
        }
    }
}
