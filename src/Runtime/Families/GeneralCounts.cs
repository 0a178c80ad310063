using Rootsmith.Language;

namespace Rootsmith.Families;

/// <summary>
/// The coincidences that a whole family has, such as the two elbows of an arm that share a cosine. They are counted once, at a random
/// member. Solutions move continuously, so those that coincide at almost all values do so at every member for which the plan holds.
/// Threads may race to count, and all get the same.
/// </summary>
internal sealed class GeneralCounts(PlanSet plans, Signature signature)
{
    private const int NotCounted = -1;

    // Counting costs as much as proving equal coordinates in a few exact solves, and far more with many solutions. So for sorting it is
    // done only after LeastUses solves, and only up to MaxSolutions.
    private const int LeastUses = 16, MaxSolutions = 256;

    private readonly int[] _zeros = Uncounted(signature), _distinct = Uncounted(signature);
    private int _uses;

    /// <summary>The solutions at which a coordinate is always 0; null until a census is given to count them with.</summary>
    public int? Zeros(int coordinate, Census? census, CancellationToken cancellation)
    {
        if (_zeros[coordinate] == NotCounted && census?.LoadRandomMember(cancellation) == true)
            _zeros[coordinate] = census.CountAt(coordinate, 0, 0);
        return _zeros[coordinate] == NotCounted ? null : _zeros[coordinate];
    }

    /// <summary>The most values that a coordinate takes; null until a census is given to count them with.</summary>
    public int? Distinct(int coordinate, Census? census, CancellationToken cancellation)
    {
        if (_distinct[coordinate] == NotCounted && census?.LoadRandomMember(cancellation) == true)
            _distinct[coordinate] = census.CountDistinct(coordinate, cancellation);
        return _distinct[coordinate] == NotCounted ? null : _distinct[coordinate];
    }

    /// <summary>The same for sorting exact solutions, where it spares the proof of ties; 0 if it is not known.</summary>
    public int BoundForSorting(int unknown, CancellationToken cancellation)
    {
        if (_distinct[unknown] == NotCounted && Interlocked.Increment(ref _uses) == LeastUses + 1
            && plans.GetExact(new(cancellation))
                is { Plan: { Count: <= MaxSolutions, HasMultiplicities: false, HasUnitParameter: false } } plan)
        {
            using var census = new Census(plan);
            for (int i = 0; i < signature.Unknowns.Length; i++)
                Distinct(i, census, cancellation);
        }

        return Math.Max(_distinct[unknown], 0);
    }

    private static int[] Uncounted(Signature signature) => [.. Enumerable.Repeat(NotCounted, signature.Unknowns.Length
        + signature.Radicals.Length + signature.IsStrict.Length + signature.Conditions.Sum(condition => condition.CoefficientCount))];
}
