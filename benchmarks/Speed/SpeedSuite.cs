using Rootsmith.Integers;
using static Rootsmith.Benchmarks.Speed.Figures;

namespace Rootsmith.Benchmarks.Speed;

/// <summary>
/// The solver beside msolve and beside the last release. Arguments name the parts to run, and release=PATH names a checkout of the release.
/// </summary>
internal static class SpeedSuite
{
    private const string ReleaseOption = "release=";

    [Suite("speed")]
    public static void Run(string[] arguments)
    {
        Peer? msolve = Peer.Find("msolve");
        string? checkout = Array.Find(arguments, argument => argument.StartsWith(ReleaseOption, StringComparison.Ordinal));
        string[] parts = [.. arguments.Select(argument => argument == checkout ? "release" : argument)];
        (string Name, Action Measure)[] all =
        [
            ("large", () => Large(msolve)), ("katsura10", () => Katsura10(msolve)), ("small", () => Small(msolve)),
            ("command", () => Command(msolve)), ("release", () => BesideRelease(checkout?[ReleaseOption.Length..])),
            ("long", LongNumbers.Measure), ("threads", Threads), ("peak", PeakShare.Measure), ("process", NewProcess), ("build", Build),
        ];
        if (parts.Except(all.Select(part => part.Name)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no part '{unknown}'. The parts are: {string.Join(", ", all.Select(part => part.Name))}.");
            return;
        }

        foreach (var (_, measure) in all.Where(part => parts.Length == 0 || parts.Contains(part.Name)))
            measure();
    }

    private static void Large(Peer? msolve)
    {
        Table.Header("Family", "Solutions (real)", "msolve", "Warm `Solve`", "Speed-up");
        List<double> gains = [];
        foreach (string name in Families.Large.Prepend("spectral7"))
        {
            var instance = Instance.Listed(name);
            SolveResult result = instance.Solve();
            if (result.Route != SolveRoute.Generated)
                throw new InvalidOperationException($"{name} left the generated route.");
            double warm = Timing.Warm(() => instance.Solve(), samples: 3), peer = Msolve(msolve, Instance.PathOf($"{name}.ms"));
            Table.Row(name, $"{result.Count} ({result.Real.Count})", Seconds(peer), Seconds(warm), Ratio(peer / warm));
            if (Families.Large.Contains(name))
                gains.Add(peer / warm);
        }

        Table.Row("Geometric mean, without spectral7", "", "", "", Ratio(Math.Exp(gains.Average(Math.Log))));
    }

    // It is planned by the first solve, and the second is timed.
    private static void Katsura10(Peer? msolve)
    {
        Instance instance = Instance.Listed("katsura9") with { System = PolynomialSystem.Parse(Families.Katsura(10)) };
        SolveResult result = instance.Solve(threads: Environment.ProcessorCount);
        double warm = Timing.Once(() => instance.Solve());
        string file = Path.GetTempFileName();
        File.WriteAllText(file, instance.ToMsolve());
        double peer = Msolve(msolve, file);
        File.Delete(file);
        Table.Header("Family", "Solutions (real)", "msolve", "Warm `Solve`", "Speed-up");
        Table.Row("katsura10", $"{result.Count} ({result.Real.Count})", Seconds(peer), Seconds(warm), Ratio(peer / warm));
    }

    // Whole processes on the same file, so ours includes start-up and planning.
    private static void Command(Peer? msolve)
    {
        Peer? installed = Peer.Find("rootsmith");
        Table.Header("Family", "msolve", "`rootsmith solve`", "Speed-up");
        foreach (string name in (string[])["spectral3", "p3p", "cyclic6", "spectral7", "quadrics6", "noon5", "eco10", "katsura8"])
        {
            string file = Instance.PathOf($"{name}.ms");
            double peer = Msolve(msolve, file), tool = ProcessTime(installed, "solve", file, "--threads", "1", "--json");
            Table.Row(name, Seconds(peer), Seconds(tool), Ratio(peer / tool));
        }
    }

    // The release's own benchmark program is loaded beside this one, with its libraries and its generated solvers.
    private static void BesideRelease(string? checkout)
    {
        if (Release.BuildBenchmarks(checkout) is not { } program)
            return;
        Type released = Release.Load(program).GetType(typeof(Instance).FullName!, throwOnError: true)!;
        Table.Header("Warm `Solve`", $"Release {Release.Commit}", "Now", "Speed-up");
        foreach (string name in Families.Small.Append("spectral7").Concat(Families.Large))
        {
            object? old = released.GetMethod(nameof(Instance.Listed))!.Invoke(null, [name]);
            Func<int, object> solve = released.GetMethod(nameof(Instance.Solve))!.CreateDelegate<Func<int, object>>(old);
            var instance = Instance.Listed(name);

            // The first family also waits for the JIT compiler to optimise what all of them share.
            var (before, now) = Timing.InTurns(() => solve(1), () => instance.Solve(), seconds: name == Families.Small[0] ? 6 : 3);
            Table.Row(name, Seconds(before), Seconds(now), Ratio(before / now));
        }
    }

    private static void Small(Peer? msolve)
    {
        Table.Header("Family", "msolve process", "Warm `Solve`", "Calls in that time");
        foreach (Instance instance in Families.Small.Select(Instance.Listed))
        {
            double warm = Timing.Warm(() => instance.Solve(), warmUpSeconds: 3);
            double peer = Msolve(msolve, Instance.PathOf($"{instance.Name}.ms"));
            Table.Row(instance.Name, Seconds(peer), Seconds(warm), Ratio(peer / warm));
        }
    }

    private static void Threads()
    {
        Instance katsura = Instance.Listed("katsura9"), small = Instance.Listed("spectral4");
        var random = new Random(1);
        Instance quadrics = Instance.Listed("quadrics6").Lengthened(60, random);
        Rational[][] batch =
            [.. Enumerable.Range(0, 10_000).Select(_ => small.Values.Select(value => value + random.Next(10_000)).ToArray())];
        Table.Header("Work", "One thread", "Two threads", "Speed-up");
        Row("katsura9", threads => katsura.Solve(threads));
        Row("quadrics6 with 300 digits", threads => quadrics.Solve(threads));
        Row("10,000 of spectral4, keeping one double each", threads =>
            small.System.SolveMany(batch, result => result.Real.Sum(point => point[3].ToDouble()), new SolveOptions { Threads = threads }));
        Row("10,000 of spectral4, keeping every result", threads => small.System.SolveMany(batch, new SolveOptions { Threads = threads }));

        static void Row(string name, Action<int> work)
        {
            // The JIT compiler optimises on a thread of its own, and must be done with the second core.
            Timing.Warm(() => work(2), warmUpSeconds: 3, samples: 1);
            var (one, two) = Timing.InTurns(() => work(1), () => work(2), seconds: 8);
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
}
