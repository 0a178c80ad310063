using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>A problem whose images are computed modulo one prime at a time, and not on lanes.</summary>
internal abstract class PrimeByPrimeProblem : ModularProblem
{
    // Only finitely many primes are skipped.
    public override int MaxFailedChecks => int.MaxValue;

    public sealed override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation) =>
        Array.ConvertAll(primes.ToArray(), prime => Image(new PrimeField(prime), cancellation));

    /// <summary>The answer in this field, or null for a prime to skip.</summary>
    protected abstract ModularImage? Image(PrimeField field, CancellationToken cancellation);
}
