using Rootsmith.Kernels;

namespace Rootsmith.NumberFields;

/// <summary>
/// Builds the tower of a set of points modulo eight primes, a coordinate at a time, by taking monomials in lexicographic order
/// until they depend on earlier ones. That succeeds when all the points of each projection have equally many points over them.
/// </summary>
internal sealed class Staircase
{
    private readonly PointRing points;
    private readonly TracedLanes lanes;
    private readonly Echelon echelon;

    // The monomials of the tower so far, as functions on the points.
    private readonly List<Lanes[]> basis;

    public Staircase(PointRing points, TracedLanes lanes)
    {
        (this.points, this.lanes, echelon) = (points, lanes, new Echelon(points.Size, lanes));
        basis = [points.Reduce([lanes.Field.One])];
        echelon.Express(basis[0]);
    }

    public List<Lanes[]> Defining { get; } = [];

    /// <summary>
    /// Adds the next coordinate and returns null. Where the fibres differ in size, it returns instead the factor of the modulus
    /// that holds all but the smallest fibres, and this staircase is of no more use.
    /// </summary>
    public Lanes[]? Adjoin(Lanes[] coordinate)
    {
        int size = basis.Count;
        Func<Lanes[], Lanes[]>? multiply = null;
        for (Lanes[] power = coordinate; ; power = multiply(power))
        {
            if (echelon.Express(power) is { } tail)
            {
                Defining.Add([.. tail.Select(lanes.Field.Negate), lanes.Field.One, .. new Lanes[size - 1]]);
                return null;
            }

            multiply ??= points.Multiplier(coordinate);
            if (AddMultiples(power, size, multiply) is { } larger)
                return larger;
        }
    }

    /// <summary>
    /// Adds the multiples of a new power x^d by the first <paramref name="size"/> monomials. A dependency among them reads
    /// c x^d + lower powers = 0, and such c vanish together exactly where there are more than d values of x.
    /// </summary>
    private Lanes[]? AddMultiples(Lanes[] power, int size, Func<Lanes[], Lanes[]> multiply)
    {
        int start = basis.Count;
        List<int> kept = [0];
        Lanes[]? larger = null;
        basis.Add(power);
        for (int i = 1; i < size; i++)
        {
            Lanes[] monomial = multiply(basis[start - size + i]);
            if (echelon.Express(monomial) is not { } weights)
            {
                basis.Add(monomial);
                kept.Add(i);
                continue;
            }

            Lanes[] leading = [.. basis[i]];
            for (int k = 0; k < kept.Count; k++)
                LaneProducts.AddMultiple(lanes.Field, leading, basis[kept[k]], lanes.Field.Negate(weights[start + k]));
            larger = points.Zeros(larger ?? points.Modulus, leading);
        }

        return larger;
    }
}
