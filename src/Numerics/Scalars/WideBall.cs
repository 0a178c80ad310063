using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

/// <summary>The numbers within a radius of High + Low, where High is that sum rounded: about 102 bits with an error bound.</summary>
internal readonly record struct WideBall(double High, double Low, double Radius) : IEnclosure<WideBall>
{
    /// <summary>The relative radius that adds less than half an ulp to the half that rounding costs.</summary>
    public const double Tight = 0.45 * DoubleBall.Unit;

    /// <summary>A long ball with this many bits is narrower than any ball in two doubles.</summary>
    public const int Bits = 112;

    // The error bound of DoubleDouble.MultiplyAdd, with 1 added to each factor for the terms of higher order.
    private const double ProductError = 12 * DoubleBall.Unit * DoubleBall.Unit, SumError = 5 * DoubleBall.Unit * DoubleBall.Unit;

    public bool IsPositive => High > Radius * DoubleBall.Inflation;

    public bool IsZero => High == 0 && Radius == 0;

    public double Log2 => new Plain(Bound).Log2;

    public double Log2Radius => new Plain(Radius).Log2;

    public bool IsTight => Radius <= Math.Abs(High) * Tight && double.IsFinite(High);

    /// <summary>An upper bound on the absolute value.</summary>
    public double Bound => (Math.Abs(High) + Radius) * DoubleBall.Inflation;

    public WideBall Centre() => new(High, Low, 0);

    public static WideBall From(double value) => new(value, 0, 0);

    public static WideBall From(DoubleBall value) => new(value.Middle, 0, value.Radius);

    /// <summary>Encloses a long ball. Past the range of doubles, the radius is not finite.</summary>
    public static WideBall From(Ball value)
    {
        if (value.IsZero)
            return default;

        var (high, low) = DoubleDouble.From(value, 0);
        return double.IsFinite(high)
            ? new WideBall(high, low, DoubleBall.Underflow).WidenByPower((value - new DoubleDouble(high, low).ToBall()).Ceiling)
            : new(high, 0, double.NaN);
    }

    public static WideBall From(Ball value, int precision) => From(value);

    public static WideBall Near<TPoint>(TPoint value, int precision)
        where TPoint : struct, IApproximation<TPoint> =>
        value is DoubleDouble pair ? new(pair.High, pair.Low, 0) : From(value.ToDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideBall MultiplyAdd(WideBall a, WideBall b, WideBall c)
    {
        double sizeA = Math.Abs(a.High), boundB = Math.Abs(b.High) + b.Radius;
        if (sizeA + a.Radius == 0 || boundB == 0)
            return c;

        var (high, low) = DoubleDouble.MultiplyAdd(new(a.High, a.Low), new(b.High, b.Low), new(c.High, c.Low));
        double rounding = ProductError * Math.Abs(a.High * b.High) + SumError * Math.Abs(c.High) + DoubleBall.Underflow;
        return new(high, low, (sizeA * b.Radius + a.Radius * boundB + rounding + c.Radius) * DoubleBall.Inflation);
    }

    public static WideBall operator -(WideBall value) => new(-value.High, -value.Low, value.Radius);

    /// <summary>Sums in three doubles, so cancellation costs nothing. P b cancels heavily when a plant is hard to control.</summary>
    public static WideBall Dot(ReadOnlySpan<WideBall> x, ReadOnlySpan<WideBall> y)
    {
        double first = 0, second = 0, third = 0, thirdSize = 0, radius = 0;
        for (int i = 0; i < x.Length; i++)
        {
            var (a, b) = (x[i], y[i]);
            if (a.IsZero || b.IsZero)
                continue;

            // Only the products with a.Low are rounded, and that is zero when x holds plain doubles.
            double head = a.High * b.High, cross = a.High * b.Low, rest = a.Low * b.High;
            double crossTail = Math.FusedMultiplyAdd(a.High, b.Low, -cross);
            (first, double carry) = DoubleDouble.Sum(first, head);
            foreach (double term in (ReadOnlySpan<double>)[carry, Math.FusedMultiplyAdd(a.High, b.High, -head), cross, rest])
            {
                (second, carry) = DoubleDouble.Sum(second, term);
                (third, thirdSize) = (third + carry, thirdSize + Math.Abs(carry));
            }

            (third, thirdSize) = (third + crossTail, thirdSize + Math.Abs(crossTail));
            radius += a.Bound * b.Radius + a.Radius * b.Bound + 3 * DoubleBall.Unit * Math.Abs(rest) + DoubleBall.Underflow;
        }

        var (sum, error) = DoubleDouble.Sum(first, second);
        var (high, low) = DoubleDouble.Sum(sum, error + third);

        // Each term makes five additions to the third double, and two more follow.
        double rounding = (5 * x.Length + 2) * DoubleBall.Unit;
        radius += rounding * thirdSize + DoubleBall.Unit * Math.Abs(error + third);
        return new(high, low, radius * (DoubleBall.Inflation + 2 * rounding));
    }

    public WideBall Reciprocal()
    {
        // With e = 1 - x y, the reciprocal of x is y (1 + e + e² / (1 - e)), and for |e| < 1/4 the last term is below 2 e².
        WideBall guess = From(1 / High), defect = MultiplyAdd(-this, guess, From(1));
        double size = defect.Bound;
        return MultiplyAdd(guess, defect.Widen(size < 0.25 ? 2 * size * size + DoubleBall.Underflow : double.NaN), guess);
    }

    public WideBall Widen(double error) => new(High, Low, (Radius + error) * DoubleBall.Inflation);

    // The margin covers the rounding inside Exp2.
    public WideBall WidenByPower(double exponent) => Widen(default(Plain).Exp2(exponent + 1e-9).Value);

    /// <summary>Exact unless a part leaves the range of doubles, which the radius then covers.</summary>
    public WideBall ScaleB(long exponent)
    {
        if (exponent == 0 || IsZero)
            return this;

        double power = Math.Abs(exponent) < 1023 ? Plain.PowerOfTwo(exponent) : double.NaN;
        return new(High * power, Low * power, (Radius * power + DoubleBall.Underflow) * DoubleBall.Inflation);
    }

    public TPoint ToPoint<TPoint>(int precision)
        where TPoint : struct, IApproximation<TPoint> => TPoint.From(High, precision) + TPoint.From(Low, precision);

    public WideBall ToWide() => this;

    /// <summary>Only for a finite ball.</summary>
    public Ball ToLong()
    {
        Ball centre = new DoubleDouble(High, Low).ToBall();
        return Radius == 0 ? centre : centre.Widen(Ball.From(Radius).Ceiling);
    }

    public DoubleBall ToBall() => new(High, (Math.Abs(Low) + Radius) * DoubleBall.Inflation);

    public double ToDouble() => High;
}
