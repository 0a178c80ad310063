using Rootsmith.Kernels;
using Rootsmith.Modular;
using Rootsmith.Work;

namespace Rootsmith.Reconstruction;

/// <summary>
/// The one modular loop: gathers images eight primes at a time, keeps those of the lowest rank, and lifts until every
/// entry agrees with two primes that were drawn from a hash of the input and took no part in the lifting.
/// </summary>
internal sealed class ReconstructionLoop
{
    private const int Checks = 2;
    private const int BitsPerPrime = 27;

    private readonly ModularProblem problem;
    private readonly WorkContext work;
    private SplitMix random;
    private ImageSet? images;
    private VectorLifter? lifter;
    private int nextPrime, nextAttempt, failedChecks, checksWanted;

    private ReconstructionLoop(ModularProblem problem, WorkContext work)
    {
        (this.problem, this.work) = (problem, work);
        random = new SplitMix(problem.Seed);
        checksWanted = problem.IntegerBits is null ? Checks : 0;
    }

    /// <summary>The answer, or null when the problem has no image at any of the primes that its patience allows.</summary>
    public static ScaledVector[]? Run(ModularProblem problem, WorkContext work) => new ReconstructionLoop(problem, work).Run();

    private ScaledVector[]? Run()
    {
        while (true)
        {
            Gather();
            if (images is null)
            {
                if (failedChecks >= problem.Patience)
                    return null;
                continue;
            }

            int count = images.Remainders.Count;
            work.Report("primes", count);
            if (images.CheckCount < checksWanted || count <= nextAttempt)
                continue;
            if (problem.IntegerBits is { } bits && (count * 28L < bits || images.Remainders.Modulus.GetBitLength() < bits + 3))
                continue;

            // A failed attempt costs a long GCD, so attempts thin out as the numbers grow.
            nextAttempt = count + (count / 24);
            lifter ??= new VectorLifter(images, problem.Segments(images.Rank), problem.SharesDenominator);
            if (lifter.Advance(work) is not { } candidate)
                continue;
            if (problem.Accept(candidate))
                return candidate;

            (lifter, checksWanted) = (null, images.CheckCount + 1);
        }
    }

    private void Gather()
    {
        // Small answers need one batch, and should not wait for threads to start.
        var batches = new Batch[nextPrime == 0 ? 1 : Math.Max(work.Threads, 1)];
        int fresh = nextPrime > 0 && images is null ? Lanes.Count : checksWanted - (images?.CheckCount ?? 0);
        for (int i = 0; i < batches.Length; i++)
            batches[i] = NextBatch(i == 0 ? Math.Max(fresh, 0) : 0);

        var results = new ModularImage?[batches.Length][];
        work.For(batches.Length, i => results[i] = problem.Evaluate(batches[i].Primes, work.Cancellation));
        for (int i = 0; i < batches.Length; i++)
        {
            for (int lane = 0; lane < Lanes.Count; lane++)
                Take(batches[i], lane, results[i][lane]);
        }
    }

    private Batch NextBatch(int checks)
    {
        var batch = new Batch(new uint[Lanes.Count], checks, nextPrime);
        for (int lane = 0; lane < Lanes.Count; lane++)
            batch.Primes[lane] = lane < checks ? Primes.ForChecking(ref random) : Primes.At(nextPrime++);
        return batch;
    }

    private void Take(Batch batch, int lane, ModularImage? image)
    {
        if (image is null)
        {
            failedChecks += lane < batch.Checks ? 1 : 0;
            return;
        }

        if (images is null || image.Rank < images.Rank)
            (images, lifter, nextAttempt) = (new ImageSet(image.Rank), null, 0);
        if (image.Rank > images.Rank)
            return;

        if (lane < batch.Checks)
            images.AddCheck(batch.Primes[lane], image.Residues);
        else
            images.Add(batch.FirstIndex + lane - batch.Checks, image.Residues);
        SolverLimits.CheckAnswerSize((long)images.Remainders.Count * BitsPerPrime, image.Residues.Length);
    }

    /// <summary>Checking primes, then primes of the fixed list from <paramref name="FirstIndex"/> on.</summary>
    private readonly record struct Batch(uint[] Primes, int Checks, int FirstIndex);
}
