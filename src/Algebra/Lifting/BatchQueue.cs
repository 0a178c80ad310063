using System.Runtime.ExceptionServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>Eight primes and their images: first the checking primes, then the next of the fixed list that the problem takes.</summary>
internal sealed class Batch(uint[] primes, int checks)
{
    public uint[] Primes => primes;

    public int Checks => checks;

    /// <summary>Null until the batch has been computed.</summary>
    public ModularImage?[]? Images { get; set; }

    /// <summary>What a helper thread caught instead.</summary>
    public ExceptionDispatchInfo? Failure { get; set; }
}

/// <summary>
/// Computes the batches of a problem, and hands them out in the order of their primes. One thread owns the queue: it computes batches
/// and uses the results. Helper threads compute further batches all the while, so there is no barrier between batches.
/// </summary>
internal sealed class BatchQueue(ModularProblem problem, WorkContext work) : IDisposable
{
    // Guards all fields, and the results in the batches.
    private readonly Queue<Batch> _batches = new();
    private int _nextPrime, _helpers, _busyHelpers, _horizon;

    /// <summary>Starts a batch with these checking primes, for the owner to pass to <see cref="Compute"/>.</summary>
    public Batch Reserve(ReadOnlySpan<uint> checks)
    {
        lock (_batches)
        {
            var batch = new Batch(new uint[Lanes.Count], checks.Length);
            for (int lane = 0; lane < Lanes.Count; lane++)
                batch.Primes[lane] = lane < checks.Length ? checks[lane] : NextPrime();
            _batches.Enqueue(batch);
            return batch;
        }
    }

    public void Compute(Batch batch)
    {
        work.ThrowIfCancelled();
        batch.Images = problem.Evaluate(batch.Primes, work.Cancellation);
    }

    /// <summary>
    /// The next batch in order, or null if it is not finished. It is waited for only if its helper has fallen so far behind that the
    /// fixed list has been used up to the horizon. A helper's exception is thrown here.
    /// </summary>
    public Batch? TryTake(int horizon)
    {
        lock (_batches)
        {
            while (_nextPrime >= horizon && _batches.Count > 0 && _batches.Peek() is { Images: null, Failure: null })
                Monitor.Wait(_batches);
            if (_batches.Count == 0)
                return null;
            _batches.Peek().Failure?.Throw();
            return _batches.Peek().Images is null ? null : _batches.Dequeue();
        }
    }

    /// <summary>Lets the helpers compute batches, until the fixed list has been used up to this index.</summary>
    public void StartHelpers(int horizon)
    {
        lock (_batches)
        {
            for (_horizon = horizon; _helpers < work.Threads - 1 && _nextPrime < horizon; _helpers++)
                ThreadPool.QueueUserWorkItem(_ => Help());
        }
    }

    /// <summary>Lets no helper begin another batch. Returns how many threads are free for other work, the owner included.</summary>
    public int StopHelpers()
    {
        lock (_batches)
        {
            _horizon = 0;
            return Math.Max(work.Threads, 1) - _busyHelpers;
        }
    }

    /// <summary>Stops the helpers, and waits for the batches that they have begun.</summary>
    public void Finish()
    {
        lock (_batches)
        {
            for (_horizon = 0; _busyHelpers > 0;)
                Monitor.Wait(_batches);
        }
    }

    /// <summary>After <see cref="Finish"/>: whether a batch that was not yet taken has an image of lower rank than this.</summary>
    public bool HoldsRankBelow(int rank)
    {
        foreach (Batch batch in _batches)
        {
            foreach (ModularImage? image in batch.Images ?? [])
            {
                if (image?.Rank < rank)
                    return true;
            }
        }

        return false;
    }

    // The problem's memory may be freed next, so no helper may still be at work in it.
    public void Dispose() => Finish();

    private uint NextPrime()
    {
        while (!problem.Takes(Primes.At(_nextPrime)))
            _nextPrime++;
        return Primes.At(_nextPrime++);
    }

    private void Help()
    {
        while (BeginBatch() is { } batch)
        {
            ModularImage?[]? images = null;
            ExceptionDispatchInfo? failure = null;
            try
            {
                work.ThrowIfCancelled();
                images = problem.Evaluate(batch.Primes, work.Cancellation);
            }
            catch (Exception caught)
            {
                failure = ExceptionDispatchInfo.Capture(caught);
            }

            lock (_batches)
            {
                (batch.Images, batch.Failure, _horizon) = (images, failure, failure is null ? _horizon : 0);
                _busyHelpers--;
                Monitor.PulseAll(_batches);
            }
        }
    }

    private Batch? BeginBatch()
    {
        lock (_batches)
        {
            if (_nextPrime >= _horizon)
            {
                _helpers--;
                return null;
            }

            Batch batch = Reserve([]);
            _busyHelpers++;
            return batch;
        }
    }
}
