using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>
/// What differs between continuous and discrete time. Each has a symmetric bilinear map B on polynomials, and g is a factor of the
/// spectrum B(g, g). A factor is stable when its zeros are strictly inside the region and it has the normal sign.
/// </summary>
internal interface ITimeDomain
{
    static abstract bool IsContinuous { get; }

    /// <summary>Subtracts B(g, g) from a spectrum.</summary>
    static abstract void SubtractSquare<T>(ReadOnlySpan<T> g, Span<T> spectrum)
        where T : struct, IScalar<T>;

    /// <summary>
    /// Replaces c by the x with B(g, x) = c, and overwrites g. The elimination is also the classical stability test: on enclosures,
    /// success proves every polynomial in g stable.
    /// </summary>
    static abstract bool TrySolve<T>(Span<T> g, Span<T> c)
        where T : struct, IScalar<T>;

    /// <summary>A stable polynomial of about the size of the factor.</summary>
    static abstract void Guess<T>(ReadOnlySpan<T> spectrum, Span<T> g)
        where T : struct, IApproximation<T>;
}
