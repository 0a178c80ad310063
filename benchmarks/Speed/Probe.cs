using System.Diagnostics;
using System.Globalization;
using Rootsmith.Exact;

namespace Rootsmith.Benchmarks.Speed;

/// <summary>Measurements that need a new process. The benchmark starts itself, and the child prints one number.</summary>
internal static class Probe
{
    public const string Argument = "--probe";

    public static double Ask(string what, string family, IReadOnlyDictionary<string, string>? environment = null) => double.Parse(
        Dotnet.Host.Run([typeof(Probe).Assembly.Location, Argument, what, family], environment: environment), CultureInfo.InvariantCulture);

    public static void Answer(string what, string family)
    {
        double figure = what switch
        {
            "first-call" => Timing.Once(FirstCall),
            "warm" => Instance.Listed(family) is var instance ? Timing.Warm(() => instance.Solve(), samples: 3) : 0,
            _ => PeakBytes(what == "idle" ? null : Instance.Listed(family)),
        };
        Console.WriteLine(figure);
    }

    private static void FirstCall()
    {
        foreach (var solution in Families.Spectral3.Solve(a0: -17882, a2: 74388, a4: -53770).Real)
            _ = solution.B0.ToDouble() + solution.B1.ToDouble() + solution.B2.ToDouble();
    }

    private static long PeakBytes(Instance? instance)
    {
        instance?.Solve();
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64;
    }
}
