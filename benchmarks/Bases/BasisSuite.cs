using System.Globalization;

namespace Rootsmith.Benchmarks;

/// <summary>Reduced bases over the rationals against Singular's modular method, and what a proof adds to solving.</summary>
internal static class BasisSuite
{
    private static readonly (string Name, string Order)[] Bases =
        [("cyclic6", "grevlex"), ("cyclic6", "lex"), ("noon5", "grevlex"), ("spectral4", "lex")];

    private static readonly string[] Proofs = ["katsura8", "cyclic6"];

    [Suite("bases")]
    public static void Run(string[] _)
    {
        var singular = Peer.Find("Singular");
        Table.Header("System", "Order", "Elements", "Rootsmith", "Singular `modStd`");
        foreach (var (name, order) in Bases)
        {
            int size = 0;
            double seconds = Timing.Median(3, () => Timing.Once(() => size = Load(name).GroebnerBasis(order).Polynomials.Count));
            string peer = singular is null ? "" : Timing.Format(TimeOf(singular, name, order, size));
            Table.Row(name, order, $"{size}", Timing.Format(seconds), peer);
        }

        Table.Header("System", "Solving", "With both proofs", "Result");
        foreach (string name in Proofs)
        {
            Certainty reached = default;
            double plain = Timing.Median(3, () => Timing.Once(() => Load(name).Solve()));
            double proved = Timing.Once(() => reached = Load(name).Solve(new SolveOptions { Certainty = Certainty.Proved }).Certainty);
            Table.Row(name, Timing.Format(plain), Timing.Format(proved), $"{reached}");
        }
    }

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "families", name + ".ms");

    private static PolynomialSystem Load(string name) => PolynomialSystem.Load(PathOf(name));

    // The 0 turns off the exact check, which the other side does not make either.
    private static double TimeOf(Peer singular, string name, string order, int size)
    {
        string[] lines = File.ReadAllLines(PathOf(name));
        string[] output = singular.Run(["-q", "--cpus=1", "--ticks-per-sec=1000"], $"""
            LIB "modstd.lib";
            ring r = 0, ({lines[0]}), {(order == "lex" ? "lp" : "dp")};
            ideal i = {string.Concat(lines[2..])};
            int start = rtimer;
            ideal g = modStd(i, 0);
            rtimer - start;
            size(g);
            quit;
            """).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return output[^1] == $"{size}"
            ? double.Parse(output[^2], CultureInfo.InvariantCulture) / 1000
            : throw new InvalidOperationException($"Singular's basis of {name} has {output[^1]} elements, not {size}.");
    }
}
