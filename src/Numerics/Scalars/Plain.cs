using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

/// <summary>A double as it is.</summary>
internal readonly record struct Plain(double Value) : IApproximation<Plain>
{
    // The layout of a double: 52 bits of fraction below an exponent that is stored with 1023 added.
    private const double FractionCount = 1L << 52;
    private const int Bias = 1023;

    // Less than half of the 1022 that doubles allow, which leaves room for the low part of a DoubleDouble and for sums.
    public static int Range => 400;

    public bool IsPositive => Value > 0;

    public bool IsZero => Value == 0;

    // The bits of a double, read as an integer, follow the logarithm in straight lines from one power of two to the next.
    // Infinity and NaN come out at 1024 or above.
    public double Log2 => BitConverter.DoubleToInt64Bits(Math.Abs(Value)) / FractionCount - Bias;

    public static Plain From(double value) => new(value);

    public static Plain From(Ball value, int precision) => new(value.ToDouble());

    public static int Bits(int precision) => 53;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain MultiplyAdd(Plain a, Plain b, Plain c) => new(Math.FusedMultiplyAdd(a.Value, b.Value, c.Value));

    public static Plain operator -(Plain value) => new(-value.Value);

    /// <summary>2^exponent, exactly, for an exponent from -1022 to 1023.</summary>
    public static double PowerOfTwo(long exponent) => BitConverter.Int64BitsToDouble((exponent + Bias) << 52);

    public Plain Reciprocal() => new(1 / Value);

    /// <summary>Never less than 2^exponent, since the straight lines lie above the curve, apart from the rounding of the sum.</summary>
    public Plain Exp2(double exponent) =>
        new(BitConverter.Int64BitsToDouble((long)((Math.Clamp(exponent, 1 - Bias, Bias + 1) + Bias) * FractionCount)));

    public Ball ToBall() => Ball.From(Value);

    public double ToDouble() => Value;
}
