using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Spectra;

/// <summary>
/// Raises lag 0 of a discrete spectrum, which raises the whole spectrum, to the least double at which it is nowhere negative.
/// </summary>
/// <remarks>
/// The search for the deepest dip proves nothing. But the exact value at the point that it finds shows that no lower double will do, and
/// a proved factor shows that this one does. If a dip was missed, the exact test names its band, and the search goes on there.
/// </remarks>
internal static class LeastLift
{
    // A spectrum with n lags has at most n / 2 dips, so an evenly spread one is seen at sixteen points.
    private const int PointsForEachLag = 8;

    // Each step of a golden-section search keeps 0.618 of the interval. After 52 of them, 1e-11 of it is left, and the value at the
    // bottom of a dip is right to the square of that.
    private const int GoldenSteps = 52;
    private const double Golden = 0.6180339887498949;

    /// <summary>Takes finite lags, the last of them not zero. Writes the factor for lags[0] + lift, and returns the lift.</summary>
    public static double Factor(ReadOnlySpan<double> lags, Span<double> factor, CancellationToken cancellation)
    {
        double[] lifted = [.. lags];
        double least = lags[0];
        for ((double From, double To) band = (0, Math.PI); ;)
        {
            least = Math.Max(least, LeastToClear(lags, DeepestPoint(lifted, band, cancellation)));
            double lift = least - lags[0];
            while (lags[0] + lift < least)
                lift = Math.BitIncrement(lift);
            if (!double.IsFinite(lifted[0] = lags[0] + lift))
                throw Refusal.Overflow(Math.Log2(double.MaxValue));
            if (lifted is [0])
                throw Refusal.ZeroSpectrum("the lifted r");
            if (SpectralFactor.FindOrLocateDip<DiscreteTime>(lifted, factor, cancellation) is not { } negative)
                return lift;

            (band, least) = (negative, Math.BitIncrement(lifted[0]));
        }
    }

    /// <summary>The least double for lag 0 at which the spectrum is not negative where cos ω = x.</summary>
    private static double LeastToClear(ReadOnlySpan<double> lags, double x)
    {
        BigFloat needed = -Ripple<BigFloat>(lags, x);
        double nearest = new BigBall(needed.Value).ToDouble();
        return double.IsFinite(nearest) && (needed - BigFloat.From(nearest)).IsPositive ? Math.BitIncrement(nearest) : nearest;
    }

    /// <summary>The cosine of the frequency in a band at which the spectrum seems to be least.</summary>
    private static double DeepestPoint(double[] lags, (double From, double To) band, CancellationToken cancellation)
    {
        int exponent = Math.ILogB(lags.Max(Math.Abs)), last = PointsForEachLag * lags.Length;
        double[] scaled = Array.ConvertAll(lags, lag => Math.ScaleB(lag, -exponent));
        Sample[] grid = [.. Enumerable.Range(0, last + 1).Select(i => At(Math.Cos(double.Lerp(band.From, band.To, (double)i / last))))];
        Sample deepest = grid[0];
        for (int i = 0; i <= last; i++)
        {
            Sample left = grid[Math.Max(i - 1, 0)], right = grid[Math.Min(i + 1, last)];
            if (!left.IsBelow(grid[i]) && !right.IsBelow(grid[i]) && Descend(left.X, grid[i], right.X) is var bottom)
                deepest = bottom.IsBelow(deepest) ? bottom : deepest;
        }

        return deepest.X;

        Sample At(double x)
        {
            cancellation.ThrowIfCancellationRequested();
            return new(x, Ripple<DoubleDouble>(scaled, x));
        }

        // The next point is on the longer side of the best one, and whichever of the two is worse becomes an end.
        Sample Descend(double near, Sample best, double far)
        {
            for (int step = 0; step < GoldenSteps; step++)
            {
                if (Math.Abs(near - best.X) > Math.Abs(far - best.X))
                    (near, far) = (far, near);
                Sample next = At(far + Golden * (best.X - far));
                (near, best, far) = next.IsBelow(best) ? (best.X, next, far) : (near, best, next.X);
            }

            return best;
        }
    }

    /// <summary>The spectrum without lag 0, which is 2 Σ lags[k] cos kω, at cos ω = x. This is Clenshaw's recurrence.</summary>
    private static T Ripple<T>(ReadOnlySpan<double> lags, double x)
        where T : struct, IScalar<T>
    {
        T twice = T.From(2 * x), current = default, previous = default;
        for (int k = lags.Length - 1; k > 0; k--)
            (previous, current) = (current, T.MultiplyAdd(twice, current, T.From(lags[k]) - previous));
        return T.MultiplyAdd(twice, current, -(previous + previous));
    }

    private readonly record struct Sample(double X, DoubleDouble Value)
    {
        public bool IsBelow(Sample other) => (other.Value + -Value).IsPositive;
    }
}
