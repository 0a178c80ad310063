namespace Rootsmith.Benchmarks.Doubles;

/// <summary>SolveRealMany beside a loop of single calls, and beside PoseLib. It takes the arguments of 'doubles'.</summary>
internal static class BatchSpeed
{
    private const double Seconds = 3;

    private static readonly string[] Small = ["p3p", "spectral4", "quadrics3", "rpr3", "arm3r", "relpose5", "relpose5-near", "relpose6f"];

    [Suite("batches")]
    public static void Run(string[] arguments)
    {
        Peer? poseLib = Peer.Find("poselib-peer");
        Table.Header("Family", "`SolveRealMany`", "Allocated", "`SolveReal`", "Times faster", "PoseLib");
        foreach (MeasuredFamily family in MeasuredFamily.Named(arguments).Where(family => Small.Contains(family.Name)))
        {
            double[][] instances = family.Instances(arguments);
            double[] values = [.. instances.SelectMany(instance => instance)];
            var (rows, counts) = (new double[instances.Length * family.CreateRows().Length], new int[instances.Length]);
            var (batch, single) = Timing.InTurns(Batch, () => Array.ForEach(instances, one => family.System.SolveReal(one, rows)), Seconds);

            long before = GC.GetAllocatedBytesForCurrentThread();
            Batch();
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            Table.Row([
                family.Name,
                Timing.Format(batch / instances.Length),
                $"{bytes} B",
                Timing.Format(single / instances.Length),
                $"{single / batch:F1}",
                DoubleSpeed.Compare(poseLib, family, instances)[0],
            ]);

            void Batch() => family.System.SolveRealMany(values, rows, counts);
        }
    }
}
