using Rootsmith.Tests;

namespace Rootsmith.Benchmarks.Doubles;

/// <summary>SolveReal on generated optimisers.</summary>
internal static class OptimiserSuite
{
    /// <summary>The mean time on random doubles, beside that of three quadrics. It takes <c>instances=FOLDER</c> for those.</summary>
    [Suite("optimisers")]
    public static void Speed(string[] arguments)
    {
        const int Instances = 1000;
        const double Seconds = 5;
        MeasuredFamily peer = MeasuredFamily.Named(["quadrics3"])[0];
        double[][] ofPeer = peer.Instances(arguments);
        Table.Header("Family", "Candidates", "`SolveReal`", "Times quadrics3", "Allocated", "First stage", "`Solve`");
        foreach (HardOptima family in HardOptima.All)
        {
            PolynomialSystem system = family.System;
            double[][] instances = [.. Enumerable.Range(0, Instances).Select(_ => family.Next("random"))];
            double[] rows = new double[system.MaxSolutions * system.Unknowns.Count], peerRows = peer.CreateRows();
            var (own, other) =
                Timing.InTurns(() => SolveAll(system, instances, rows), () => SolveAll(peer.System, ofPeer, peerRows), Seconds);
            long before = GC.GetAllocatedBytesForCurrentThread();
            int first = SolveAll(system, instances, rows);
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            double exact = Timing.Warm(() => HardInstances.Exact(system, instances[0]));
            Table.Row(
                family.Name, $"{system.MaxSolutions}", Timing.Format(own / Instances), $"{own / Instances / (other / ofPeer.Length):F1}",
                $"{bytes / Instances} B", $"{100.0 * first / Instances:F1}%", Timing.Format(exact));
        }
    }

    /// <summary>Compares SolveReal with Solve on 20,400 seeded instances, most of them hard.</summary>
    [Suite("optimisers-check")]
    public static void Check(string[] _)
    {
        int differences = 0;
        Table.Header(["Family", "Values", "Instances", "Ties", "Infeasible", .. Enum.GetNames<RealStage>()]);
        foreach (var (family, kind) in HardOptima.All.SelectMany(family => HardOptima.Kinds, (family, kind) => (family, kind)))
        {
            List<(int Points, RealStage Stage)> seen = [];
            while (seen.Count < family.Checks)
            {
                double[] values = family.Next(kind);
                var (rows, stage) = HardInstances.InDoubles(family.System, values);
                seen.Add(((rows ?? []).Length / family.System.Unknowns.Count, stage));
                if (rows is not null && HardInstances.Exact(family.System, values)?.SequenceEqual(rows) == true)
                    continue;
                differences++;
                Console.WriteLine($"{family.Name} differs at {string.Join(' ', values)}");
            }

            Table.Row([
                family.Name, kind, $"{seen.Count}", $"{seen.Count(call => call.Points > 1)}", $"{seen.Count(call => call.Points == 0)}",
                .. Enum.GetValues<RealStage>().Select(stage => $"{seen.Count(call => call.Stage == stage)}"),
            ]);
        }

        Console.WriteLine($"\n{differences} of {HardOptima.Kinds.Length * HardOptima.All.Sum(family => family.Checks)} differ.");
        Environment.ExitCode = differences == 0 ? 0 : 1;
    }

    /// <summary>Returns how many calls the first stage answered.</summary>
    private static int SolveAll(PolynomialSystem system, double[][] instances, double[] rows)
    {
        int first = 0;
        foreach (double[] values in instances)
            first += system.TrySolveReal(values, rows).Stage == RealStage.First ? 1 : 0;
        return first;
    }
}
