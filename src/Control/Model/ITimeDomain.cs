using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>
/// What differs between continuous and discrete time. The spectrum of a polynomial g is |g|² on the boundary of the stable region:
/// g(s) g(-s), or g(z) g(1/z). Each domain writes it as B(g, g), with a map B that is symmetric and linear in both arguments, as a square
/// comes from a product. Here g is called stable when its zeros are strictly inside the region and its leading coefficient is positive.
/// </summary>
internal interface ITimeDomain
{
    static abstract bool IsContinuous { get; }

    /// <summary>Subtracts B(g, g) from a spectrum.</summary>
    static abstract void SubtractSquare<T>(ReadOnlySpan<T> g, Span<T> spectrum, CancellationToken cancellation = default)
        where T : struct, IScalar<T>;

    /// <summary>
    /// Replaces c by the x with B(g, x) = c, and overwrites g. The elimination is also the classical stability test: on enclosures,
    /// success proves every polynomial in g stable.
    /// </summary>
    static abstract bool TrySolve<T>(Span<T> g, Span<T> c, CancellationToken cancellation = default)
        where T : struct, IScalar<T>;

    /// <summary>A stable polynomial of about the size of the factor.</summary>
    static abstract void Guess<T>(ReadOnlySpan<T> spectrum, Span<T> g)
        where T : struct, IApproximation<T>;
}
