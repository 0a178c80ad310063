using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>Runs a <see cref="LyapunovCertificate{TDomain, T}"/> on a matrix of balls.</summary>
internal static class Stability<TDomain, TPoint>
    where TDomain : ITimeDomain
    where TPoint : struct, IApproximation<TPoint>
{
    /// <summary>
    /// Proves every matrix in the balls stable, and returns the Lyapunov matrix, which grows without bound as a pole nears the boundary.
    /// Null proves nothing.
    /// </summary>
    public static TPoint[]? Prove<TBall>(Block<TBall> a, Effort effort)
        where TBall : struct, IEnclosure<TBall>
    {
        int n = a.Rows;
        TPoint[] points = Array.ConvertAll(a.Entries, ball => ball.ToPoint<TPoint>(effort.Precision)), y = new TPoint[n * n];
        if (Matrix.Log2Determinant<TPoint>(points.ToArray(), n, effort.Cancellation) is var volume && volume is null && TDomain.IsContinuous)
            return null;

        // The geometric mean of the poles makes the doubling converge fastest.
        TPoint shift = TPoint.From(1, effort.Precision).Exp2(volume.GetValueOrDefault() / n);
        return LyapunovCertificate<TDomain, TPoint>.TryFind(points, a.Log2Radius(), y, shift, n, effort, default) ? y : null;
    }
}
