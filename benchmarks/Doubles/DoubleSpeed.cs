using System.Globalization;

namespace Rootsmith.Benchmarks.Doubles;

/// <summary>
/// SolveReal beside the last release's Solve, and beside PoseLib. The arguments are names of families, <c>instances=FOLDER</c> and
/// <c>release=CHECKOUT</c>.
/// </summary>
internal static class DoubleSpeed
{
    // PoseLib's answer counts as wrong if it lacks a real solution, to this accuracy relative to the largest coordinate.
    private const double Tolerance = 1e-6;

    private static readonly string[] InPoseLib = ["p3p", "quadrics3", "relpose5", "relpose5-near"];

    [Suite("doubles")]
    public static void Run(string[] arguments)
    {
        ReleasedSolvers? released = ReleasedSolvers.Build(MeasuredFamily.Setting(arguments, "release"));
        Peer? poseLib = Peer.Find("poselib-peer");
        Table.Header(
            "Family", "`SolveReal`", "Allocated", "Released `Solve`", "Times faster", "First stage", "PoseLib", "Its wrong answers");
        foreach (MeasuredFamily family in MeasuredFamily.Named(arguments))
        {
            var (instances, rows) = (family.Instances(arguments), family.CreateRows());
            long calls = 0, first = 0;
            var (seconds, bytes) = CallBenchmark.Measure(
                values =>
                {
                    RealOutcome outcome = family.System.TrySolveReal(values, rows);
                    (calls, first) = (calls + 1, first + (outcome.Stage == RealStage.First ? 1 : 0));
                    return outcome.Count;
                },
                instances);
            double? exact = released is null ? null : CallBenchmark.Measure(released.Of(family), instances).Seconds;
            Table.Row([
                family.Name,
                Timing.Format(seconds),
                $"{bytes} B",
                exact is null ? "" : Timing.Format(exact.Value),
                $"{exact / seconds:F0}",
                $"{100.0 * first / calls:F1}%",
                .. Compare(poseLib, family, instances),
            ]);
        }
    }

    /// <summary>The peer prints its nanoseconds for a call, and then a line for each instance with the rows that it found.</summary>
    public static string[] Compare(Peer? peer, MeasuredFamily family, double[][] instances)
    {
        if (peer is null || !InPoseLib.Contains(family.Name))
            return ["", ""];
        string input = string.Join(
            '\n', instances.Select(values => string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture)))));
        double[][] lines = [.. peer.Run([family.Name.Split('-')[0]], input).Split('\n').Select(line => Array.ConvertAll(
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            word => double.TryParse(word, CultureInfo.InvariantCulture, out double value) ? value : double.NaN))];
        var (rows, width) = (family.CreateRows(), family.System.Unknowns.Count);
        int wrong = instances
            .Where((values, i) => !rows.Take(width * family.System.SolveReal(values, rows)).Chunk(width).All(row => Has(lines[i + 1], row)))
            .Count();
        return [Timing.Format(lines[0][0] / 1e9), $"{100.0 * wrong / instances.Length:G2}%"];

        static bool Has(double[] found, double[] exact) => found.Chunk(exact.Length)
            .Any(row => exact.Zip(row).All(pair => Math.Abs(pair.First - pair.Second) <= Tolerance * exact.Max(Math.Abs)));
    }
}
