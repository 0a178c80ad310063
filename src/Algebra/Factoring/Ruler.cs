using System.Collections.Concurrent;
using Rootsmith.Interpolation;
using Rootsmith.Modular;

namespace Rootsmith.Factoring;

/// <summary>The nodes s = 1, q, q^2, ... at which all lines of one batch of primes are sampled. Threads may share it.</summary>
internal sealed class Ruler(PrimeBatch batch)
{
    private readonly Lanes _ratio = batch.Random();
    private readonly ConcurrentDictionary<int, Lanes[]> _vanishing = [];
    private GeometricNodes? _nodes;

    /// <summary>A random r. The sum f₀ + r f₁ + r² f₂ + ... of fractions almost surely has their least common denominator.</summary>
    public Lanes Mixer { get; } = batch.Random();

    /// <summary>At least this many nodes.</summary>
    public GeometricNodes Nodes(int count) =>
        _nodes is { } known && known.Nodes.Length >= count ? known : _nodes = batch.Nodes(_ratio, 2 * count);

    /// <summary>Turns values at the first nodes into ascending coefficients, in place.</summary>
    public Lanes[] Interpolate(Lanes[] values)
    {
        GeometricNodes nodes = Nodes(values.Length);
        nodes.ToNewton(values);
        nodes.ToPowers(values);
        return values;
    }

    /// <summary>The monic polynomial whose roots are the first nodes: s^count, less the polynomial that interpolates s^count.</summary>
    public Lanes[] Vanishing(int count) => _vanishing.GetOrAdd(count, length =>
        [.. Interpolate(batch.Sequence(batch.Field.Negate(batch.Field.One), batch.Power(_ratio, length), length)), batch.Field.One]);
}
