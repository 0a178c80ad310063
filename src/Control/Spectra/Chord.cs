using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>
/// The variable x = z - 2 + 1/z, which is -4 sin²(ω/2) on the unit circle. A discrete spectrum is a polynomial in it, as a continuous one
/// is in s² = -ω².
/// </summary>
internal static class Chord
{
    /// <summary>The polynomial in x of the spectrum lags[0] + Σ lags[k] (z^k + z^-k).</summary>
    public static BigFloat[] FromLags(BigFloat[] lags, CancellationToken cancellation)
    {
        var polynomial = new BigFloat[lags.Length];
        polynomial[0] = lags[0];

        // z^k + z^-k obeys Chebyshev's recurrence in z + 1/z.
        BigFloat[] sum = BigFloat.From([2, 1]), previous = BigFloat.From([2]), current = sum;
        foreach (BigFloat lag in lags.Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            Matrix.AddMultiple<BigFloat>(lag, current, polynomial);
            BigFloat[] next = Coefficients.Multiply(current, sum);
            Matrix.AddMultiple<BigFloat>(BigFloat.From(-1), previous, next);
            (previous, current) = (current, next);
        }

        return polynomial;
    }

    /// <summary>The way back, by Horner's rule: a product with x takes second differences of the lags.</summary>
    public static BigBall[] ToLags(BigBall[] polynomial, CancellationToken cancellation)
    {
        BigBall[] lags = [polynomial[^1]];
        for (int i = polynomial.Length - 2; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            BigBall[] old = [.. lags, default, default];
            lags = new BigBall[lags.Length + 1];
            for (int k = 0; k < lags.Length; k++)
                lags[k] = BigBall.MultiplyAdd(BigBall.From(-2), old[k], old[Math.Abs(k - 1)] + old[k + 1]);
            lags[0] += polynomial[i];
        }

        return lags;
    }
}
