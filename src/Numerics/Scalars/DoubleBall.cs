using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

/// <summary>The numbers within a radius of a double. Overflow leaves a radius that is not finite, which fails every test.</summary>
internal readonly record struct DoubleBall(double Middle, double Radius) : IScalar<DoubleBall>
{
    /// <summary>2⁻⁵³, the relative error of one rounding.</summary>
    public const double Unit = DoubleDouble.Unit;

    /// <summary>More than a few operations can lose to underflow, which is 5e-324 each. It is a normal double, and so stays fast.</summary>
    public const double Underflow = 1e-300;

    /// <summary>Covers the roundings made in computing a radius: no formula here has as many as 32.</summary>
    public const double Inflation = 1 + 32 * Unit;

    public bool IsPositive => Middle > Radius;

    public bool IsZero => Middle == 0 && Radius == 0;

    public double Log2 => new Plain(Bound).Log2;

    /// <summary>An upper bound on the absolute value.</summary>
    public double Bound => (Math.Abs(Middle) + Radius) * Inflation;

    public static DoubleBall From(double value) => new(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleBall MultiplyAdd(DoubleBall a, DoubleBall b, DoubleBall c)
    {
        double sizeA = Math.Abs(a.Middle), boundB = Math.Abs(b.Middle) + b.Radius;
        if (sizeA + a.Radius == 0 || boundB == 0)
            return c;

        double middle = Math.FusedMultiplyAdd(a.Middle, b.Middle, c.Middle);
        return new(middle, (sizeA * b.Radius + a.Radius * boundB + (c.Radius + Underflow) + Unit * Math.Abs(middle)) * Inflation);
    }

    public static DoubleBall operator -(DoubleBall value) => new(-value.Middle, value.Radius);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleBall Reciprocal()
    {
        double middle = 1 / Middle, gap = Math.Abs(Middle) - Radius;
        return new(middle, gap > 0 ? (Math.Abs(middle) * (Radius / gap + Unit) + Underflow) * Inflation : double.NaN);
    }
}
