using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>
/// A modular problem whose computation branches on whether values are zero, so that even the kind of its answer may differ from
/// prime to prime. Its path is the list of the positions of the leading entries that it meets, such as the degrees of the remainders in
/// Euclid's algorithm. A value that is not zero can be zero modulo an unlucky prime, but never the reverse. So where that prime's path
/// first differs from the true one it is lower, and the true path is the lexicographically greatest. This refines the usual rule to keep
/// the GCDs of lowest degree, and it also tells a true zero divisor from one that only some primes meet.
/// </summary>
/// <typeparam name="TKind">What the vectors of an answer mean. It must follow from the path.</typeparam>
internal abstract class BranchingProblem<TKind>(IEnumerable<ScaledVector> input) : ModularProblem
{
    private readonly Lock _gate = new();
    private Best? _best;

    public sealed override ulong Seed { get; } =
        Digest.Of(input.SelectMany(vector => vector.Numerators.Append(vector.Denominator).Append(vector.Numerators.Length)));

    // Only finitely many primes are skipped.
    public sealed override int MaxFailedChecks => int.MaxValue;

    public sealed override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation)
    {
        var lanes = new TracedLanes(new LaneField(primes), cancellation);
        return Compute(lanes) is var (kind, vectors) && Rank([.. lanes.Path], kind, vectors) is { } rank
            ? LaneImages.Of(lanes.Field, [.. vectors.SelectMany(vector => vector)], lanes.Live, rank)
            : new ModularImage?[Lanes.Count];
    }

    public sealed override int[] Segments(int rank) => _best!.Segments;

    public sealed override bool Accept(ScaledVector[] candidate) => Accept(_best!.Kind, candidate);

    protected (TKind Kind, ScaledVector[] Vectors) Run(WorkContext work)
    {
        ScaledVector[] vectors = ReconstructionLoop.Run(this, work)!;
        return (_best!.Kind, vectors);
    }

    /// <summary>The answer in the lanes that stay live, or null to skip all eight primes.</summary>
    protected abstract (TKind Kind, Lanes[][] Vectors)? Compute(TracedLanes lanes);

    protected virtual bool Accept(TKind kind, ScaledVector[] candidate) => true;

    /// <summary>The reconstruction loop keeps the lowest rank, so each better path gets a lower one. Null is for a worse path.</summary>
    private int? Rank(int[] path, TKind kind, Lanes[][] vectors)
    {
        lock (_gate)
        {
            int order = _best is null ? 1 : path.AsSpan().SequenceCompareTo(_best.Path);
            if (order > 0)
                _best = new Best(path, (_best?.Rank ?? 0) - 1, kind, Array.ConvertAll(vectors, vector => vector.Length));
            return order < 0 ? null : _best!.Rank;
        }
    }

    private sealed record Best(int[] Path, int Rank, TKind Kind, int[] Segments);
}
