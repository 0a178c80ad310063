using System.Diagnostics;
using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>
/// Lifts the entries of an answer one after another, and keeps what it has when the primes run out. Each entry is first
/// multiplied by the denominator found so far, so that most lift as integers, from half the primes that a fraction needs.
/// </summary>
internal sealed class VectorLifter(ImageSet images, int[] segments, ModularProblem problem)
{
    // After this many integers in a row the denominator is likely complete, and the next entries are lifted eight at a time.
    // With fewer primes than ManyPrimes, an entry is too cheap for that to matter.
    private const int LongRun = 3, ManyPrimes = 32;

    private readonly List<ScaledVector> _finished = [];

    // An entry keeps the denominator it was lifted with, until its vector is complete.
    private Entry?[] _entries = [];
    private BigInteger _denominator = 1;
    private int _start;

    // All the images, and the first part of them, ready for the present denominator. Null until they are needed.
    private ScaledImages? _all, _enough;
    private int _run;

    /// <summary>An estimate of the time that the last call spent on the entry that it could not lift.</summary>
    public long WastedTicks { get; private set; }

    /// <summary>The whole answer, or null when it needs more primes. It takes its threads from the helpers of the queue.</summary>
    public ScaledVector[]? Advance(WorkContext work, BatchQueue queue)
    {
        _all = null;
        long start = Stopwatch.GetTimestamp();
        if (_finished.Count == 0 && _denominator.IsOne && problem.FindDenominator(images, work.Cancellation) is { } divisor)
            _denominator = divisor;
        long searching = Stopwatch.GetTimestamp() - start;
        while (_finished.Count < segments.Length)
        {
            int length = segments[_finished.Count];
            if (_entries.Length != length)
                _entries = new Entry?[length];
            if (!LiftVector(work, queue))
            {
                WastedTicks += searching;
                return null;
            }

            _finished.Add(Collect(work, queue));
            (_entries, _start) = ([], _start + length);
            _denominator = problem.SharesDenominator ? _finished[0].Denominator : BigInteger.One;
        }

        return [.. _finished];
    }

    private bool LiftVector(WorkContext work, BatchQueue queue)
    {
        for (int i = _entries.Length - 1; i >= 0; i--)
        {
            work.ThrowIfCancelled();
            if (_entries[i] is not null)
                continue;
            if (_all is null || _all.Factor != _denominator)
                (_all, _enough, _run) = (new ScaledImages(images, _denominator, work.Cancellation), null, 0);
            if (_enough is not null)
                LiftIntegers(i, _enough, work, queue);
            if (_entries[i] is not null)
                continue;

            BigInteger value = _all.Lift(_start + i);
            if (!TryInteger(_all, i, value))
            {
                if (!TryFraction(_all, i, value, work.Cancellation))
                    return false;
            }
            else if (++_run >= LongRun && images.Count >= ManyPrimes)
            {
                // The next entries are first tried with only some of the primes. If that has failed once, they use all.
                _enough = _enough is null ? Shorten(_all, value.GetBitLength(), work.Cancellation) : _all;
            }
        }

        return true;
    }

    /// <summary>
    /// A fraction needs primes for both of its parts, so the integers after it can do with about half of them. This picks enough for
    /// integers a little longer than the denominator or the given one. Only the checking primes can tell whether they were enough.
    /// </summary>
    private ScaledImages Shorten(ScaledImages all, long bits, CancellationToken cancellation)
    {
        bits = Math.Max(bits, _denominator.GetBitLength());
        long count = (bits + (bits / 16) + 128) / (Primes.BitsEach + 1);
        return images.Checks.Count == 0 || count > images.Count * 2L / 3
            ? all
            : new ScaledImages(images.Prefix((int)count, cancellation), _denominator, cancellation);
    }

    // Lifts the entries from this one down, eight at a time, until one is not an integer.
    private void LiftIntegers(int first, ScaledImages source, WorkContext work, BatchQueue queue)
    {
        int next = first, threads = work.Threads > 1 && first >= Lanes.Count ? queue.StopHelpers() : 1;
        var gate = new object();
        (work with { Threads = threads }).For(threads, _ =>
        {
            // If another thread has come free, this call ends, so that the next one can share the work among more threads.
            for (List<int> block; (block = NextBlock()).Count > 0;)
            {
                bool goesOn = source.Lift(block).Select((value, k) => TryInteger(source, block[k] - _start, value)).All(found => found);
                if (goesOn && (threads >= work.Threads || queue.StopHelpers() == threads))
                    continue;
                lock (gate)
                    next = -1;
            }
        });

        // Zeros are common, and should not take up lanes.
        List<int> NextBlock()
        {
            work.ThrowIfCancelled();
            List<int> block = [];
            lock (gate)
            {
                for (; next >= 0 && block.Count < Lanes.Count; next--)
                {
                    if (_entries[next] is null && !(source.IsZero(_start + next) && TryInteger(source, next, BigInteger.Zero)))
                        block.Add(_start + next);
                }
            }

            return block;
        }
    }

    private bool TryInteger(ScaledImages source, int index, BigInteger value)
    {
        if (!source.Confirms(_start + index, value, BigInteger.One))
            return false;

        _entries[index] = new Entry(value, source.Factor);
        return true;
    }

    private bool TryFraction(ScaledImages source, int index, BigInteger value, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        foreach (var (numerator, divisor) in RationalReconstruction.Candidates(value, images.Remainders.Modulus, cancellation))
        {
            if (!source.Confirms(_start + index, numerator, divisor))
                continue;

            // If the image at one prime is wrong, Euclid's algorithm finds the true fraction with that prime in both of its parts.
            BigInteger common = LongArithmetic.Gcd(numerator, divisor, cancellation);
            _denominator = LongArithmetic.Multiply(_denominator, divisor / common);
            _entries[index] = new Entry(numerator / common, _denominator);
            return true;
        }

        // The time is doubled because preparing the weights and lifting the entry took about as long as this failed search.
        WastedTicks = 2 * (Stopwatch.GetTimestamp() - start);
        return false;
    }

    // Brings all entries to the last denominator. The first one to be lifted has the least.
    private ScaledVector Collect(WorkContext work, BatchQueue queue)
    {
        var numerators = new BigInteger[_entries.Length];
        bool isCostly = images.Count >= ManyPrimes && _entries is [.., { } first] && first.Denominator != _denominator;
        int threads = isCostly && work.Threads > 1 ? queue.StopHelpers() : 1;
        (work with { Threads = threads }).For(threads, thread =>
        {
            BigInteger last = _denominator, factor = 1;
            for (int i = thread; i < numerators.Length; i += threads)
            {
                work.ThrowIfCancelled();
                Invariants.Assert(_entries[i] is not null);
                var (numerator, own) = _entries[i].GetValueOrDefault();
                if (own != last)
                    (last, factor) = (own, LongArithmetic.Divide(_denominator, own));
                numerators[i] = factor.IsOne ? numerator : LongArithmetic.Multiply(numerator, factor);
            }
        });
        return new ScaledVector(numerators, _denominator);
    }

    private readonly record struct Entry(BigInteger Numerator, BigInteger Denominator);
}
