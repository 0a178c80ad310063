using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using Rootsmith.AlgebraicNumbers;

namespace Rootsmith.Benchmarks;

/// <summary>
/// Checks the optimum and <c>FindReal</c> of random problems against z3 and a local search. The arguments are the number of problems, the
/// first seed, and a file for the answers that z3 confirmed in full, as in tests/Cases/random-optima.jsonl.
/// </summary>
internal sealed class OptimumCheck(RandomProblem problem)
{
    private const int OurSeconds = 10, PeerSeconds = 1;

    // z3 cannot be asked for a limit. It must find a value this near an infimum, and one this far down where there is no bound.
    private static readonly Rational Near = new(1, 1_000_000), Far = -1_000_000;

    // Points are tested at this precision. A square root halves it, and a value counts as 0 well above what is left.
    private const int Bits = 400;
    private static readonly Rational Negligible = Rational.Pow(2, -Bits / 3);

    private static readonly Polynomial Optimal = Polynomial.Variable("v");

    private readonly List<(string Claim, string Formula, bool IsSatisfiable)> _questions = [];
    private readonly List<string> _faults = [];

    [Suite("optima-check")]
    public static void Run(string[] args)
    {
        Peer? z3 = Peer.Find("z3");
        List<(string Kind, bool IsConfirmed, bool IsWrong, double Seconds)> rows = [];
        using StreamWriter record = args is [_, _, var path] ? File.CreateText(path) : StreamWriter.Null;
        foreach (int seed in Enumerable.Range(args.Length > 1 ? int.Parse(args[1]) : 0, args.Length > 0 ? int.Parse(args[0]) : 2000))
        {
            var problem = new RandomProblem(seed);
            var check = new OptimumCheck(problem);
            var (answer, isConfirmed, seconds) = check.Compare(z3);
            rows.Add(((string?)answer?["kind"] ?? "No answer", isConfirmed, check._faults.Count > 0, seconds));
            if (check._faults.Count > 0)
                Console.WriteLine($"Seed {seed}: {string.Join("; ", check._faults)}\n{problem.Text}\n{string.Concat(problem.Values)}\n");
            else if (isConfirmed)
                record.WriteLine(answer!.ToJsonString(new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));
        }

        Table.Header("Optimum", "Problems", "z3 confirms all", "Faults", "Median", "Slowest");
        foreach (var kind in rows.GroupBy(row => row.Kind).OrderBy(kind => kind.Key))
        {
            double[] times = [.. kind.Select(row => row.Seconds).Order()];
            Table.Row(
                kind.Key, $"{times.Length}", $"{kind.Count(row => row.IsConfirmed)}", $"{kind.Count(row => row.IsWrong)}",
                Timing.Format(times[times.Length / 2]), Timing.Format(times[^1]));
        }

        if (rows.Exists(row => row.IsWrong))
            Environment.ExitCode = 1;
    }

    private static int SignOf(Rational value) => Rational.Abs(value) < Negligible ? 0 : value.Sign;

    private (JsonObject? Answer, bool IsConfirmed, double Seconds) Compare(Peer? z3)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(OurSeconds));
        var options = new SolveOptions { CancellationToken = limit.Token, Threads = 1 };
        SolveResult result = null!;
        RealSolution? any = null;
        double seconds;
        try
        {
            var system = PolynomialSystem.Parse(problem.Text);
            var plain = new PolynomialSystem(system.Definition.WithoutObjective());
            seconds = Timing.Once(() =>
                (result, any) = (system.Solve(problem.Values, options), plain.Solve(problem.Values, options).FindReal(options)));
        }
        catch (Exception failure)
        {
            _faults.Add(limit.IsCancellationRequested ? $"over {OurSeconds} s" : $"{failure}");
            return (null, false, OurSeconds);
        }

        Optimum optimum = result.Optimum!;
        AlgebraicNumber? least = problem.IsMaximum && optimum.Value is { } value ? -value : optimum.Value;
        Expect(any is null == (optimum.Kind == OptimumKind.Infeasible), "FindReal and the optimum disagree");
        Expect(any is null || IsFeasible(Point(any)), "the point of FindReal is not feasible");
        Expect(result.Real.Count > 0 == (optimum.Kind == OptimumKind.Attained), "points are listed unless the optimum is attained");
        foreach (var point in result.Real.Select(Point))
        {
            Rational cost = problem.Cost.Above.Evaluate(point) / problem.Cost.Below.Evaluate(point);
            Expect(IsFeasible(point) && SignOf(cost - least!.Enclose(Bits).Lower) == 0, "a point is not optimal");
        }

        double found = new LocalSearch(problem).Run();
        Expect(optimum.Kind == OptimumKind.Unbounded || found >= (least?.ToDouble() ?? double.PositiveInfinity), $"a search found {found}");

        Pose(result, least);
        string facts = Z3.All(problem.Conditions.Select(choices =>
            Z3.Any(choices.Select(signs => Z3.All(signs.Select(sign => Z3.Compare(sign.Left, sign.Relation)))))));
        bool?[] replies = z3 is null ? [null] :
            Z3.Ask(z3, [.. problem.Variables, "v"], facts, [.. _questions.Select(q => q.Formula)], PeerSeconds);
        foreach (var (question, reply) in _questions.Zip(replies))
            Expect(reply != !question.IsSatisfiable, $"{result}, but z3 denies that {question.Claim}");
        JsonObject answer = new()
        {
            ["text"] = problem.Text,
            ["p"] = string.Concat(problem.Values),
            ["kind"] = $"{optimum.Kind}",
            ["value"] = optimum.Value?.ToDouble(),
            ["points"] = optimum.HasAllPoints ? result.Real.Count : null,
        };
        return (answer, !replies.Contains(null), seconds);
    }

    /// <summary>Turns what the result claims into questions for z3.</summary>
    private void Pose(SolveResult result, AlgebraicNumber? least)
    {
        if (least is null)
        {
            bool isUnbounded = result.Optimum!.Kind == OptimumKind.Unbounded;
            _questions.Add(("this is so", isUnbounded ? CostIs("<", Far) : "true", isUnbounded));
            return;
        }

        var (lower, upper) = least.Enclose(60);
        string exact =
            Z3.All([Z3.Compare(least.DefiningPolynomial("v"), "="), Z3.Compare(Optimal - lower, ">="), Z3.Compare(Optimal - upper, "<=")]);
        bool isRational = least.TryGetRational(out Rational fraction);
        string equal = isRational ? CostIs("=", fraction) : Z3.All([exact, CostIs("=", Optimal)]);
        _questions.Add(("nothing is better", CostIs("<", isRational ? fraction : least.Enclose(30).Lower), false));
        if (result.Real.Count == 0)
            _questions.Add(("the value is approached", CostIs("<", upper + Near), true));

        // A point is told from another by the first 6 decimals of its coordinates.
        IEnumerable<string> elsewhere = result.Real.Select(Point).Select(point => Z3.Any(point
            .Select(x => Polynomial.Variable(x.Key) - (Rational)x.Value.ToDouble())
            .SelectMany(offset => new[] { Z3.Compare(offset - Near, ">"), Z3.Compare(offset + Near, "<") })));
        _questions.Add(("these are the points that reach it", Z3.All([equal, .. elsewhere]), !result.Optimum!.HasAllPoints));
    }

    // The denominator is not 0, so the product has the sign of the quotient.
    private string CostIs(string relation, Polynomial level) =>
        Z3.Compare((problem.Cost.Above - (level * problem.Cost.Below)) * (relation == "=" ? 1 : problem.Cost.Below), relation);

    private Dictionary<string, Rational> Point(RealSolution solution)
    {
        var point = problem.Variables.Where(name => name != "r")
            .ToDictionary(name => name, name => solution[name switch { "c" => "cos(t)", "d" => "sin(t)", _ => name }].Enclose(Bits).Lower);
        if (problem.Radicand?.Evaluate(point) is { } square)
            point["r"] = square.Sign > 0 ? new AlgebraicNumber(new SquareRoot(square, 1)).Enclose(Bits).Lower : 0;
        return point;
    }

    private bool IsFeasible(Dictionary<string, Rational> point) =>
        problem.Conditions.All(choices => choices.Any(signs => signs.All(sign => sign.Allows(SignOf(sign.Left.Evaluate(point))))));

    private void Expect(bool holds, string fault)
    {
        if (!holds)
            _faults.Add(fault);
    }
}
