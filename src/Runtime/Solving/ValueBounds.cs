namespace Rootsmith.Solving;

/// <summary>
/// For each coordinate, the most values that it takes at the solutions of a member for which a plan holds. That is its count at a random
/// member, since solutions that share a coordinate there do so everywhere. It spares most calls the proof of their ties when sorting.
/// </summary>
internal sealed class ValueBounds(RunnablePlan runnable)
{
    // Counting costs as much as the proofs of a few calls, and far more in a large family, so a plan must have earned it.
    private const int LeastUses = 16, MaxSolutions = 256;

    private readonly int[] _bounds = new int[runnable.Plan.Signature.Unknowns.Length];
    private int _uses;

    /// <summary>The bound, or 0 if it is not known. Threads may race to count it, and all get the same.</summary>
    public int Of(int position, CancellationToken cancellation)
    {
        if (_bounds[position] == 0 && runnable.Plan is { Count: <= MaxSolutions, HasMultiplicities: false } plan && ++_uses > LeastUses)
        {
            using var census = new Census(runnable);
            _bounds[position] = census.LoadRandomMember(cancellation) ? census.CountDistinct(position, cancellation) : plan.Count;
        }

        return _bounds[position];
    }
}
