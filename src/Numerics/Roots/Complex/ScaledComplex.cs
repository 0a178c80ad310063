using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Mantissa · 2^Exponent: the precision of doubles without the limits on their range. The larger part of the mantissa is from 1 up to 2.
/// It stays beside <see cref="ComplexBall"/> because it allocates nothing: <see cref="AberthSearch"/> takes a difference for every pair of
/// roots in each sweep.
/// </summary>
internal readonly struct ScaledComplex
{
    public ScaledComplex(Complex value, long exponent)
    {
        // Zero gets an exponent far below any other, yet safe to add and subtract.
        int excess = Math.ILogB(Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary)));
        (Mantissa, Exponent) = value == Complex.Zero ? (value, long.MinValue / 4) : (Shift(value, -excess), exponent + excess);
    }

    public Complex Mantissa { get; }

    public long Exponent { get; }

    public bool IsZero => Mantissa == Complex.Zero;

    public ScaledComplex Reciprocal => new(Complex.Reciprocal(Mantissa), -Exponent);

    public static ScaledComplex operator -(ScaledComplex left, ScaledComplex right)
    {
        long exponent = Math.Max(left.Exponent, right.Exponent);
        return new(left.Over(exponent) - right.Over(exponent), exponent);
    }

    public static ScaledComplex operator /(ScaledComplex left, ScaledComplex right) =>
        new(left.Mantissa / right.Mantissa, left.Exponent - right.Exponent);

    public static ScaledComplex From(ComplexBall ball)
    {
        long exponent = ball.Centre.Ceiling;
        return new(new(ball.Real.Scale(-exponent).ToDouble(), ball.Imaginary.Scale(-exponent).ToDouble()), exponent);
    }

    /// <summary>The value over 2^exponent.</summary>
    public Complex Over(long exponent) =>
        Exponent == exponent ? Mantissa : Shift(Mantissa, (int)Math.Clamp(Exponent - exponent, -4096, 4096));

    /// <summary>An exact point, to the 50 bits that a few operations on doubles leave right.</summary>
    public ComplexBall ToBall() => new(
        Ball.Exact((long)Math.ScaleB(Mantissa.Real, 50), Exponent - 50),
        Ball.Exact((long)Math.ScaleB(Mantissa.Imaginary, 50), Exponent - 50));

    private static Complex Shift(Complex value, int exponent) =>
        new(Math.ScaleB(value.Real, exponent), Math.ScaleB(value.Imaginary, exponent));
}
