using Rootsmith.Scalars;

namespace Rootsmith.Solutions;

/// <summary>
/// An angle in doubles, from its cosine and sine. Math.Atan2 is not used because its last bit differs between platforms.
/// </summary>
internal static class Radians
{
    // With tangents 1/32 apart, what is left for the series is below 2^-6, and six terms give 72 bits.
    private const int Steps = 32;

    private static readonly DoubleDouble[] Arctangents = [.. Enumerable.Range(0, Steps + 1).Select(k => EulerSeries((double)k / Steps))];

    /// <summary>
    /// The angle in (-π, π] whose cosine and sine round to these doubles. The result is the correctly rounded angle or the double
    /// next to it: the roundings of the arguments move the angle by under 0.71 ulp, and all else is done with twice the bits.
    /// </summary>
    public static double FromRounded(double cos, double sin)
    {
        DoubleDouble x = new(Math.Abs(cos), 0), y = new(Math.Abs(sin), 0), eighthOfTurn = Arctangents[Steps];

        // For a small angle, the sine says more about the cosine than the cosine's own double does.
        if (y.High < 0.5)
            x = SquareRoot(new DoubleDouble(1, 0) + DoubleDouble.Product(-y.High, y.High));
        var angle = y.High <= x.High ? Arctangent(y, x) : Times(2, eighthOfTurn) + Times(-1, Arctangent(x, y));
        if (cos < 0)
            angle = Times(4, eighthOfTurn) + Times(-1, angle);
        return double.IsNegative(sin) ? -angle.High : angle.High;
    }

    /// <summary>For 0 ≤ y ≤ x. With t the nearest tangent of the table, atan(y/x) = atan(t) + atan((y - t x)/(x + t y)).</summary>
    private static DoubleDouble Arctangent(DoubleDouble y, DoubleDouble x)
    {
        int k = (int)((Steps * y.High / x.High) + 0.5);
        double tangent = (double)k / Steps;
        var rest = (y + Times(-tangent, x)) / (x + Times(tangent, y));
        double square = rest.High * rest.High, series = 0;
        for (int power = 11; power > 1; power -= 2)
            series = -square * ((1.0 / power) + series);
        return Arctangents[k] + rest + new DoubleDouble(rest.High * series, 0);
    }

    /// <summary>Euler's series for atan(t), 0 ≤ t ≤ 1. Each term is under half the one before, so 110 terms fill both doubles.</summary>
    private static DoubleDouble EulerSeries(double t)
    {
        DoubleDouble divisor = new(1 + (t * t), 0), term = new DoubleDouble(t, 0) / divisor, sum = term;
        for (int n = 1; n < 110; n++)
        {
            term = Times(2 * n * t * t, term) / Times((2 * n) + 1, divisor);
            sum += term;
        }

        return sum;
    }

    private static DoubleDouble Times(double factor, DoubleDouble value) => new DoubleDouble(factor, 0) * value;

    private static DoubleDouble SquareRoot(DoubleDouble value)
    {
        double root = Math.Sqrt(value.High);
        return DoubleDouble.Sum(root, (Math.FusedMultiplyAdd(-root, root, value.High) + value.Low) / (2 * root));
    }
}
