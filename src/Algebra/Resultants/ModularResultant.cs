using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Resultants;

/// <summary>
/// The coefficients of an integer resultant, from its values modulo primes at the points of a lower set.
/// Both the primes and the points are as many as proved bounds ask for, so the result needs no check.
/// </summary>
internal sealed class ModularResultant(SylvesterPair pair, ExponentGrid points) : ModularProblem
{
    private readonly Specialization _specialization = new(pair.Left, pair.Right, points.Dimension);

    public override ulong Seed => 0;

    public override long? IntegerBits { get; } = pair.Bits;

    // Only finitely many primes are skipped.
    public override int Patience => int.MaxValue;

    public override int[] Segments(int rank) => [points.Size];

    public override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation)
    {
        var field = new LaneField(primes);
        var lanes = new Lockstep(field);
        Lanes[] values = new Lanes[points.Size], denominators = new Lanes[points.Size];
        Lanes product = field.One;
        int index = 0;
        foreach (Lanes[] both in _specialization.Values(field, points, cancellation))
        {
            int split = pair.Left.Degree + 1;
            (Lanes numerator, denominators[index]) = EuclideanResultant.Of(lanes, both.AsSpan(0, split), both.AsSpan(split), cancellation);
            values[index] = field.Multiply(numerator, product);
            product = field.Multiply(product, denominators[index++]);
        }

        // One inversion serves all the points.
        Lanes inverse = field.Invert(product);
        while (--index >= 0)
            (values[index], inverse) = (field.Multiply(values[index], inverse), field.Multiply(inverse, denominators[index]));

        points.Interpolate(field, values, cancellation);
        return LaneImages.Of(field, values, lanes.Dropped);
    }
}
