using System.Text.Json.Nodes;
using Rootsmith.Language;

namespace Rootsmith.Benchmarks;

/// <summary>
/// Robust questions as whole processes, beside QEPCAD and z3. On the cases QEPCAD answers the same question, while z3, which has no
/// regions, gives one verdict at a value inside them. The argument, if any, is the path of an installed command.
/// </summary>
internal static class RangeSuite
{
    private const int PeerSeconds = 5;

    [Suite("ranges")]
    public static void Run(string[] args)
    {
        Peer? qepcad = Peer.Find("qepcad"), z3 = Peer.Find("z3");
        string folder = Path.Combine(AppContext.BaseDirectory, "robust");
        Table.Header("Question", "Rootsmith", "QEPCAD", "z3");
        foreach (JsonNode? entry in JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsArray())
        {
            string path = Path.Combine(folder, (string)entry!["file"]!);
            var system = PolynomialSystem.Load(path);
            IReadOnlyList<Rational> inside = system.FeasibleRegions().Cells.First(cell => cell.Count == 1).Sample;
            string[] flags = entry["flags"] is null ? [] : ["--any"];
            Row(Path.GetFileNameWithoutExtension(path), ["regions", path, .. flags], "", system, inside);
        }

        foreach (int order in new[] { 4, 6, 8, 10 })
        {
            for (int uncertain = 1; uncertain <= 4; uncertain++)
            {
                // Lags with the poles -1, -2, ..., of which the first few may be a fifth off, and a gain of half their product.
                IEnumerable<int> poles = Enumerable.Range(1, order);
                string text = $"for all: s, 0.8 <= q[1..{uncertain}] <= 1.2\nhurwitz("
                    + string.Join("*", poles.Select(pole => pole <= uncertain ? $"(s + {pole}*q[{pole}])" : $"(s + {pole})"))
                    + $" + {string.Join("*", poles)}/2)";
                Row($"Order {order}, {uncertain} uncertain", ["solve", "-"], text, PolynomialSystem.Parse(text), []);
            }
        }

        void Row(string name, string[] command, string input, PolynomialSystem system, IReadOnlyList<Rational> values) => Table.Row(
            name,
            Timing.Format(Timing.Median(3, () => Timing.Once(() =>
                _ = args is [var tool] ? new Peer(tool).Run(command, input) : Dotnet.Host.Run([Dotnet.Tool, .. command], input)))),
            qepcad is null ? "" : RegionSuite.Time(qepcad, QepcadInput.Of(system.Definition), PeerSeconds).Outcome,
            z3 is null ? "" : Verdict(z3, system.Definition.Substitute(values)));
    }

    /// <summary>With unknowns it looks for a point, and otherwise for values in the ranges at which a condition fails.</summary>
    private static string Verdict(Peer z3, SystemDefinition system)
    {
        VariableRange[] ranges = [.. system.Conditions.SelectMany(condition => condition.Ranges).Distinct()];
        string facts = Z3.All(system.Equations.Select(left => Z3.Compare(left, "="))
            .Concat(system.Inequalities.Concat(ranges.SelectMany(range => range.Inequalities())).Select(Compare)));
        string holds = Z3.All(system.Conditions.SelectMany(condition => condition.Kind == ConditionKind.Hurwitz
            ? QepcadInput.Positive(condition.Coefficients).Select(value => new Inequality(value, true))
            : [new(condition.Coefficients[0], condition.Kind == ConditionKind.Positive)]).Select(Compare));
        bool? reply = null;
        double seconds = Timing.Once(() => reply = Z3.Ask(
            z3, [.. system.Unknowns, .. ranges.Select(range => range.Name)], facts, [ranges.Length > 0 ? $"(not {holds})" : holds],
            PeerSeconds)[0]);
        return reply is null ? $"over {PeerSeconds} s" : Timing.Format(seconds);

        static string Compare(Inequality side) => Z3.Compare(side.Left, side.Strict ? ">" : ">=");
    }
}
