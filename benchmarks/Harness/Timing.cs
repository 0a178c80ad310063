using System.Diagnostics;

namespace Rootsmith.Benchmarks;

internal static class Timing
{
    /// <summary>Seconds for one run.</summary>
    public static double Once(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>The median seconds per call, after a warm-up long enough for the JIT to reach its last tier.</summary>
    public static double Warm(Action work, double warmUpSeconds = 1, int samples = 5)
    {
        int calls = 0;
        double spent = 0;
        for (; spent < warmUpSeconds; calls++)
            spent += Once(work);

        int repeats = Math.Max(1, (int)(0.1 * calls / spent));
        return Median(samples, () => Once(() =>
        {
            for (int i = 0; i < repeats; i++)
                work();
        }) / repeats);
    }

    public static double Median(int samples, Func<double> measure) =>
        Enumerable.Range(0, samples).Select(_ => measure()).Order().ElementAt(samples / 2);

    public static string Format(double seconds) => seconds switch
    {
        < 1e-3 => $"{seconds * 1e6:G3} µs",
        < 1 => $"{seconds * 1e3:G3} ms",
        _ => $"{seconds:G3} s",
    };
}
