using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Bases;

/// <summary>
/// The tails of a basis (each element without its lead) over the rationals, from the plan that computes them modulo primes.
/// </summary>
internal sealed class TailProblem(PlanImages images, int[] lengths, ulong seed, double maxPrimes) : ModularProblem
{
    private int _primes;

    public override ulong Seed => seed;

    /// <exception cref="LimitExceededException">The coefficients are too long for the budget.</exception>
    public static ScaledVector[]? Solve(Plan plan, int[] lengths, ulong seed, long? budget, WorkContext work)
    {
        // The primes that the budget pays for: replays cost in proportion to their number, and Chinese remainders at most to its square.
        double steps = budget ?? double.PositiveInfinity;
        double affordable = Math.Min(steps / (plan.Cost + 1) * Lanes.Count, Math.Sqrt(steps / (plan.Outputs.Length + 1)));

        // The loop may take a quarter more primes than it needs, plus some batches for each thread. So that the outcome does not depend on
        // the threads, it is allowed all of those, and the budget is checked afterwards: a fraction of n bits needs 2n bits of primes.
        using var images = new PlanImages(plan, []);
        var problem = new TailProblem(images, lengths, seed, (1.25 * affordable) + (2 * Lanes.Count * (work.Threads + 2)));
        ScaledVector[]? tails = ReconstructionLoop.Run(problem, work);
        return tails is null || Array.TrueForAll(tails, tail => 2.0 * Bits(tail) <= affordable * Primes.BitsEach) ? tails : throw TooLong();
    }

    public override int[] Segments(int rank) => lengths;

    public override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation) =>
        Interlocked.Add(ref _primes, primes.Length) <= maxPrimes ? images.Evaluate(primes, cancellation) : throw TooLong();

    private static long Bits(ScaledVector tail) => tail.Numerators.Append(tail.Denominator).Max(value => value.GetBitLength());

    private static LimitExceededException TooLong() => new(ErrorIds.AnswerTooLarge, "The coefficients of the basis are past its budget.");
}
