using static Rootsmith.Roots.CompensatedPolynomial;

namespace Rootsmith.Roots;

/// <summary>
/// A root enclosed as Point + Step ± Radius in doubles alone. For low degrees this is nearly always enough to round the coordinates,
/// and when it is not, it says so. Overflow gives NaN or infinity, which fails every test below.
/// </summary>
internal sealed class QuickRoot
{
    private readonly double _point;
    private readonly double _step;
    private readonly double _radius;
    private readonly int _slopeExponent;
    private readonly (double High, double Low, double Error) _slope;

    private QuickRoot(BallPolynomial minimal, double point, double step, double radius)
    {
        (_point, _step, _radius) = (point, step, radius);
        _slopeExponent = minimal.Derivative.Compensated.Exponent;
        _slope = Evaluate(minimal.Derivative.Compensated);
    }

    public static QuickRoot? Find(BallPolynomial minimal, RootInterval interval)
    {
        const int MaxDegree = 64;
        if (minimal.Degree > MaxDegree || !interval.TryGetDoubles(out double lower, out double x, out double upper))
            return null;
        for (int round = 0; round < 6; round++)
        {
            var at = minimal.Compensated.Expand(x);
            double step = -(at.High + at.Low) / at.Slope;
            double reach = Math.Abs(step / x);
            if (!(reach < 64 * Unit))
            {
                x += step;
                continue;
            }

            // The tangent outweighs the error at both ends of step ± radius, so the polynomial changes sign between them.
            double radius = (2 * at.Error(reach + Unit) / Math.Abs(at.Slope)) + (4 * Unit * Math.Abs(step));
            return radius < Unit * Math.Abs(x) / 2 && lower < x && x < upper ? new(minimal, x, step, radius) : null;
        }

        return null;
    }

    /// <summary>The double nearest to numerator / (scale · minimal') at the root, or NaN when that is zero, extreme or in doubt.</summary>
    public double Round(CompensatedPolynomial numerator, (double High, double Low, int Exponent) scale)
    {
        var top = Evaluate(numerator);
        double bottom = _slope.High * scale.High;
        double bottomLow = Math.FusedMultiplyAdd(_slope.High, scale.High, -bottom) + (_slope.High * scale.Low) + (_slope.Low * scale.High);
        double quotient = top.High / bottom;
        double rest = (Math.FusedMultiplyAdd(-quotient, bottom, top.High) + top.Low - (quotient * bottomLow)) / bottom;
        double relative = (top.Error / Math.Abs(top.High)) + (_slope.Error / Math.Abs(_slope.High)) + (64 * Unit * Unit);
        double error = 2 * relative * Math.Abs(quotient);
        double nearest = quotient + (rest + error);
        double result = Math.ScaleB(nearest, numerator.Exponent - _slopeExponent - scale.Exponent);
        bool certain = relative < Unit && nearest == quotient + (rest - error) && Math.Abs(quotient) > 1e-250;
        return certain && Math.Abs(result) is > 1e-307 and < 1e308 ? result : double.NaN;
    }

    private (double High, double Low, double Error) Evaluate(CompensatedPolynomial polynomial)
    {
        var at = polynomial.Expand(_point);
        double low = Math.FusedMultiplyAdd(at.Slope, _step, at.Low);
        double sum = at.High + low;
        double taken = sum - at.High;
        double error = at.Error(Math.Abs(_step / _point) + Unit) + (Math.Abs(at.Slope) * _radius) + (Unit * Math.Abs(low));
        return (sum, at.High - (sum - taken) + (low - taken), error);
    }
}
