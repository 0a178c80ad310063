using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>
/// Builds the tower whose zeros are a set of points, modulo eight primes and one coordinate at a time. Monomials are taken in
/// lexicographic order, as functions on the points. The first power of a coordinate that depends on the earlier monomials gives its
/// defining polynomial. That needs all fibres to have the same size, where a fibre is the set of values that the coordinate takes at
/// the points which agree in all earlier coordinates. For (0, 0), (0, 1) and (1, 0) the sizes are 2 and 1, so the set must be split.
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
    /// c x^d + lower powers = 0, with c in the earlier coordinates. On a fibre with more than d values of x, that forces c = 0. So the
    /// common zeros of all these c are the points of the larger fibres, and their factor of the modulus is returned.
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
