using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

/// <summary>A double as it is.</summary>
internal readonly record struct Plain(double Value) : IApproximation<Plain>
{
    private const double Binade = 1L << 52;

    public bool IsPositive => Value > 0;

    // The bits of a double, read as an integer, are a piecewise linear logarithm.
    public double Log2 => BitConverter.DoubleToInt64Bits(Math.Abs(Value)) / Binade - 1023;

    public static Plain From(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Plain MultiplyAdd(Plain a, Plain b, Plain c) => new(Math.FusedMultiplyAdd(a.Value, b.Value, c.Value));

    public static Plain operator -(Plain value) => new(-value.Value);

    public Plain Reciprocal() => new(1 / Value);

    public Plain Exp2(double exponent) => new(BitConverter.Int64BitsToDouble((long)((exponent + 1023) * Binade)));
}
