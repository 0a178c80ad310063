using System.Runtime.CompilerServices;
using Rootsmith.Kernels;

namespace Rootsmith.Interpolation;

/// <summary>
/// Newton's interpolation at the nodes 1, q, q^2, ... With u(k) = (q - 1)...(q^k - 1), both its triangular matrices are
/// Toeplitz up to diagonal factors, with the one kernel (-1)^k q^(k(k-1)/2) / u(k). So the tables are linear in the degree.
/// </summary>
internal sealed class GeometricNodes
{
    private readonly PrimeBatch batch;
    private readonly Lanes[] kernel, reversedKernel, inverseFactorials, newtonScales;

    public GeometricNodes(Lanes ratio, int count, PrimeBatch batch)
    {
        this.batch = batch;
        LaneField field = batch.Field;
        Nodes = batch.Sequence(field.One, ratio, count);
        Lanes[] inverseNodes = batch.Sequence(field.One, batch.Invert(ratio), count);
        (kernel, newtonScales, inverseFactorials) = (new Lanes[count], new Lanes[count], new Lanes[count]);
        Lanes factorial = kernel[0] = newtonScales[0] = field.One;
        for (int k = 1; k < count; k++)
        {
            Lanes factor = field.Subtract(Nodes[k], field.One);
            factorial = field.Multiply(factorial, factor);
            kernel[k] = field.Negate(field.Multiply(kernel[k - 1], Nodes[k - 1]));
            newtonScales[k] = field.Multiply(newtonScales[k - 1], field.Multiply(factor, inverseNodes[k - 1]));
        }

        Lanes inverse = batch.Invert(factorial);
        for (int k = count - 1; k >= 0; k--)
        {
            (inverseFactorials[k], kernel[k]) = (inverse, field.Multiply(kernel[k], inverse));
            inverse = field.Multiply(inverse, field.Subtract(Nodes[k], field.One));
        }

        reversedKernel = [.. Enumerable.Reverse(kernel)];
    }

    public Lanes[] Nodes { get; }

    /// <summary>The weight of a node in the divided difference over all nodes, up to a common factor.</summary>
    public Lanes Weight(int node) => batch.Field.Multiply(inverseFactorials[node], reversedKernel[node]);

    /// <summary>From the values at the first nodes to the divided differences, each times u(k).</summary>
    [MethodImpl(Kernel.Hot)]
    public void ToNewton(Span<Lanes> values)
    {
        LaneField field = batch.Field;
        for (int k = 0; k < values.Length; k++)
            values[k] = field.Multiply(values[k], inverseFactorials[k]);
        for (int k = values.Length - 1; k > 0; k--)
        {
            batch.Work.ThrowIfCancelled();
            Lanes sum = LaneProducts.Dot(field, reversedKernel.AsSpan(kernel.Length - 1 - k), values);
            values[k] = field.Multiply(sum, newtonScales[k]);
        }
    }

    /// <summary>From what <see cref="ToNewton"/> gives to the ascending coefficients.</summary>
    [MethodImpl(Kernel.Hot)]
    public void ToPowers(Span<Lanes> values)
    {
        LaneField field = batch.Field;
        for (int k = 0; k < values.Length; k++)
        {
            batch.Work.ThrowIfCancelled();
            values[k] = field.Multiply(LaneProducts.Dot(field, values[k..], kernel), inverseFactorials[k]);
        }
    }
}
