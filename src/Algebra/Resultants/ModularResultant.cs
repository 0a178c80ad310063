using Rootsmith.Interpolation;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Resultants;

/// <summary>
/// The coefficients of an integer resultant, from its values modulo primes at the points of a lower set. Both the primes and the points are
/// as many as proved bounds ask for, so the result needs no check (Collins, J. ACM 18, 1971).
/// </summary>
internal sealed class ModularResultant(SylvesterPair pair, ExponentGrid points) : ModularProblem
{
    // The nodes are the powers of this. Any integer above 1 would do: the few primes modulo which they repeat are skipped.
    private const int Ratio = 3;

    private readonly Specialization _specialization = new(pair.Left, pair.Right, points.Dimension);

    // The seed would choose checking primes, and none are used.
    public override ulong Seed => 0;

    public override long? IntegerBits { get; } = pair.Bits;

    // Only finitely many primes are skipped.
    public override int MaxFailedChecks => int.MaxValue;

    public override int[] Segments(int rank) => [points.Size];

    public override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation)
    {
        var field = new LaneField(primes);
        LiveLanes live = default;
        var nodes = new GeometricNodes(field.FromInteger(Ratio), points.AxisLength, field, ref live, cancellation);
        Lanes[] values = new Lanes[points.Size], denominators = new Lanes[points.Size];
        int index = 0, split = pair.Left.Degree + 1;
        foreach (Lanes[] both in _specialization.Values(field, points, nodes.Nodes, cancellation))
        {
            (values[index], denominators[index]) =
                EuclideanResultant.Of(field, ref live, both.AsSpan(0, split), both.AsSpan(split), cancellation);
            index++;
        }

        EuclideanResultant.DivideAll(field, values, denominators);
        points.Interpolate(nodes, values, cancellation);
        return LaneImages.Of(field, values, live);
    }
}
