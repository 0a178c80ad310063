using Rootsmith.Integers;

namespace Rootsmith.Benchmarks.Speed;

/// <summary>The solver beside msolve. Arguments name the parts to run: large, small, threads, process, build, growth.</summary>
internal static class SpeedSuite
{
    [Suite("speed")]
    public static void Run(string[] parts)
    {
        Peer? msolve = Peer.Find("msolve");
        (string Name, Action Measure)[] all =
        [
            ("large", () => Large(msolve)), ("small", () => Small(msolve)), ("threads", Threads),
            ("process", NewProcess), ("build", Build), ("growth", () => Growth(msolve)),
        ];
        foreach (var (_, measure) in all.Where(part => parts.Length == 0 || parts.Contains(part.Name)))
            measure();
    }

    private static void Large(Peer? msolve)
    {
        Table.Header("Family", "Solutions (real)", "msolve", "Warm `Solve`", "Speed-up", "`rootsmith solve`", "Speed-up");
        List<(double Warm, double Tool)> gains = [];
        foreach (string name in Families.Large.Prepend("spectral7"))
        {
            var instance = Instance.Listed(name);
            SolveResult result = instance.Solve();
            double warm = Timing.Warm(() => instance.Solve(), samples: 3), peer = Msolve(msolve, Instance.PathOf($"{name}.ms"));
            double tool = Timing.Median(3, () => Timing.Once(() =>
                Dotnet.Host.Run([Dotnet.Tool, "solve", Instance.PathOf($"{name}.ms"), "--threads", "1", "--json"])));
            Table.Row(
                name, $"{result.Count} ({result.Real.Count})",
                Seconds(peer), Seconds(warm), Ratio(peer / warm), Seconds(tool), Ratio(peer / tool));
            if (result.Route != SolveRoute.Generated)
                throw new InvalidOperationException($"{name} left the generated route.");
            if (Families.Large.Contains(name))
                gains.Add((peer / warm, peer / tool));
        }

        string Mean(Func<(double Warm, double Tool), double> gain) => Ratio(Math.Exp(gains.Average(both => Math.Log(gain(both)))));
        Table.Row("Geometric mean, without spectral7", "", "", "", Mean(gain => gain.Warm), "", Mean(gain => gain.Tool));
    }

    private static void Small(Peer? msolve)
    {
        Table.Header("Family", "msolve process", "Warm `Solve`", "Calls in that time");
        foreach (Instance instance in Families.Small.Select(Instance.Listed))
        {
            double warm = Timing.Warm(() => instance.Solve(), warmUpSeconds: 2);
            double peer = Msolve(msolve, Instance.PathOf($"{instance.Name}.ms"), 15);
            Table.Row(instance.Name, Seconds(peer), Seconds(warm), Ratio(peer / warm));
        }
    }

    private static void Threads()
    {
        Instance katsura = Instance.Listed("katsura9"), small = Instance.Listed("spectral4");
        var random = new Random(1);
        Rational[][] batch =
            [.. Enumerable.Range(0, 10_000).Select(_ => small.Values.Select(value => value + random.Next(10_000)).ToArray())];
        Table.Header("Work", "One thread", "Two threads", "Speed-up");
        Row("katsura9", threads => katsura.Solve(threads));
        Row("10,000 of spectral4, keeping one double each", threads =>
            small.System.SolveMany(batch, result => result.Real.Sum(point => point[3].ToDouble()), new SolveOptions { Threads = threads }));
        Row("10,000 of spectral4, keeping every result", threads => small.System.SolveMany(batch, new SolveOptions { Threads = threads }));

        static void Row(string name, Action<int> work)
        {
            // The two take turns, so that a slow spell of the machine falls on both.
            Timing.Warm(() => work(1), warmUpSeconds: 2, samples: 1);
            var rounds = Enumerable.Range(0, 7).Select(_ => (One: Timing.Once(() => work(1)), Two: Timing.Once(() => work(2))));
            var (one, two) = rounds.OrderBy(round => round.One / round.Two).ElementAt(3);
            Table.Row(name, Seconds(one), Seconds(two), Ratio(one / two));
        }
    }

    private static void NewProcess()
    {
        Table.Header("In a new process", "Figure");
        Table.Row("First call of spectral3", Seconds(Timing.Median(9, () => Probe.Ask("first-call", "spectral3"))));
        Table.Row(
            "Peak memory of katsura9 above an idle process", $"{(Probe.Ask("peak", "katsura9") - Probe.Ask("idle", "")) / 1e6:F0} MB");
        double usual = Probe.Ask("warm", "katsura8");
        Table.Row("katsura8 with AVX2 alone, over the time with AVX-512", Widening.Prefers512 ? Without("AVX512") : "no AVX-512 here");
        Table.Row("katsura8 with 128-bit vectors, over the usual time", Without("AVX2"));

        string Without(string set) =>
            Ratio(Probe.Ask("warm", "katsura8", new Dictionary<string, string> { [$"DOTNET_Enable{set}"] = "0" }) / usual);
    }

    private static void Build()
    {
        using var project = new UserProject();
        string katsura = File.ReadAllText(Instance.PathOf("katsura9.poly"));
        Table.Header("Added to a build", "Time");
        Table.Row("spectral3", Seconds(Math.Max(project.Added(File.ReadAllText(Instance.PathOf("spectral3.poly")), samples: 7), 0)));
        Table.Row("katsura9", Seconds(project.Added(katsura)));
        Table.Row("An unrelated edit beside katsura9, in an editor", Seconds(EditorDriver.SecondsPerUnrelatedEdit(katsura)));
        project.Build(UserProject.Declaration(katsura));
        Table.Row(
            "The same in `dotnet build`",
            Seconds(Math.Max(Timing.Median(5, () => project.Build(UserProject.Declaration(katsura)) - project.Build("")), 0)));
    }

    private static void Growth(Peer? msolve)
    {
        Table.Header("Work", "Size of the representation", "Allocated", "Warm `Solve`", "msolve", "Speed-up");
        foreach (string name in (string[])["spectral7", "noon5", "quadrics6", "katsura8"])
        {
            var listed = Instance.Listed(name);
            Row(name, listed, null);
            Row($"{name}, 10 times the digits", listed.Lengthened(10, new Random(1)), msolve);
        }

        Row("katsura9", Instance.Listed("katsura9"), null);
        Row("katsura10", Instance.Listed("katsura9") with { System = PolynomialSystem.Parse(Families.Katsura(10)) }, msolve);

        static void Row(string title, Instance instance, Peer? msolve)
        {
            RationalUnivariateRepresentation answer = instance.Solve().Representation;
            long bits = answer.Numerators.Values.Append(answer.MinimalPolynomial)
                .Sum(part => part.Terms.Sum(term => term.Coefficient.BitLength));
            long before = GC.GetTotalAllocatedBytes(precise: true);
            double once = Timing.Once(() => instance.Solve());
            long allocated = GC.GetTotalAllocatedBytes(precise: true) - before;
            double warm = once > 1 ? once : Timing.Warm(() => instance.Solve(), samples: 3);

            string file = Path.GetTempFileName();
            File.WriteAllText(file, instance.ToMsolve());
            double peer = Msolve(msolve, file, samples: 1);
            File.Delete(file);
            Table.Row(title, $"{bits / 8e6:G2} MB", $"{allocated / 1e6:F0} MB", Seconds(warm), Seconds(peer), Ratio(peer / warm));
        }
    }

    private static double Msolve(Peer? msolve, string file, int samples = 3) =>
        msolve is null ? double.NaN
        : Timing.Median(samples, () => Timing.Once(() => msolve.Run(["-f", file, "-P", "1", "-p", "64", "-s", "10"])));

    private static string Seconds(double seconds) => double.IsNaN(seconds) ? "" : Timing.Format(seconds);

    private static string Ratio(double ratio) => double.IsNaN(ratio) ? "" : ratio < 10 ? $"{ratio:F2}" : $"{ratio:F0}";
}
