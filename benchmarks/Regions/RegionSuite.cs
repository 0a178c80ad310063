namespace Rootsmith.Benchmarks;

/// <summary>The regions command beside QEPCAD, both as whole processes. The arguments, if any, name the cases to run.</summary>
internal static class RegionSuite
{
    private const int PeerSeconds = 20;

    [Suite("regions")]
    public static void Run(string[] args)
    {
        Peer? qepcad = Peer.Find("qepcad");
        Table.Header("Case", "Parameters", "Unknowns", "Rootsmith", "QEPCAD", "Ratio");
        foreach (string path in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "regions")).Order())
        {
            string name = Path.GetFileNameWithoutExtension(path);
            var system = PolynomialSystem.Load(path);
            if (system.Parameters.Count == 0 || (args.Length > 0 && !args.Contains(name)))
                continue;
            double ours = Timing.Median(3, () => Timing.Once(() => Dotnet.Host.Run([Dotnet.Tool, "regions", path, "--json"])));
            var (theirs, outcome) = qepcad is null ? (null, "") : Time(qepcad, QepcadInput.Of(system.Definition));
            Table.Row(name, $"{system.Parameters.Count}", $"{system.Unknowns.Count}", Timing.Format(ours), outcome, $"{ours / theirs:G2}");
        }
    }

    /// <summary>
    /// QEPCAD takes its memory at the start, and that takes time. So it gets ten times more only after it has run out, and only the
    /// last run is counted.
    /// </summary>
    public static (double? Seconds, string Outcome) Time(Peer qepcad, string input, int limit = PeerSeconds)
    {
        for (long cells = 2_000_000; cells <= 200_000_000; cells *= 10)
        {
            string output = "";
            double seconds = Timing.Once(() => output = Attempt(qepcad, cells, input, limit));
            if (output.Contains("An equivalent quantifier-free formula", StringComparison.Ordinal))
                return (seconds, Timing.Format(seconds));
            if (seconds >= limit)
                return (null, $"over {limit} s");
            if (!output.Contains("Too few cells", StringComparison.Ordinal))
                throw new InvalidOperationException($"QEPCAD gave no answer: {output}");
        }

        return (null, "out of memory");
    }

    private static string Attempt(Peer qepcad, long cells, string input, int limit)
    {
        try
        {
            return qepcad.Run(["-noecho", "-t", $"{limit}", $"+N{cells}"], input);
        }
        catch (InvalidOperationException failure)
        {
            return failure.Message;
        }
    }
}
