using System.Runtime.ExceptionServices;

namespace Rootsmith.Basics;

/// <summary>How a computation may run. The default is one thread, with no cancellation and no reports.</summary>
internal readonly record struct WorkContext(CancellationToken Cancellation, int Threads = 1, IProgress<SolveProgress>? Progress = null)
{
    /// <summary>If set, finding roots and GCDs counts its steps here, and stops when they run out. It serves one thread only.</summary>
    public WorkMeter? Meter { get; init; }

    public void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

    public void Report(string stage, long done, long total = 0) => Progress?.Report(new SolveProgress(stage, done, total));

    /// <summary>Runs <paramref name="body"/> for 0 to count - 1 on the allowed threads. Exceptions arrive unwrapped.</summary>
    public void For(int count, Action<int> body)
    {
        if (Threads <= 1 || count <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                ThrowIfCancelled();
                body(i);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation }, body);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Capture(failure.InnerExceptions[0]).Throw();
        }
    }
}
