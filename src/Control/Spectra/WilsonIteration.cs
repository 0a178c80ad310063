using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>
/// Newton's method for B(g, g) = spectrum. It is Heron's rule for a square root: average g with the solution of B(g, x) = spectrum.
/// For a positive spectrum it converges from every stable start.
/// </summary>
internal static class WilsonIteration
{
    // The first tap of a filter with a deep stop band is far smaller than the rounding errors of its large taps would allow for.
    private const int Log2OfShare = -4;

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
                settled = settled && change.Log2 < Log2Scale<TDomain, T>(spectrum, g, i) - bits;
            }

            if (settled)
                return true;
        }

        return false;
    }

    /// <summary>
    /// log₂ of what the error of a coefficient is measured against. In continuous time all are positive, so that is the coefficient itself.
    /// In discrete time any may be tiny, so it is the first, but no less than a share of the length of g, the root of lag 0.
    /// </summary>
    public static double Log2Scale<TDomain, T>(ReadOnlySpan<T> spectrum, ReadOnlySpan<T> g, int index)
        where TDomain : ITimeDomain
        where T : struct, IApproximation<T> =>
        TDomain.IsContinuous ? g[index].Log2 : double.MaxNative(g[0].Log2, spectrum[0].Log2 / 2 + Log2OfShare);
}
