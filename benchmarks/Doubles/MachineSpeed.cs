namespace Rootsmith.Benchmarks.Doubles;

/// <summary>
/// SolveReal on an arm and a camera as they are written in practice, at general and at commanded poses. It runs beside the SolveReal of
/// release 8bdc4dd and the UR5's closed form. The arguments are those of 'doubles'.
/// </summary>
internal static class MachineSpeed
{
    // The closed form loses half its digits near a straight elbow.
    private const double Tolerance = 1e-7;

    // The release needs up to 30 ms for a call, so all are timed on this many instances.
    private const int Timed = 100;

    [Suite("machines")]
    public static void Run(string[] arguments)
    {
        ReleasedSolvers? released =
            ReleasedSolvers.BuildOnDoubles(MeasuredFamily.Setting(arguments, "release"), MeasuredFamily.Machines);
        Table.Header(
            "Instances", "`SolveReal`", $"Release {Release.WithDoubles}", "Times faster", "Exact stage", "By hand", "Differ from it");
        foreach (MeasuredFamily family in MeasuredFamily.Named(arguments, MeasuredFamily.Machines))
        {
            var (instances, rows) = (family.Instances(arguments), family.CreateRows());
            int exact = instances.Count(values => family.System.TrySolveReal(values, rows).Stage == RealStage.Exact);
            double[][] timed = [.. instances.Take(Timed)];
            Action now = Each(values => family.System.SolveReal(values, rows)), byHand = Each(values => Ur5ByHand.Solve(values, rows));
            var (seconds, before) = Timing.InTurns(now, released is null ? now : Each(released.Of(family)), seconds: 8);
            bool isUr5 = family.File == "measured/ur5.poly";
            Table.Row(
                family.Name,
                Timing.Format(seconds / timed.Length),
                released is null ? "" : Timing.Format(before / timed.Length),
                released is null ? "" : $"{before / seconds:0.#}",
                $"{100.0 * exact / instances.Length:F1}%",
                isUr5 ? Timing.Format(Timing.InTurns(byHand, now, seconds: 2).First / timed.Length) : "",
                isUr5 ? $"{instances.Count(values => !AgreesWithClosedForm(family, values))} of {instances.Length}" : "");

            Action Each(Func<double[], double> call) => () => Array.ForEach(timed, values => call(values));
        }
    }

    private static bool AgreesWithClosedForm(MeasuredFamily family, double[] pose)
    {
        double[] ours = family.CreateRows(), theirs = family.CreateRows();
        int count = family.System.SolveReal(pose, ours);
        return Ur5ByHand.Solve(pose, theirs) == count && theirs.Chunk(Ur5ByHand.Joints).Take(count).All(row => ours.Chunk(row.Length)
            .Any(other => row.Zip(other).All(pair => Math.Abs(Math.IEEERemainder(pair.First - pair.Second, Math.Tau)) < Tolerance)));
    }
}
