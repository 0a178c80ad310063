using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Resultants;

/// <summary>Interpolation in one variable at the nodes 0, 1, 2, ..., modulo eight primes, in place and in two steps.</summary>
internal sealed class NewtonInterpolation
{
    private readonly LaneField _field;
    private readonly Lanes[] _nodes, _inverseFactorials;

    public NewtonInterpolation(LaneField field, int length)
    {
        (_field, _nodes, _inverseFactorials) = (field, new Lanes[length], new Lanes[length]);
        Lanes factorial = field.One;
        for (int i = 1; i < length; i++)
            factorial = field.Multiply(factorial, _nodes[i] = field.Add(_nodes[i - 1], field.One));

        _inverseFactorials[^1] = field.Invert(factorial);
        for (int i = length - 1; i > 0; i--)
            _inverseFactorials[i - 1] = field.Multiply(_inverseFactorials[i], _nodes[i]);
    }

    /// <summary>From values to the coefficients of 1, x, x (x - 1), ...</summary>
    [MethodImpl(Kernel.Hot)]
    public void DividedDifferences(Span<Lanes> line, CancellationToken cancellation)
    {
        for (int order = 1; order < line.Length; order++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = line.Length - 1; i >= order; i--)
                line[i] = _field.Subtract(line[i], line[i - 1]);
        }

        for (int i = 2; i < line.Length; i++)
            line[i] = _field.Multiply(line[i], _inverseFactorials[i]);
    }

    /// <summary>From those coefficients to the ones of the powers of x.</summary>
    [MethodImpl(Kernel.Hot)]
    public void ToMonomials(Span<Lanes> line, CancellationToken cancellation)
    {
        for (int node = line.Length - 2; node > 0; node--)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = node; i < line.Length - 1; i++)
                line[i] = _field.Subtract(line[i], _field.Multiply(_nodes[node], line[i + 1]));
        }
    }
}
