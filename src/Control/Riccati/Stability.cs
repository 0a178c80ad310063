using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>What the Lyapunov equation with the weight I says about a matrix of balls, which is not empty.</summary>
internal static class Stability<TDomain, TPoint>
    where TDomain : ITimeDomain
    where TPoint : struct, IApproximation<TPoint>
{
    /// <summary>Whether a <see cref="LyapunovCertificate{TDomain, T}"/> shows every matrix in the balls to be stable.</summary>
    public static bool IsProved<TBall>(Block<TBall> a, Effort effort)
        where TBall : struct, IEnclosure<TBall> => Round(a, effort) is var (points, shift)
        && LyapunovCertificate<TDomain, TPoint>.TryFind(points, a.Log2Radius(), new TPoint[points.Length], shift, a.Rows, effort, default);

    /// <summary>One over the size of the solution. As a pole nears the boundary, this falls in proportion to its distance.</summary>
    public static double Distance<TBall>(Block<TBall> a, Effort effort)
        where TBall : struct, IEnclosure<TBall>
    {
        TPoint[] y = Block<TPoint>.Identity(a.Rows).Entries;
        return Round(a, effort) is var (points, shift)
            && Doubling<TDomain, TPoint>.TrySolveLyapunov(points, y, shift, a.Rows, Plain.Bits(0), effort, default)
                ? 1 / Math.Sqrt(TPoint.Dot(y, y).ToDouble())
                : 0;
    }

    /// <summary>The centres, and the geometric mean of the poles, which is the shift that makes the doubling converge fastest.</summary>
    private static (TPoint[] Points, TPoint Shift)? Round<TBall>(Block<TBall> a, Effort effort)
        where TBall : struct, IEnclosure<TBall>
    {
        TPoint one = TPoint.From(1, effort.Precision);
        TPoint[] points = Array.ConvertAll(a.Entries, ball => ball.ToPoint<TPoint>(effort.Precision));
        double? volume = TDomain.IsContinuous ? Matrix.Log2Determinant<TPoint>(points.ToArray(), a.Rows, effort.Cancellation) : 0;
        return volume is { } log2 ? (points, one.Exp2(log2 / a.Rows)) : null;
    }
}
