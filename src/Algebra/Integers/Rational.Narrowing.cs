#if NET
namespace Rootsmith;

// With casts to both double and decimal, C# finds a cast to any other number ambiguous unless that has an operator of its own.
public readonly partial struct Rational
{
    // A decimal is an integer of 96 bits over a power of ten up to the 28th.
    private const int DecimalBits = 96, DecimalPlaces = 28;

    /// <summary>The nearest decimal, with ties to even and without trailing zeros.</summary>
    /// <exception cref="OverflowException">The value is too large for a decimal.</exception>
    public static explicit operator decimal(Rational value)
    {
        for (int places = DecimalPlaces; places >= 0; places--)
        {
            var digits = Nearest(BigInteger.Abs(value.Numerator) * BigInteger.Pow(10, places), value.Denominator);
            if (digits.GetBitLength() > DecimalBits)
                continue;
            for (; places > 0 && (digits % 10).IsZero; places--)
                digits /= 10;
            var bits = (UInt128)digits;
            return new((int)bits, (int)(bits >> 32), (int)(bits >> 64), value.Sign < 0 && bits != 0, (byte)places);
        }

        throw new OverflowException("The rational number is too large for a decimal.");
    }

    /// <summary>The nearest float, with ties to even; an infinity when the value is too large for a float.</summary>
    public static explicit operator float(Rational value) => (float)value.RoundToOdd();

    /// <summary>The integer part, rounded towards zero.</summary>
    public static explicit operator BigInteger(Rational value) => value.Numerator / value.Denominator;

    /// <summary>The integer part, rounded towards zero.</summary>
    /// <exception cref="OverflowException">It does not fit.</exception>
    public static explicit operator sbyte(Rational value) => (sbyte)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator byte(Rational value) => (byte)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator short(Rational value) => (short)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator ushort(Rational value) => (ushort)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator int(Rational value) => (int)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator uint(Rational value) => (uint)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator long(Rational value) => (long)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator ulong(Rational value) => (ulong)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator nint(Rational value) => (nint)(BigInteger)value;

    /// <inheritdoc cref="explicit operator sbyte(Rational)"/>
    public static explicit operator nuint(Rational value) => (nuint)(BigInteger)value;

    /// <summary>The integer nearest to a fraction with a positive denominator, with ties to even.</summary>
    private static BigInteger Nearest(BigInteger numerator, BigInteger denominator)
    {
        var (quotient, remainder) = BigInteger.DivRem(numerator, denominator);
        int side = (2 * BigInteger.Abs(remainder)).CompareTo(denominator);
        return side > 0 || (side == 0 && !quotient.IsEven) ? quotient + numerator.Sign : quotient;
    }

    /// <summary>
    /// The value if it is a double, and otherwise the neighbouring double whose last bit is 1. That is never halfway between two
    /// shorter floats, so rounding it again gives the same as rounding the value once.
    /// </summary>
    private double RoundToOdd()
    {
        double nearest = ToDouble();
        if (nearest == 0 || !double.IsFinite(nearest) || long.IsOddInteger(BitConverter.DoubleToInt64Bits(nearest)) || this == nearest)
            return nearest;
        return this > nearest ? Math.BitIncrement(nearest) : Math.BitDecrement(nearest);
    }
}
#endif
