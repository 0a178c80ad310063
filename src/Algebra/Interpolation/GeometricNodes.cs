using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// Newton's interpolation in one variable at the nodes 1, q, q^2, ..., modulo eight primes. It takes two steps, from values to divided
/// differences and from those to coefficients, and each is a product with a triangular matrix. Write u(k) = (q - 1)...(q^k - 1). At
/// these nodes, the entries of both matrices are (-1)^k q^(k(k-1)/2) / u(k) on the k-th diagonal, up to factors for rows and columns.
/// So the tables are as long as the list of nodes, and each entry of a result is one dot product.
/// </summary>
internal sealed class GeometricNodes
{
    private readonly LaneField _field;
    private readonly CancellationToken _cancellation;
    private readonly Lanes[] _kernel, _reversedKernel, _inverseFactorials, _newtonScales;

    /// <summary>Drops from <paramref name="live"/> the lanes in which the nodes are not distinct.</summary>
    public GeometricNodes(Lanes ratio, int count, LaneField field, ref LiveLanes live, CancellationToken cancellation)
    {
        (_field, _cancellation) = (field, cancellation);
        Nodes = Sequence(field, field.One, ratio, count);
        Lanes[] inverseNodes = Sequence(field, field.One, field.Invert(ratio), count);
        (_kernel, _newtonScales, _inverseFactorials) = (new Lanes[count], new Lanes[count], new Lanes[count]);
        Lanes factorial = _kernel[0] = _newtonScales[0] = field.One;
        for (int k = 1; k < count; k++)
        {
            Lanes factor = field.Subtract(Nodes[k], field.One);
            factorial = field.Multiply(factorial, factor);
            _kernel[k] = field.Negate(field.Multiply(_kernel[k - 1], Nodes[k - 1]));
            _newtonScales[k] = field.Multiply(_newtonScales[k - 1], field.Multiply(factor, inverseNodes[k - 1]));
        }

        live.Require(field.Multiply(ratio, factorial));
        Lanes inverse = field.Invert(factorial);
        for (int k = count - 1; k >= 0; k--)
        {
            (_inverseFactorials[k], _kernel[k]) = (inverse, field.Multiply(_kernel[k], inverse));
            inverse = field.Multiply(inverse, field.Subtract(Nodes[k], field.One));
        }

        _reversedKernel = [.. Enumerable.Reverse(_kernel)];
    }

    public Lanes[] Nodes { get; }

    /// <summary>The first terms of a geometric sequence.</summary>
    public static Lanes[] Sequence(LaneField field, Lanes first, Lanes ratio, int count)
    {
        var terms = new Lanes[count];
        for (int i = 0; i < count; i++, first = field.Multiply(first, ratio))
            terms[i] = first;
        return terms;
    }

    /// <summary>The weight of a node in the divided difference over all nodes, up to a common factor.</summary>
    public Lanes Weight(int node) => _field.Multiply(_inverseFactorials[node], _reversedKernel[node]);

    /// <summary>From the values at the first nodes to the divided differences, each times u(k).</summary>
    [MethodImpl(Kernel.Hot)]
    public void ToNewton(Span<Lanes> values)
    {
        LaneField field = _field;
        for (int k = 0; k < values.Length; k++)
            values[k] = field.Multiply(values[k], _inverseFactorials[k]);
        for (int k = values.Length - 1; k > 0; k--)
        {
            _cancellation.ThrowIfCancellationRequested();
            Lanes sum = LaneProducts.Dot(field, _reversedKernel.AsSpan(_kernel.Length - 1 - k), values);
            values[k] = field.Multiply(sum, _newtonScales[k]);
        }
    }

    /// <summary>From what <see cref="ToNewton"/> gives to the ascending coefficients.</summary>
    [MethodImpl(Kernel.Hot)]
    public void ToPowers(Span<Lanes> values)
    {
        LaneField field = _field;
        for (int k = 0; k < values.Length; k++)
        {
            _cancellation.ThrowIfCancellationRequested();
            values[k] = field.Multiply(LaneProducts.Dot(field, values[k..], _kernel), _inverseFactorials[k]);
        }
    }
}
