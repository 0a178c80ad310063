using System.Text.Json;
using Rootsmith.Control;
using static Rootsmith.Benchmarks.Accuracy;

namespace Rootsmith.Benchmarks;

/// <summary>Correct digits on the control cases, beside SciPy and SLICOT. Argument: a Python with SciPy, python3 by default.</summary>
internal static class ControlAccuracy
{
    // SciPy has no spectral factor; the usual recipe keeps the stable half of the roots.
    private const string Script = """
        import json, sys
        try:
            import numpy as np, scipy.linalg as la
        except ImportError:
            sys.exit()

        def solve(case):
            if case["call"] == "FactorContinuous":
                f = np.array(case["input"])
                return np.sqrt(abs(f[-1])) * np.poly(-np.sqrt(np.roots(f[::-1]).astype(complex))).real[::-1]
            if case["call"] == "FactorDiscrete":
                r = np.array(case["input"])
                g = np.poly(sorted(np.roots(np.r_[r[:0:-1], r]), key=abs)[:len(r) - 1]).real
                return g * np.sqrt(r[0] / (g @ g))
            a, b, q, r = (np.array(x, float) for x in (case["a"], [[x] for x in case["b"]], case["q"], [[case["r"]]]))
            if case["call"] == "LqrContinuous":
                return (b.T @ la.solve_continuous_are(a, b, q, r) / r)[0]
            p = la.solve_discrete_are(a, b, q, r)
            return (b.T @ p @ a / (r + b.T @ p @ b))[0]

        answers = {}
        for case in json.load(sys.stdin):
            try:
                answers[case["name"]] = np.asarray_chkfinite(solve(case)).tolist()
            except (ValueError, la.LinAlgError):
                answers[case["name"]] = None
        print(json.dumps(answers))
        """;

    [Suite("control-accuracy")]
    public static void Run(string[] args)
    {
        string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "control.json"));
        var scipy = AskSciPy<double[]?>(args.FirstOrDefault(), Script, text);
        if (!Slicot.IsInstalled)
            Console.WriteLine("libslicot is not installed: its figures are skipped.");

        Table.Header("Case", "Call", "Order", "Rootsmith, ulps", "Rootsmith, digits", "SciPy, digits", "SLICOT, digits", "Rootsmith, time");
        foreach (Case problem in JsonSerializer.Deserialize<Case[]>(text, JsonSerializerOptions.Web)!)
        {
            if (problem.Expected?.Select(Rational.Parse).ToArray() is not { } exact)
                continue;

            double[] ours = problem.Solve();
            Table.Row(
                problem.Name, problem.Call, $"{problem.Order}", $"{ours.Zip(exact, Ulps).Max():F2}", Format(Digits(ours, exact)),
                scipy is null ? "" : Format(Digits(scipy[problem.Name], exact)),
                Slicot.IsInstalled ? Format(problem.SolveWithSlicot().Max(answer => Digits(answer, exact))) : "",
                Timing.Format(Timing.Warm(() => problem.Solve(), warmUpSeconds: 0.7, samples: 3)));
        }
    }

    private sealed record Case(
        string Name, string Call, double[]? Input, double[][] A, double[] B, double[][] Q, double R, string[]? Expected)
    {
        public int Order => Input is null ? B.Length : Input.Length - 1;

        private bool IsContinuous => Call.EndsWith("Continuous", StringComparison.Ordinal);

        private LqrPlant Plant => field ??= new([.. A.SelectMany(row => row)], B, [.. Q.SelectMany(row => row)], R);

        public double[] Solve()
        {
            if (Input is not null)
                return IsContinuous ? Spectral.FactorContinuous(Input) : Spectral.FactorDiscrete(Input);

            double[] gain = new double[Order];
            if (IsContinuous)
                Lqr.Continuous(Plant.A, B, Plant.Q, R, gain);
            else
                Lqr.Discrete(Plant.A, B, Plant.Q, R, gain);
            return gain;
        }

        /// <summary>For a regulator, the answers with and without SB02MD's scaling.</summary>
        public double[]?[] SolveWithSlicot() => Input is null ? [Gain(false), Gain(true)] : [new Slicot(Order).Factor(Input, IsContinuous)];

        private double[]? Gain(bool scale) =>
            new Slicot(Order).Riccati(Plant, IsContinuous, scale) is { } cost ? Plant.Gain(cost, IsContinuous) : null;
    }
}
