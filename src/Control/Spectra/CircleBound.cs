using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>
/// Encloses a discrete factor from the residual of an approximation. An elimination on balls loses several bits for each degree, which
/// for a long filter is thousands; this bound needs a few hundred.
/// </summary>
/// <remarks>
/// Let g be stable, and let the spectrum be |g|² (1 + δ) on the unit circle, with |δ| ≤ η ≤ 1/2. For the true factor h, the quotient
/// φ = h / g has no zeros or poles in the disc, so log φ(0) is the mean of log |φ| = log(1 + δ) / 2. Since φ(0) ≥ 1 + log φ(0), the mean
/// of |φ - 1|² is at most that of δ - log(1 + δ), which is at most η². So no coefficient of h - g is above η max |g|.
/// </remarks>
internal static class CircleBound
{
    /// <summary>Null when this precision is too low. The approximation has that precision.</summary>
    public static BigBall[]? Enclose(BigBall[] spectrum, BigFloat[] g, int precision, CancellationToken cancellation)
    {
        if (Log2OfLeastSize(g, precision, cancellation) is not { } least)
            return null;

        BigBall[] centre = [.. g.Select(c => new BigBall(c.Value, precision))], residual = [.. spectrum];
        DiscreteTime.SubtractSquare<BigBall>(centre, residual, cancellation);

        // In logarithms. A lag counts twice in the spectrum, and each sum has at most as many terms as g.
        double terms = Math.Log2(g.Length) + Scalar.Log2Error;
        double eta = 1 + Scalar.MaxLog2<BigBall>(residual) + terms - 2 * least, error = eta + Scalar.MaxLog2<BigFloat>(g) + terms;
        return eta <= -1 ? Array.ConvertAll(centre, c => c.WidenByPower(error)) : null;
    }

    /// <summary>A lower bound on log₂ |g| on the unit circle, which also proves g stable. Null when there is no such proof.</summary>
    /// <remarks>
    /// Schur and Cohn's step turns g into g + k g*, of lower degree, where g* is g reversed and as large as g on the circle. For |k| &lt; 1
    /// that keeps the number of zeros in the disc (Rouché's theorem), and enlarges no value by more than 1 + |k|. So does rounding, up to
    /// a factor of 1 + 1/n, if it is below 1/n of the least value. The steps end at a constant.
    /// </remarks>
    private static double? Log2OfLeastSize(BigFloat[] approximation, int precision, CancellationToken cancellation)
    {
        BigFloat[] g = [.. approximation];
        double growth = 0, largest = Scalar.MaxLog2<BigFloat>(g);
        for (int degree = g.Length - 1; degree > 0; degree--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!g[0].IsPositive)
                return null;

            BigFloat k = -g[degree] * g[0].Reciprocal();
            if (k.Value.Ceiling > 0)
                return null;

            growth += Math.Log2(1 + Math.Abs(k.ToDouble()));
            DiscreteTime.Reflect(g.AsSpan(0, degree + 1), k);
        }

        // All the factors 1 + 1/n together are below e, and so cost less than two bits. No coefficient has grown by more than the values
        // may, and a step rounds each of n coefficients by a few units, counting the one that it drops as zero.
        double least = g[0].Log2 - growth - 2, rounding = largest + growth + Math.Log2(g.Length) + 4 - BigFloat.Bits(precision);
        return g[0].IsPositive && rounding < least - Math.Log2(g.Length) ? least : null;
    }
}
