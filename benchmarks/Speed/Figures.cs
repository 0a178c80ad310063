namespace Rootsmith.Benchmarks.Speed;

/// <summary>The cells of the speed tables. NaN stands for a peer that is absent, and leaves a cell empty.</summary>
internal static class Figures
{
    public static string Seconds(double seconds) => double.IsNaN(seconds) ? "" : Timing.Format(seconds);

    public static string Ratio(double ratio) => double.IsNaN(ratio) ? "" : ratio < 10 ? $"{ratio:F2}" : $"{ratio:F0}";

    /// <summary>The median seconds of up to 15 runs, which are as many as fit in two seconds.</summary>
    public static double ProcessTime(Peer? program, params string[] arguments)
    {
        if (program is null)
            return double.NaN;
        List<double> times = [];
        while (times.Count < 15 && times.Sum() < 2)
            times.Add(Timing.Once(() => program.Run(arguments)));
        return times.Order().ElementAt((times.Count - 1) / 2);
    }

    /// <summary>The seconds that msolve takes for the representation, and the real solutions to 64 bits.</summary>
    public static double Msolve(Peer? msolve, string file) => ProcessTime(msolve, "-f", file, "-P", "1", "-p", "64", "-s", "10");
}
