using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>
/// The one modular loop: gathers images eight primes at a time, keeps those of the lowest rank, and lifts until every
/// entry agrees with two primes that were drawn from a hash of the input and took no part in the lifting.
/// </summary>
internal sealed class ReconstructionLoop
{
    private const int Checks = 2;

    // From here on, one GCD costs more than thousands of images of a small plan.
    private const int ManyPrimes = 4_000;

    private readonly ModularProblem _problem;
    private readonly WorkContext _work;
    private SplitMix _random;
    private ImageSet? _images;
    private VectorLifter? _lifter;
    private int _nextPrime, _nextAttempt, _failedChecks, _checksWanted;

    private ReconstructionLoop(ModularProblem problem, WorkContext work)
    {
        (_problem, _work) = (problem, work);
        _random = new SplitMix(problem.Seed);
        _checksWanted = problem.IntegerBits is null ? Checks : 0;
    }

    /// <summary>The answer, or null when the problem has no image at any of the primes that its patience allows.</summary>
    public static ScaledVector[]? Run(ModularProblem problem, WorkContext work) => new ReconstructionLoop(problem, work).Run();

    private ScaledVector[]? Run()
    {
        while (true)
        {
            Gather();
            if (_images is null)
            {
                if (_failedChecks >= _problem.MaxFailedChecks)
                    return null;
                continue;
            }

            int count = _images.Remainders.Count;
            _work.Report("primes", count);
            if (_images.CheckCount < _checksWanted || count <= _nextAttempt)
                continue;
            if (_problem.IntegerBits is { } bits && (count * 28L < bits || _images.Remainders.Modulus.GetBitLength() < bits + 3))
                continue;

            // A failed attempt costs a long GCD, so attempts thin out as the numbers grow.
            _nextAttempt = count + (count / (count < ManyPrimes ? 24 : 5));
            _lifter ??= new VectorLifter(_images, _problem.Segments(_images.Rank), _problem.SharesDenominator);
            if (_lifter.Advance(_work) is not { } candidate)
                continue;
            if (_problem.Accept(candidate))
                return candidate;

            (_lifter, _checksWanted) = (null, _images.CheckCount + 1);
        }
    }

    private void Gather()
    {
        // Small answers need one batch, and should not wait for threads to start.
        var batches = new Batch[_nextPrime == 0 && !_problem.IsCostly ? 1 : Math.Max(_work.Threads, 1)];
        int fresh = _nextPrime > 0 && _images is null ? Lanes.Count : _checksWanted - (_images?.CheckCount ?? 0);
        for (int i = 0; i < batches.Length; i++)
            batches[i] = NextBatch(i == 0 ? Math.Max(fresh, 0) : 0);

        var results = new ModularImage?[batches.Length][];
        _work.For(batches.Length, i => results[i] = _problem.Evaluate(batches[i].Primes, _work.Cancellation));
        for (int i = 0; i < batches.Length; i++)
        {
            for (int lane = 0; lane < Lanes.Count; lane++)
                Take(batches[i], lane, results[i][lane]);
        }
    }

    private Batch NextBatch(int checks)
    {
        var batch = new Batch(new uint[Lanes.Count], checks, _nextPrime);
        for (int lane = 0; lane < Lanes.Count; lane++)
            batch.Primes[lane] = lane < checks ? Primes.ForChecking(ref _random) : Primes.At(_nextPrime++);
        return batch;
    }

    private void Take(Batch batch, int lane, ModularImage? image)
    {
        if (image is null)
        {
            _failedChecks += lane < batch.Checks ? 1 : 0;
            return;
        }

        if (_images is null || image.Rank < _images.Rank)
            (_images, _lifter, _nextAttempt) = (new ImageSet(image.Rank), null, 0);
        if (image.Rank > _images.Rank)
            return;

        if (lane < batch.Checks)
            _images.AddCheck(batch.Primes[lane], image.Residues);
        else
            _images.Add(batch.FirstIndex + lane - batch.Checks, image.Residues);
        SolverLimits.CheckAnswerSize((long)_images.Remainders.Count * Primes.BitsEach, image.Residues.Length);
    }

    /// <summary>Checking primes, then primes of the fixed list from <paramref name="FirstIndex"/> on.</summary>
    private readonly record struct Batch(uint[] Primes, int Checks, int FirstIndex);
}
