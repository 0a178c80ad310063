using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Mathematics.OutlierDetection;

namespace Rootsmith.Benchmarks.Doubles;

/// <summary>Measures one call with BenchmarkDotNet, on instances in turn. No outlier is dropped, so fallbacks count in the mean.</summary>
public class CallBenchmark
{
    private const double IterationSeconds = 0.1, SlowCallSeconds = 0.2;
    private const int Iterations = 10, SlowIterations = 3;

    private static (Func<double[], double> Call, double[][] Instances) _measured = (_ => 0, []);
    private int _next;

    [Benchmark]
    public double Call() => _measured.Call(_measured.Instances[_next++ % _measured.Instances.Length]);

    /// <summary>The mean seconds and the bytes allocated for a call, after the JIT has reached its last tier.</summary>
    internal static (double Seconds, long Bytes) Measure(Func<double[], double> call, double[][] instances)
    {
        const double WarmUpSeconds = 2.5;
        _measured = (call, instances);
        double seconds = Timing.Once(() => call(instances[0]));
        for (double spent = 0, calls = 1; spent < WarmUpSeconds && seconds < 1; seconds = spent / calls++)
            spent += Timing.Once(() => call(instances[(int)calls % instances.Length]));

        Job job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithStrategy(RunStrategy.Monitoring).WithUnrollFactor(1)
            .WithInvocationCount(Math.Max(1, (long)(IterationSeconds / seconds))).WithWarmupCount(0)
            .WithIterationCount(seconds > SlowCallSeconds ? SlowIterations : Iterations).WithOutlierMode(OutlierMode.DontRemove);
        IConfig config = ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(Path.GetTempPath(), "rootsmith-benchmarks")).WithOptions(ConfigOptions.DisableLogFile);
        Summary summary = BenchmarkRunner.Run<CallBenchmark>(config);
        return summary.Reports is [{ ResultStatistics: { } statistics } report]
            ? (statistics.Mean / 1e9, report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0)
            : throw new InvalidOperationException(
                $"BenchmarkDotNet measured nothing. {string.Join(" ", summary.ValidationErrors.Select(error => error.Message))}");
    }
}
