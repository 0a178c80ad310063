using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>
/// Newton's method for B(g, g) = spectrum. It is Heron's rule for a square root: average g with the solution of B(g, x) = spectrum.
/// For a positive spectrum it converges from every stable start.
/// </summary>
internal static class WilsonIteration
{
    /// <summary>
    /// Improves g until a step changes it only past the given number of bits. Scratch is twice as long as g.
    /// False when rounding has made g unstable, or keeps it from settling.
    /// </summary>
    public static bool TryConverge<TDomain, T>(
        ReadOnlySpan<T> spectrum, Span<T> g, Span<T> scratch, int bits, int steps, CancellationToken cancellation = default)
        where TDomain : ITimeDomain
        where T : struct, IApproximation<T>
    {
        Span<T> table = scratch[..g.Length], x = scratch.Slice(g.Length, g.Length);
        T half = T.From(0.5);
        for (int step = 0; step < steps; step++)
        {
            for (int i = 0; i < g.Length; i++)
                (table[i], x[i]) = (g[i], spectrum[i]);
            if (!TDomain.TrySolve(table, x, cancellation))
                return false;

            bool settled = true;
            for (int i = 0; i < g.Length; i++)
            {
                T change = x[i] - g[i];
                g[i] = T.MultiplyAdd(half, change, g[i]);
                settled = settled && change.Log2 < Scale<TDomain, T>(g, i).Log2 - bits;
            }

            if (settled)
                return true;
        }

        return false;
    }

    /// <summary>What the error of a coefficient is measured against. Only in continuous time are all of them positive.</summary>
    public static T Scale<TDomain, T>(ReadOnlySpan<T> g, int index)
        where TDomain : ITimeDomain => g[TDomain.IsContinuous ? index : 0];
}
