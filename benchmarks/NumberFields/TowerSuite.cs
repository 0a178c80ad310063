using System.Globalization;
using System.Text.Json.Nodes;

namespace Rootsmith.Benchmarks.NumberFields;

/// <summary>GCDs over Noro's tower, beside PARI/GP's gcd on nested Mod coefficients. Neither side's parsing is timed.</summary>
internal static class TowerSuite
{
    [Suite("towers")]
    public static void Run(string[] names)
    {
        Peer? gp = Peer.Find("gp");
        Table.Header("Example", "Field degree", "Degrees", "Rootsmith", "PARI/GP, monic", "Times faster", "Not monic", "Times faster");
        foreach (JsonNode? example in JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "towers.json")))!.AsArray())
        {
            string Text(string key) => (string)example![key]!;
            if (names.Length > 0 && !names.Contains(Text("name")))
                continue;

            var tower = example!["tower"]!.AsArray().Select(step => (Name: (string)step![0]!, Defining: (string)step[1]!)).ToArray();
            NumberField field = tower.Aggregate(NumberField.Rationals, (k, step) => k.Extend(step.Name, Polynomial.Parse(step.Defining)));
            Polynomial f = Polynomial.Parse(Text("f")), g = Polynomial.Parse(Text("g")), gcd = Polynomial.Parse(Text("gcd"));
            if (field.Gcd(f, g, "x") != gcd)
                throw new InvalidOperationException($"The GCD of {Text("name")} is wrong.");

            double ours = Timing.Warm(() => field.Gcd(f, g, "x"));
            double[]? theirs = gp is null ? null : Pari(gp, tower, Text("f"), Text("g"), Text("gcd"));
            Table.Row(
                Text("name"), $"{field.Degree}", $"{f.Degree("x")}, {g.Degree("x")}, {gcd.Degree("x")}", Timing.Format(ours),
                theirs is null ? "" : Timing.Format(theirs[0]), $"{theirs?[0] / ours:F0}",
                theirs is null ? "" : Timing.Format(theirs[1]), $"{theirs?[1] / ours:F0}");
        }
    }

    /// <summary>Seconds until the GCD is monic, as ours is, and until gcd returns some multiple of it.</summary>
    private static double[] Pari(Peer gp, (string Name, string Defining)[] tower, string f, string g, string gcd)
    {
        // Naming the variables first gives them their priority: x, then the generators from the top down.
        string script = $"""
            [x, {string.Join(", ", tower.Reverse().Select(step => step.Name))}];
            {string.Concat(tower.Select(step => $"{step.Name} = Mod('{step.Name}, {step.Defining});"))}
            f = {f}; g = {g}; expected = {gcd};
            start = getabstime(); h = gcd(f, g); early = getabstime() - start; h /= pollead(h, x);
            print(if(h == expected, Str(getabstime() - start, " ", early), "a wrong GCD"));

            """;
        return [.. gp.Run(["-q", "-f", "-s", "512M"], script).Split(' ')
            .Select(ms => double.Parse(ms, CultureInfo.InvariantCulture) / 1000)];
    }
}
