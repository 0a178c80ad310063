using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

/// <summary>The numbers within a radius of High + Low, where High is that sum rounded: about 102 bits with an error bound.</summary>
internal readonly record struct WideBall(double High, double Low, double Radius) : IEnclosure<WideBall>
{
    /// <summary>The relative radius that adds less than half an ulp to the half that rounding costs.</summary>
    public const double Tight = 0.45 * DoubleBall.Unit;

    // With u = 2⁻⁵³, the roundings and the dropped term of MultiplyAdd come to at most u² (11 |a b| + 4 |c|) + O(u³).
    private const double ProductError = 12 * DoubleBall.Unit * DoubleBall.Unit, SumError = 5 * DoubleBall.Unit * DoubleBall.Unit;

    public bool IsPositive => High > Radius * DoubleBall.Inflation;

    public bool IsTight => Radius <= Math.Abs(High) * Tight && double.IsFinite(High);

    /// <summary>An upper bound on the absolute value.</summary>
    public double Bound => (Math.Abs(High) + Radius) * DoubleBall.Inflation;

    /// <summary>The centre as an exact number.</summary>
    public WideBall Centre() => new(High, Low, 0);

    public static WideBall From(double value) => new(value, 0, 0);

    public static WideBall From(DoubleBall value) => new(value.Middle, 0, value.Radius);

    /// <summary>A double times a power of two, which is exact unless it leaves the range.</summary>
    public static WideBall Scaled(double value, double power) => new(value * power, 0, value == 0 ? 0 : DoubleBall.Underflow);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideBall MultiplyAdd(WideBall a, WideBall b, WideBall c)
    {
        double sizeA = Math.Abs(a.High), boundB = Math.Abs(b.High) + b.Radius;
        if (sizeA + a.Radius == 0 || boundB == 0)
            return c;

        double product = a.High * b.High;
        double tail = Math.FusedMultiplyAdd(a.High, b.High, -product);
        tail = Math.FusedMultiplyAdd(a.High, b.Low, Math.FusedMultiplyAdd(a.Low, b.High, tail));
        var (sum, carry) = DoubleDouble.Sum(c.High, product);
        var (high, low) = DoubleDouble.Sum(sum, c.Low + carry + tail);
        double rounding = ProductError * Math.Abs(product) + SumError * Math.Abs(c.High) + DoubleBall.Underflow;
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
            if (a.Bound == 0 || b.Bound == 0)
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
        double rounding = (5 * x.Length + 2) * DoubleBall.Unit;
        radius += rounding * thirdSize + DoubleBall.Unit * Math.Abs(error + third);
        return new(high, low, radius * (DoubleBall.Inflation + 2 * rounding));
    }

    public WideBall Reciprocal()
    {
        // With e = 1 - x y, the reciprocal of x is y (1 + e + e² / (1 - e)).
        WideBall guess = From(1 / High), defect = MultiplyAdd(-this, guess, From(1));
        double size = defect.Bound;
        return MultiplyAdd(guess, defect.Widen(size < 0.25 ? 2 * size * size + DoubleBall.Underflow : double.NaN), guess);
    }

    public WideBall Widen(double error) => new(High, Low, (Radius + error) * DoubleBall.Inflation);

    public DoubleBall ToBall() => new(High, (Math.Abs(Low) + Radius) * DoubleBall.Inflation);

    public double ToDouble() => High;
}
