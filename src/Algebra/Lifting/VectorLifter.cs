using System.Diagnostics;
using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>
/// Lifts the entries of an answer one after another, and keeps what it has when the primes run out. Each entry is first
/// multiplied by the denominator found so far, so that most lift as integers, from half the primes that a fraction needs.
/// </summary>
internal sealed class VectorLifter(ImageSet images, int[] segments, bool sharesDenominator)
{
    // After this many integers in a row, the denominator is likely complete. With few primes, an entry is too cheap to act on that.
    private const int LongRun = 4, ManyPrimes = 32;

    private readonly List<ScaledVector> _finished = [];

    // An entry keeps the denominator it was lifted with, until its vector is complete.
    private Entry?[] _entries = [];
    private ImageSet.Scale? _scale;
    private Shortcut? _shortcut;
    private BigInteger _denominator = 1;
    private int _start;

    /// <summary>An estimate of the time that the last call spent on the entry that it could not lift.</summary>
    public long WastedTicks { get; private set; }

    /// <summary>The whole answer, or null when it needs more primes. It takes its threads from the helpers of the queue.</summary>
    public ScaledVector[]? Advance(WorkContext work, BatchQueue queue)
    {
        (_scale, _shortcut) = (null, null);
        while (_finished.Count < segments.Length)
        {
            int length = segments[_finished.Count];
            if (_entries.Length != length)
                _entries = new Entry?[length];
            if (!LiftVector(work, queue))
                return null;

            _finished.Add(Collect(work));
            (_entries, _start) = ([], _start + length);
            _denominator = sharesDenominator ? _finished[0].Denominator : BigInteger.One;
        }

        return [.. _finished];
    }

    private bool LiftVector(WorkContext work, BatchQueue queue)
    {
        int run = 0;
        for (int i = _entries.Length - 1; i >= 0; i--)
        {
            work.ThrowIfCancelled();
            if (_entries[i] is not null)
                continue;
            if (_scale is null || _scale.Denominator != _denominator)
                _scale = images.ScaleBy(_denominator, work.Cancellation);

            if (TryInteger(i, _scale, work.Cancellation, out BigInteger value))
            {
                if (++run < LongRun || images.Remainders.Count < ManyPrimes)
                    continue;
                if (run == LongRun && _shortcut?.Scale.Denominator != _denominator)
                    _shortcut = Shorten(Math.Max(value.GetBitLength(), _denominator.GetBitLength()), work.Cancellation);
                if (work.Threads > 1 && queue.StopHelpers() is > 1 and var threads)
                    LiftIntegers(i, _scale, work with { Threads = threads });
            }
            else if (TryFraction(i, _scale, value, work.Cancellation))
            {
                run = 0;
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A fraction needs primes for both of its parts, so the integers after it can do with about half of them. This picks enough for
    /// integers a little longer than the given one. Only the checking primes can tell whether they were enough.
    /// </summary>
    private Shortcut? Shorten(long bits, CancellationToken cancellation)
    {
        long count = (bits + (bits / 16) + 128) / (Primes.BitsEach + 1);
        if (images.CheckCount == 0 || count > images.Remainders.Count * 2L / 3)
            return null;

        ImageSet prefix = images.Prefix((int)count, cancellation);
        return new Shortcut(prefix, prefix.ScaleBy(_denominator, cancellation));
    }

    // The entries before position `count` are shared out in turn. A thread stops at its first entry that is not an integer.
    private void LiftIntegers(int count, ImageSet.Scale known, WorkContext work) => work.For(work.Threads, thread =>
    {
        for (int i = count - 1 - thread;
            i >= 0 && (_entries[i] is not null || TryInteger(i, known, work.Cancellation, out _));
            i -= work.Threads)
            work.ThrowIfCancelled();
    });

    private bool TryInteger(int index, ImageSet.Scale known, CancellationToken cancellation, out BigInteger value) =>
        (_shortcut is (var few, var scale) && scale.Denominator == known.Denominator
            && TryInteger(few, index, scale, cancellation, out value))
        || TryInteger(images, index, known, cancellation, out value);

    private bool TryInteger(ImageSet source, int index, ImageSet.Scale known, CancellationToken cancellation, out BigInteger value)
    {
        value = source.Lift(_start + index, known, cancellation);
        if (!source.Confirms(_start + index, known, value, BigInteger.One))
            return false;

        _entries[index] = new Entry(value, known.Denominator);
        return true;
    }

    private bool TryFraction(int index, ImageSet.Scale known, BigInteger value, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        foreach (var (numerator, divisor) in RationalReconstruction.Candidates(value, images.Remainders.Modulus, cancellation))
        {
            if (!images.Confirms(_start + index, known, numerator, divisor))
                continue;

            // If the image at one prime is wrong, Euclid's algorithm finds the true fraction with that prime in both of its parts.
            BigInteger common = LongArithmetic.Gcd(numerator, divisor, cancellation);
            _denominator = LongArithmetic.Multiply(_denominator, divisor / common);
            _entries[index] = new Entry(numerator / common, _denominator);
            return true;
        }

        // Preparing the weights and lifting the entry took about as long again.
        WastedTicks = 2 * (Stopwatch.GetTimestamp() - start);
        return false;
    }

    private ScaledVector Collect(WorkContext work)
    {
        var numerators = new BigInteger[_entries.Length];
        BigInteger last = _denominator, factor = 1;
        for (int i = 0; i < numerators.Length; i++)
        {
            work.ThrowIfCancelled();
            var (numerator, own) = _entries[i].GetValueOrDefault();
            if (own != last)
                (last, factor) = (own, LongArithmetic.Divide(_denominator, own));
            numerators[i] = factor.IsOne ? numerator : LongArithmetic.Multiply(numerator, factor);
        }

        return new ScaledVector(numerators, _denominator);
    }

    private sealed record Shortcut(ImageSet Images, ImageSet.Scale Scale);

    private readonly record struct Entry(BigInteger Numerator, BigInteger Denominator);
}
