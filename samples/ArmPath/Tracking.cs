using System.Diagnostics;
using Rootsmith;

namespace ArmPath;

/// <summary>One period of the control loop.</summary>
internal readonly record struct Tick(Arm.RealPoint Pose, RealOutcome Outcome, double Microseconds);

/// <summary>Moves the tip along a figure of eight, with one call of the solver in each millisecond.</summary>
internal static class Tracking
{
    public const int Rate = 1000, Seconds = 4;

    /// <summary>The path starts on the x axis and crosses it halfway. Exact zeros there are ordinary input.</summary>
    private static (double X, double Y, double Z) Target(int tick)
    {
        double turns = (double)tick / (Rate * Seconds);
        return (0.45 + (0.1 * double.CosPi(2 * turns)), 0.3 * double.SinPi(2 * turns), 0.45 + (0.15 * double.SinPi(4 * turns)));
    }

    /// <summary>
    /// The first call prepares the solver, and each kind of special pose is planned once. So both happen before the loop.
    /// </summary>
    public static Arm.RealPoint Prepare()
    {
        var (x, y, z) = Target(0);
        Arm.TrySolveReal(x, 0.1, z, stackalloc Arm.RealPoint[Arm.MaxSolutions], slowest: RealStage.Retry);
        return Arm.SolveReal(x, y, z).Where(pose => pose.Elbow < 0).MinBy(pose => Math.Abs(pose.Turn));
    }

    public static void Run(Arm.RealPoint pose, Span<Tick> ticks)
    {
        Span<Arm.RealPoint> poses = stackalloc Arm.RealPoint[Arm.MaxSolutions];
        long start = Stopwatch.GetTimestamp();
        for (int tick = 0; tick < ticks.Length; tick++)
        {
            while (Stopwatch.GetElapsedTime(start).TotalSeconds < (double)tick / Rate)
                Thread.SpinWait(1);

            // The stages that could miss the deadline are forbidden. Without an answer the arm holds its pose.
            var (x, y, z) = Target(tick);
            long before = Stopwatch.GetTimestamp();
            RealOutcome outcome = Arm.TrySolveReal(x, y, z, poses, slowest: RealStage.Retry);
            double microseconds = Stopwatch.GetElapsedTime(before).TotalMicroseconds;
            if (outcome is { Status: RealStatus.Solved, Count: > 0 })
                pose = Nearest(poses[..outcome.Count], pose);
            ticks[tick] = new Tick(pose, outcome, microseconds);
        }
    }

    private static Arm.RealPoint Nearest(ReadOnlySpan<Arm.RealPoint> poses, Arm.RealPoint last)
    {
        Arm.RealPoint nearest = poses[0];
        foreach (Arm.RealPoint pose in poses)
            nearest = Distance(pose, last) < Distance(nearest, last) ? pose : nearest;
        return nearest;
    }

    private static double Distance(Arm.RealPoint a, Arm.RealPoint b) =>
        Arc(a.Turn - b.Turn) + Arc(a.Shoulder - b.Shoulder) + Arc(a.Elbow - b.Elbow);

    private static double Arc(double angle) => Math.Abs(Math.IEEERemainder(angle, Math.Tau));
}
