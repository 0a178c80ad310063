using System.Diagnostics;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>
/// The one modular loop: gathers images eight primes at a time, keeps those of the lowest rank, and lifts until every entry agrees
/// with two checking primes. These are drawn from the problem's seed, and take no part in the lifting.
/// </summary>
/// <remarks>
/// The loop ends even when the images never agree, as they may on a faulty processor or runtime. It stops with an error when a batch
/// that is computed twice gives two results, when prime after prime has no usable image, or when the modulus passes its limit.
/// </remarks>
internal sealed class ReconstructionLoop
{
    // A wrong entry agrees with one checking prime by a chance of about 2^-27. Each result that the problem rejects adds a checking
    // prime, so chance cannot explain reaching the maximum.
    private const int Checks = 2, MaxChecks = 32;

    // From one attempt to lift to the next, the primes grow by a fifth at most. Callers with a budget of primes rely on this.
    private const int MaxGapDivisor = 5;

    // The first batch is computed again at this many primes, and at each fourfold. That adds less than one part in 200.
    private const int FirstRepeat = 2_048;

    // An input within the limits spoils only a small share of the 3.5 million checking primes, so never this many in a row.
    private const int MaxUnusableChecks = 256;

    private const int MaxPrimes = SolverLimits.MaxModulusBits / Primes.BitsEach;

    private readonly ModularProblem _problem;
    private readonly WorkContext _work;
    private readonly BatchQueue _queue;
    private SplitMix _random;
    private ImageSet? _images;
    private VectorLifter? _lifter;
    private Batch? _first;
    private int _checksWanted, _unusableChecks, _unusablePrimes, _nextAttempt, _nextRepeat = FirstRepeat;

    // Positions in the fixed list: up to where its batches have been taken, and up to where the last attempt allowed for more.
    private int _taken, _horizon;
    private bool _lastBatchWasUnusable;
    private long _imageTicks;

    private ReconstructionLoop(ModularProblem problem, WorkContext work, BatchQueue queue)
    {
        (_problem, _work, _queue) = (problem, work, queue);
        _random = new SplitMix(problem.Seed);
        _checksWanted = problem.IntegerBits is null ? Checks : 0;
    }

    private int Count => _images?.Count ?? 0;

    // The position in the fixed list up to which threads may compute ahead: at least two batches for each.
    private int Horizon => Math.Max(_horizon, _taken + (2 * Lanes.Count * _work.Threads));

    /// <summary>The answer, or null when there is no image before <see cref="ModularProblem.MaxFailedChecks"/> is reached.</summary>
    public static ScaledVector[]? Run(ModularProblem problem, WorkContext work)
    {
        using var queue = new BatchQueue(problem, work);
        return new ReconstructionLoop(problem, work, queue).Run();
    }

    private static InvalidOperationException Disagreement(string how) => new(
        $"The results modulo different primes do not fit together: {how}. This is a fault of Rootsmith, or of the runtime or the "
        + "processor that it runs on, and not of the input. Please report it.");

    private ScaledVector[]? Run()
    {
        for (bool isFirst = true; ; isFirst = false)
        {
            // Small answers need one batch, and should not wait for threads to start.
            Gather(withHelpers: !isFirst || _problem.IsCostly);
            if (_images is null && _unusableChecks >= _problem.MaxFailedChecks)
                return null;
            if (_unusableChecks >= MaxUnusableChecks || _unusablePrimes > MaxPrimes)
                throw Disagreement("one prime after another gives no usable result");

            _work.Report("primes", Count);
            if (IsAttemptDue() && Attempt() is { } answer)
                return answer;
            SolverLimits.CheckAnswerSize((long)Count * Primes.BitsEach, _images?.Length ?? 0);
            if (Count >= _nextRepeat)
                RepeatFirstBatch();
        }
    }

    private void Gather(bool withHelpers)
    {
        // The fixed list may hold many bad primes in a row. Only primes drawn at random can show that all primes are bad.
        int missing = _checksWanted - (_images?.Checks.Count ?? 0);
        int count = !_lastBatchWasUnusable ? Math.Max(missing, 0) : _images is null ? Lanes.Count : Math.Max(missing, 1);
        Span<uint> checks = stackalloc uint[Math.Min(count, Lanes.Count)];
        foreach (ref uint prime in checks)
        {
            do
                prime = Primes.ForChecking(ref _random);
            while (!_problem.Takes(prime));
        }

        Batch own = _queue.Reserve(checks);
        if (withHelpers && _work.Threads > 1)
            _queue.StartHelpers(Horizon);
        long start = Stopwatch.GetTimestamp();
        _queue.Compute(own);
        _imageTicks += Stopwatch.GetTimestamp() - start;
        TakeFinishedBatches();
    }

    private void TakeFinishedBatches()
    {
        while (_queue.TryTake(Horizon) is { } batch)
        {
            _lastBatchWasUnusable = true;
            for (int lane = 0; lane < Lanes.Count; lane++)
                _lastBatchWasUnusable &= !Take(batch, lane);
            _first ??= _lastBatchWasUnusable ? null : batch;
        }
    }

    // Returns whether the lane had an image of the lowest rank so far.
    private bool Take(Batch batch, int lane)
    {
        bool isCheck = lane < batch.Checks;
        for (bool isPassed = isCheck; !isPassed;)
            isPassed = Primes.At(_taken++) == batch.Primes[lane];
        if (batch.Images![lane] is not { } image || image.Rank > _images?.Rank)
        {
            (isCheck ? ref _unusableChecks : ref _unusablePrimes)++;
            return false;
        }

        if (_images is null || image.Rank < _images.Rank)
            (_images, _lifter, _nextAttempt, _horizon) = (new ImageSet(image.Rank, image.Residues.Length), null, 0, 0);
        if (!isCheck)
            _images.Add(_taken - 1, image.Residues);
        else if (_images.Checks.Count < Math.Max(_checksWanted, Lanes.Count))
            _images.AddCheck(batch.Primes[lane], image.Residues);
        _unusableChecks = isCheck ? 0 : _unusableChecks;
        return true;
    }

    // A proved bound tells when to lift: the modulus needs its bits, one for the sign, and two to keep clear of the ambiguous middle.
    private bool IsAttemptDue() =>
        _images?.Checks.Count >= _checksWanted && Count > _nextAttempt
        && (_problem.IntegerBits is not { } bits
            || (Count * (Primes.BitsEach + 1L) >= bits && _images.Remainders.Modulus.GetBitLength() >= bits + 3));

    private ScaledVector[]? Attempt()
    {
        // Segments and Accept are called only while no batch is being computed, and when no batch has shown a lower rank.
        if (_lifter is null && !IsRankSettled())
            return null;
        _lifter ??= new VectorLifter(_images!, _problem.Segments(_images!.Rank), _problem);

        // The attempt may fail, so the helpers go on. The lifter stops them when it has work for them.
        _horizon = _taken + (Count / MaxGapDivisor) + (Lanes.Count * _work.Threads);
        if (_work.Threads > 1 && Count > Lanes.Count)
            _queue.StartHelpers(Horizon);
        if (_lifter.Advance(_work, _queue) is not { } candidate)
        {
            // Chooses when to try lifting again. If the primes grow by a share s between attempts, failed attempts cost about waste / s in
            // all, and needless images cost s / 2 of the time for all images. This s minimises the sum. It affects only speed.
            double share = Math.Min(Math.Sqrt(2.0 * _lifter.WastedTicks / (_imageTicks + 1)), 1.0 / MaxGapDivisor);
            _nextAttempt = Math.Min(Count + (int)(Count * share), MaxPrimes);
            return null;
        }

        if (!IsRankSettled())
            return null;
        if (_problem.Accept(candidate))
            return candidate;
        (_lifter, _checksWanted, _nextAttempt) = (null, _images!.Checks.Count + 1, Count);
        return _checksWanted > MaxChecks ? throw Disagreement("each result that they confirm fails its last test") : null;
    }

    private bool IsRankSettled()
    {
        _queue.Finish();
        return !_queue.HoldsRankBelow(_images!.Rank);
    }

    // Each prime moves to the next lane, so that a fault in one lane shows too.
    private void RepeatFirstBatch()
    {
        _nextRepeat *= 4;
        uint[] rotated = [_first!.Primes[Lanes.Count - 1], .. _first.Primes.AsSpan(0, Lanes.Count - 1)];
        ModularImage?[] again = _problem.Evaluate(rotated, _work.Cancellation);
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            if (_first.Images![lane] is { } then && again[(lane + 1) % Lanes.Count] is { } now && then.Rank == now.Rank
                && !then.Residues.AsSpan().SequenceEqual(now.Residues))
                throw Disagreement("the same computation gave two different results");
        }
    }
}
