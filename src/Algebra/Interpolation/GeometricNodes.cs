using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// Newton's interpolation at the nodes 1, q, q^2, ... With u(k) = (q - 1)...(q^k - 1), both its triangular matrices are
/// Toeplitz up to diagonal factors, with the one kernel (-1)^k q^(k(k-1)/2) / u(k). So the tables are linear in the degree.
/// </summary>
internal sealed class GeometricNodes
{
    private readonly PrimeBatch _batch;
    private readonly Lanes[] _kernel, _reversedKernel, _inverseFactorials, _newtonScales;

    public GeometricNodes(Lanes ratio, int count, PrimeBatch batch)
    {
        _batch = batch;
        LaneField field = batch.Field;
        Nodes = batch.Sequence(field.One, ratio, count);
        Lanes[] inverseNodes = batch.Sequence(field.One, batch.Invert(ratio), count);
        (_kernel, _newtonScales, _inverseFactorials) = (new Lanes[count], new Lanes[count], new Lanes[count]);
        Lanes factorial = _kernel[0] = _newtonScales[0] = field.One;
        for (int k = 1; k < count; k++)
        {
            Lanes factor = field.Subtract(Nodes[k], field.One);
            factorial = field.Multiply(factorial, factor);
            _kernel[k] = field.Negate(field.Multiply(_kernel[k - 1], Nodes[k - 1]));
            _newtonScales[k] = field.Multiply(_newtonScales[k - 1], field.Multiply(factor, inverseNodes[k - 1]));
        }

        Lanes inverse = batch.Invert(factorial);
        for (int k = count - 1; k >= 0; k--)
        {
            (_inverseFactorials[k], _kernel[k]) = (inverse, field.Multiply(_kernel[k], inverse));
            inverse = field.Multiply(inverse, field.Subtract(Nodes[k], field.One));
        }

        _reversedKernel = [.. Enumerable.Reverse(_kernel)];
    }

    public Lanes[] Nodes { get; }

    /// <summary>The weight of a node in the divided difference over all nodes, up to a common factor.</summary>
    public Lanes Weight(int node) => _batch.Field.Multiply(_inverseFactorials[node], _reversedKernel[node]);

    /// <summary>From the values at the first nodes to the divided differences, each times u(k).</summary>
    [MethodImpl(Kernel.Hot)]
    public void ToNewton(Span<Lanes> values)
    {
        LaneField field = _batch.Field;
        for (int k = 0; k < values.Length; k++)
            values[k] = field.Multiply(values[k], _inverseFactorials[k]);
        for (int k = values.Length - 1; k > 0; k--)
        {
            _batch.Work.ThrowIfCancelled();
            Lanes sum = LaneProducts.Dot(field, _reversedKernel.AsSpan(_kernel.Length - 1 - k), values);
            values[k] = field.Multiply(sum, _newtonScales[k]);
        }
    }

    /// <summary>From what <see cref="ToNewton"/> gives to the ascending coefficients.</summary>
    [MethodImpl(Kernel.Hot)]
    public void ToPowers(Span<Lanes> values)
    {
        LaneField field = _batch.Field;
        for (int k = 0; k < values.Length; k++)
        {
            _batch.Work.ThrowIfCancelled();
            values[k] = field.Multiply(LaneProducts.Dot(field, values[k..], _kernel), _inverseFactorials[k]);
        }
    }
}
