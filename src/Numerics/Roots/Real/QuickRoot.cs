using Rootsmith.Scalars;
using static Rootsmith.Scalars.DoubleDouble;

namespace Rootsmith.Roots;

/// <summary>
/// A root enclosed as point + step ± radius in doubles alone. Up to some 80 bits of cancellation this is enough to round the
/// coordinates, and when it is not, it says so. Overflow gives NaN or infinity, which fails every test below.
/// </summary>
internal sealed class QuickRoot
{
    private readonly double _point;
    private readonly DoubleDouble _step;
    private readonly double _radius;
    private readonly DoubleDouble _slope;
    private readonly double _slopeError;
    private readonly int _slopeExponent;

    private QuickRoot(CompensatedPolynomial derivative, double point, DoubleDouble step, double radius)
    {
        (_point, _step, _radius, _slopeExponent) = (point, step, radius, derivative.Exponent);
        (_slope, double error) = derivative.Expand(point).At(step, radius);
        _slopeError = error / Math.Abs(_slope.High);
    }

    public static QuickRoot? Find(BallPolynomial minimal, RootInterval interval)
    {
        if (!interval.TryGetDoubles(out double lower, out double x, out double upper))
            return null;

        // A step with the second derivative triples the correct bits, so an estimate that has not settled in five never will.
        for (int round = 0; round < 5 && lower < x && x < upper; round++)
        {
            var at = minimal.Compensated.Expand(x);
            var step = at.Value / new DoubleDouble(-at.Slope.High, -at.Slope.Low);
            step += new DoubleDouble(-at.Curve * step.High / at.Slope.High * step.High, 0);
            if (!(Math.Abs(step.High) < 2 * Unit * Math.Abs(x)))
            {
                x += step.High;
                continue;
            }

            // At step ± radius the slope contributes twice the residual and its error. If the curve changes the slope by only a small
            // part over so short a distance, the polynomial has opposite signs at the two ends.
            var (residual, error) = at.At(step, 0);
            double slope = Math.Abs(at.Slope.High), radius = 2 * (Math.Abs(residual.High) + error) / slope;
            bool proved = radius < Unit * Math.Abs(x) / 2 && 64 * Unit * Math.Abs(at.Curve * x) < slope;
            return proved && new QuickRoot(minimal.Derivative.Compensated, x, step, radius) is { _slopeError: < Unit } root ? root : null;
        }

        return null;
    }

    /// <summary>The double nearest to numerator / (scale · minimal') at the root, or NaN when that is zero, extreme or in doubt.</summary>
    public double Round(CompensatedPolynomial numerator, DoubleDouble scale, int scaleExponent)
    {
        var (top, topError) = numerator.Expand(_point).At(_step, _radius);
        var quotient = top / (_slope * scale);

        // The 64 Unit² cover the product, the quotient and the rounding of the scale. Doubling the sum covers the terms of second order.
        double relative = (topError / Math.Abs(top.High)) + _slopeError + (64 * Unit * Unit);
        double error = 2 * relative * Math.Abs(quotient.High);
        double nearest = quotient.High + (quotient.Low + error);
        double result = Math.ScaleB(nearest, numerator.Exponent - _slopeExponent - scaleExponent);

        // Both ends of the enclosure must round to one double. The limits on size keep clear of underflow and overflow.
        bool certain = relative < Unit && nearest == quotient.High + (quotient.Low - error) && Math.Abs(nearest) > 1e-250;
        return certain && Math.Abs(result) is > 1e-307 and < 1e308 ? result : double.NaN;
    }
}
