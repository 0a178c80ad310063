using System.Text.Json;
using Rootsmith.Control;
using Rootsmith.Matrices;
using static Rootsmith.Benchmarks.Accuracy;

namespace Rootsmith.Benchmarks;

/// <summary>
/// Accuracy and time on collections of Riccati equations, beside SciPy. Arguments: a folder that holds plants.json, riccati.json or both,
/// and a Python with SciPy, python3 by default.
/// </summary>
internal static class RiccatiCollections
{
    // Each library repeats a case for this long, at least three times, and its median counts.
    private const double Seconds = 0.1;

    private static readonly string Script = $$"""
        import json, sys, time, warnings
        try:
            import numpy as np, scipy.linalg as la
        except ImportError:
            sys.exit()

        warnings.simplefilter("ignore")
        answers = {}
        for case in json.load(sys.stdin):
            a, b, q, r, s = (np.array(case[name], float) if name in case else None for name in "ABQRS")
            solve = la.solve_continuous_are if case["time"] == "continuous" else la.solve_discrete_are
            times = []
            try:
                while len(times) < 3 or sum(times) < {{Seconds}}:
                    start = time.perf_counter()
                    p = solve(a, b, q, r, s=s)
                    times.append(time.perf_counter() - start)
                answers[case["name"]] = {"cost": np.asarray_chkfinite(p).ravel().tolist(), "seconds": np.median(times)}
            except (ValueError, la.LinAlgError):
                answers[case["name"]] = None
        print(json.dumps(answers))
        """;

    [Suite("riccati")]
    public static void Run(string[] args)
    {
        string[] files = args is [var folder, ..] ? [Path.Combine(folder, "plants.json"), Path.Combine(folder, "riccati.json")] : [];
        if (!files.Any(File.Exists))
            Console.WriteLine("Give a folder that holds plants.json or riccati.json, such as tests/Cases.");
        foreach (string file in files.Where(File.Exists))
            Measure(File.ReadAllText(file), args.ElementAtOrDefault(1));
    }

    private static void Measure(string text, string? python)
    {
        Case[] cases = JsonSerializer.Deserialize<Case[]>(text, JsonSerializerOptions.Web)!;
        var scipy = AskSciPy<Answer?>(python, Script, text);
        Timing.Warm(() => Array.ForEach(cases, problem => problem.Solve()), warmUpSeconds: 3, samples: 1);
        Table.Header("Case", "States, inputs", "Rootsmith, ulps", "SciPy, digits in norm", "SciPy, worst entry", "Rootsmith", "SciPy");
        List<double> ratios = [];
        foreach (Case problem in cases)
        {
            Answer? peer = scipy?[problem.Name];
            double seconds = Time(problem);
            string[] digits = problem.P is null ? [peer is null ? "refused" : "answers", ""] : PeerDigits(Exact(problem.P), peer);
            Table.Row(
            [
                problem.Name, $"{problem.A.Length}, {problem.R.Length}", Judge(problem), .. scipy is null ? ["", ""] : digits,
                Timing.Format(seconds), peer is null ? "" : Timing.Format(peer.Seconds),
            ]);
            if (peer is not null && problem.P is not null)
                ratios.Add(seconds / peer.Seconds);
        }

        if (ratios.Count > 0)
            Console.WriteLine($"\nOver SciPy: {Math.Exp(ratios.Average(Math.Log)):F2} in geometric mean, {ratios.Max():F2} at worst.");
    }

    private static string[] PeerDigits(Rational[] cost, Answer? peer) =>
        [Format(Digits(peer?.Cost, cost, inNorm: true)), Format(Digits(peer?.Cost, cost))];

    /// <summary>The worst error in the gain and the cost, in ulps.</summary>
    private static string Judge(Case problem) => (problem.Solve(), problem) switch
    {
        (null, _) => problem.P is null ? "refused" : "WRONGLY REFUSED",
        ({ } result, { K: { } gain, P: { } cost }) =>
            $"{result.Gain.Concat(result.GetCost().Cast<double>()).Zip([.. Exact(gain), .. Exact(cost)], Ulps).Max():F2}",
        _ => "WRONGLY ANSWERED",
    };

    private static double Time(Case problem)
    {
        List<double> times = [];
        for (double spent = 0; times.Count < 3 || spent < Seconds; spent += times[^1])
            times.Add(Timing.Once(() => problem.Solve()));
        return times.Order().ElementAt(times.Count / 2);
    }

    private static Rational[] Exact(string[][] rows) => [.. rows.SelectMany(row => row).Select(Rational.Parse)];

    private sealed record Answer(double[] Cost, double Seconds);

    /// <summary>K and P are null when there is no stabilising solution.</summary>
    private sealed record Case(
        string Name, string Time, double[][] A, double[][] B, double[][] Q, double[][] R, double[][]? S, string[][]? K, string[][]? P)
    {
        private readonly double[,] _a = Grid(A), _b = Grid(B), _q = Grid(Q), _r = Grid(R);
        private readonly double[,]? _s = S is null ? null : Grid(S);

        /// <summary>Null for a refusal.</summary>
        public LqrResult? Solve()
        {
            try
            {
                return Time == "continuous" ? Riccati.Continuous(_a, _b, _q, _r, _s) : Riccati.Discrete(_a, _b, _q, _r, _s);
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }

        private static double[,] Grid(double[][] rows) => Dense.ToArray([.. rows.SelectMany(row => row)], rows[0].Length);
    }
}
