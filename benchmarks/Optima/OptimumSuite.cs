using System.Text.Json.Nodes;
using Rootsmith.Language;
using Rootsmith.Polynomials;

namespace Rootsmith.Benchmarks;

/// <summary>
/// The cases of optima and real points as whole processes, beside z3 and SciPy. The peers get help: z3 must only confirm that nothing beats
/// our optimum, and SciPy searches a box around our point. The argument, if any, is the path of an installed command.
/// </summary>
internal static class OptimumSuite
{
    private const int PeerSeconds = 5;

    private static readonly string[] Methods = ["differential_evolution", "shgo"];

    [Suite("optima")]
    public static void Run(string[] args)
    {
        Peer? z3 = Peer.Find("z3"), python = Peer.Find("python3");
        Table.Header(["Case", "Rootsmith", "z3", .. Methods]);
        foreach (string folder in new[] { "optima", "feasible" })
        {
            foreach (JsonNode? entry in JsonNode.Parse(File.ReadAllText(PathOf(folder, "expected.json")))!.AsArray())
            {
                string path = PathOf(folder, (string)entry!["file"]!);
                var values = entry["set"]?.AsObject().ToDictionary(pair => pair.Key, pair => Rational.Parse((string)pair.Value!)) ?? [];
                string[] command = ["solve", path, "--any", .. values.Select(pair => $"--set={pair.Key}={pair.Value}")];
                double ours = Timing.Median(3, () => Timing.Once(() =>
                    _ = args is [var tool] ? new Peer(tool).Run(command) : Dotnet.Host.Run([Dotnet.Tool, .. command])));

                var family = PolynomialSystem.Load(path);
                var (system, result) = (family.Definition.Substitute(family.InOrder(values)), family.Solve(values));
                Table.Row(
                [
                    $"{folder}/{Path.GetFileNameWithoutExtension(path)}", Timing.Format(ours),
                    z3 is null ? "" : Confirm(z3, system, result),
                    .. Methods.Select(method =>
                        python is not null && result.Optimum?.Kind == OptimumKind.Attained ? Search(python, method, system, result) : ""),
                ]);
            }
        }
    }

    private static string PathOf(params string[] parts) => Path.Combine([AppContext.BaseDirectory, .. parts]);

    /// <summary>The inequalities, and Hurwitz's determinants for each hurwitz. It must lead with a positive number.</summary>
    private static IEnumerable<Inequality> Inequalities(SystemDefinition system) => system.WithoutObjective().Conditions
        .Select(condition => condition is { Kind: ConditionKind.Hurwitz, Coefficients: [.., { IsConstant: true, ConstantTerm.Sign: > 0 }] }
            ? condition.Coefficients
            : throw new NotSupportedException("The peers are not told this kind of condition."))
        .SelectMany(p => Enumerable.Range(1, p.Length - 1).Select(size => Minors.Determinant(
            Enumerable.Range(0, size).Select(row => (Polynomial[])
                [.. Enumerable.Range(0, size).Select(column => p.ElementAtOrDefault(p.Length - 2 - (2 * column) + row) ?? 0)]),
            Budget.Unlimited)))
        .Select(minor => new Inequality(minor, Strict: true)).Concat(system.Inequalities);

    private static AlgebraicNumber Least(Optimum optimum) => optimum.IsMaximum ? -optimum.Value! : optimum.Value!;

    private static string Confirm(Peer z3, SystemDefinition system, SolveResult result)
    {
        string facts = Z3.All(
        [
            .. system.Equations.Select(left => Z3.Compare(left, "=")), .. system.NonZero.Select(left => Z3.Compare(left, "!=")),
            .. Inequalities(system).Select(side => Z3.Compare(side.Left, side.Strict ? ">" : ">=")),
        ]);
        string question = result.Optimum is { Value: not null } optimum
            ? Z3.Compare((system.Cost.Above - (Least(optimum).Enclose(30).Lower * system.Cost.Below)) * system.Cost.Below, "<")
            : "true";
        bool? reply = null;
        double seconds = Timing.Once(() => reply = Z3.Ask(z3, system.Unknowns, facts, [question], PeerSeconds)[0]);
        return reply is null ? $"over {PeerSeconds} s" : Timing.Format(seconds);
    }

    private static string Search(Peer python, string method, SystemDefinition system, SolveResult result)
    {
        JsonObject problem = new()
        {
            ["cost"] = $"({Formula(system.Cost.Above)})/({Formula(system.Cost.Below)})",
            ["zero"] = new JsonArray([.. system.Equations.Select(Formula)]),
            ["nonNegative"] = new JsonArray([.. Inequalities(system).Select(side => Formula(side.Left))]),
            ["reach"] = new JsonArray([.. result.Real[0].Values.Select(value => (JsonNode)(5 + (2 * Math.Abs(value.ToDouble()))))]),
        };
        try
        {
            string output = "";
            double seconds = Timing.Once(() =>
                output = python.Run([PathOf("global-search.py"), method, $"{PeerSeconds}"], problem.ToJsonString()));
            double least = Least(result.Optimum!).ToDouble();
            return Math.Abs(double.Parse(output) - least) <= 1e-4 * (1 + Math.Abs(least)) ? Timing.Format(seconds) : "misses it";
        }
        catch (InvalidOperationException failure)
        {
            return failure.Message.Contains("Traceback", StringComparison.Ordinal) ? "fails" : $"over {PeerSeconds} s";
        }

        JsonNode Formula(Polynomial polynomial) => "0" + string.Concat(polynomial.TermsIn(system.Unknowns).Select(term =>
            $" + {term.Coefficient.ToDouble():R}"
                + string.Concat(term.Exponents.Select((power, i) => power == 0 ? "" : $"*x[{i}]**{power}"))));
    }
}
