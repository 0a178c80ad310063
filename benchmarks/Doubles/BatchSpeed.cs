namespace Rootsmith.Benchmarks.Doubles;

/// <summary>SolveRealMany beside loops of today's and the released SolveReal, and PoseLib. It takes the arguments of 'doubles'.</summary>
internal static class BatchSpeed
{
    private const double Seconds = 3;

    private static readonly string[] Small = ["p3p", "quadrics3", "rpr3", "arm3r", "relpose5", "relpose5-near", "relpose6f"];

    [Suite("batches")]
    public static void Run(string[] arguments)
    {
        Peer? poseLib = Peer.Find("poselib-peer");
        MeasuredFamily[] families = MeasuredFamily.Named(Small);
        ReleasedSolvers? released = ReleasedSolvers.BuildOnDoubles(MeasuredFamily.Setting(arguments, "release"), families);
        Table.Header("Family", "`SolveRealMany`", "Allocated", "Times `SolveReal`", "Times released `SolveReal`", "PoseLib");
        foreach (MeasuredFamily family in MeasuredFamily.Named(arguments, families))
        {
            double[][] instances = family.Instances(arguments);
            double[] values = [.. instances.SelectMany(instance => instance)];
            var (rows, counts) = (new double[instances.Length * family.CreateRows().Length], new int[instances.Length]);
            var (batch, single) = Beside(one => family.System.SolveReal(one, rows));
            (double Batch, double Single)? old = released is null ? null : Beside(released.Of(family));

            long before = GC.GetAllocatedBytesForCurrentThread();
            Batch();
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            Table.Row([
                family.Name,
                Timing.Format(batch / instances.Length),
                $"{bytes} B",
                $"{single / batch:F1}",
                $"{old?.Single / old?.Batch:F1}",
                DoubleSpeed.Compare(poseLib, family, instances)[0],
            ]);

            void Batch() => family.System.SolveRealMany(values, rows, counts);

            (double, double) Beside(Func<double[], double> call) =>
                Timing.InTurns(Batch, () => Array.ForEach(instances, one => call(one)), Seconds);
        }
    }
}
