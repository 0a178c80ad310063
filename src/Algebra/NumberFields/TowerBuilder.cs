using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>
/// Builds the tower of a set of points modulo eight primes, a coordinate at a time, by taking monomials in lexicographic order
/// until they depend on earlier ones. That succeeds when all the points of each projection have equally many points over them.
/// </summary>
internal sealed class TowerBuilder
{
    private readonly PointRing _points;
    private readonly TracedLanes _lanes;
    private readonly LinearDependencies _dependencies;

    // The monomials of the tower so far, as functions on the points.
    private readonly List<Lanes[]> _basis;

    public TowerBuilder(PointRing points, TracedLanes lanes)
    {
        (_points, _lanes, _dependencies) = (points, lanes, new LinearDependencies(points.Size, lanes));
        _basis = [points.Reduce([lanes.Field.One])];
        _dependencies.Express(_basis[0]);
    }

    public List<Lanes[]> Defining { get; } = [];

    /// <summary>
    /// Adds the next coordinate and returns null. Where the fibres differ in size, it returns instead the factor of the modulus
    /// that holds all but the smallest fibres, and this builder is of no more use.
    /// </summary>
    public Lanes[]? Adjoin(Lanes[] coordinate)
    {
        int size = _basis.Count;
        Func<Lanes[], Lanes[]>? multiply = null;
        for (Lanes[] power = coordinate; ; power = multiply(power))
        {
            if (_dependencies.Express(power) is { } tail)
            {
                Defining.Add([.. tail.Select(_lanes.Field.Negate), _lanes.Field.One, .. new Lanes[size - 1]]);
                return null;
            }

            multiply ??= _points.Multiplier(coordinate);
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
        int start = _basis.Count;
        List<int> kept = [0];
        Lanes[]? larger = null;
        _basis.Add(power);
        for (int i = 1; i < size; i++)
        {
            Lanes[] monomial = multiply(_basis[start - size + i]);
            if (_dependencies.Express(monomial) is not { } weights)
            {
                _basis.Add(monomial);
                kept.Add(i);
                continue;
            }

            Lanes[] leading = [.. _basis[i]];
            for (int k = 0; k < kept.Count; k++)
                LaneProducts.AddMultiple(_lanes.Field, leading, _basis[kept[k]], _lanes.Field.Negate(weights[start + k]));
            larger = _points.Zeros(larger ?? _points.Modulus, leading);
        }

        return larger;
    }
}
