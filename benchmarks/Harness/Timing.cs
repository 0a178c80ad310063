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

    /// <summary>
    /// The best seconds per call of two pieces of work. They take turns in spells of 20 ms or one call, for the given time and for three
    /// rounds at least, so that a slow spell of the machine cannot fall on one alone.
    /// </summary>
    public static (double First, double Second) InTurns(Action first, Action second, double seconds)
    {
        var best = (First: double.MaxValue, Second: double.MaxValue);
        long start = Stopwatch.GetTimestamp();
        for (int round = 0; round < 3 || Stopwatch.GetElapsedTime(start).TotalSeconds < seconds; round++)
            best = (Math.Min(best.First, Spell(first)), Math.Min(best.Second, Spell(second)));
        return best;

        static double Spell(Action work)
        {
            var (calls, spent) = (0, 0.0);
            for (; spent < 0.02; calls++)
                spent += Once(work);
            return spent / calls;
        }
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
