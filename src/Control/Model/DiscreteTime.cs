using System.Runtime.CompilerServices;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>B(g, x)[k] is the mean of Σ g[i] x[i+k] and Σ x[i] g[i+k]. Polynomials are in the delay 1/z.</summary>
internal readonly struct DiscreteTime : ITimeDomain
{
    public static bool IsContinuous => false;

    public static void SubtractSquare<T>(ReadOnlySpan<T> g, Span<T> spectrum, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < g.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            Matrix.AddMultiple(-g[i], g[i..], spectrum);
        }
    }

    // Each step of Schur and Cohn's test lowers the degree of g by adding a multiple of its reverse, and eliminates the highest unknown.
    // The last loop substitutes back with the same multiples, which are kept in the entries of g that become free.
    public static bool TrySolve<T>(Span<T> g, Span<T> c, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        if (!g[0].IsPositive)
            return false;

        T inverse = g[0].Reciprocal(), two = T.From(2);
        for (int k = g.Length - 1; k > 0; k--)
        {
            cancellation.ThrowIfCancellationRequested();
            T reflection = -g[k] * inverse;
            g[0] = T.MultiplyAdd(reflection, g[k], g[0]);
            if (!g[0].IsPositive)
                return false;

            inverse = g[0].Reciprocal();
            g[k] = reflection;
            Reflect(g[1..k], reflection);
            T top = -(c[k] = two * c[k] * inverse) * T.From(0.5);
            for (int j = 1; j < k; j++)
                c[j] = T.MultiplyAdd(top, g[k - j], c[j]);
        }

        c[0] = c[0] * inverse;
        for (int k = 1; k < g.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            Reflect(c[..(k + 1)], g[k]);
        }

        return true;
    }

    public static void Guess<T>(ReadOnlySpan<T> spectrum, Span<T> g)
        where T : struct, IApproximation<T>
    {
        g.Clear();
        g[0] = spectrum[0].Exp2(spectrum[0].Log2 / 2);
    }

    /// <summary>Adds a multiple of the reversed list to the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reflect<T>(Span<T> values, T reflection)
        where T : struct, IScalar<T>
    {
        for (int i = 0, j = values.Length - 1; i <= j; i++, j--)
        {
            T left = values[i], right = values[j];
            values[i] = T.MultiplyAdd(reflection, right, left);
            values[j] = T.MultiplyAdd(reflection, left, right);
        }
    }
}
