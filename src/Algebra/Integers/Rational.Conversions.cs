namespace Rootsmith;

public readonly partial struct Rational
{
    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(BigInteger value) => new(value, default, isInteger: true);

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(sbyte value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(byte value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(short value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(ushort value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(int value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(uint value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(long value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(ulong value) => (BigInteger)value;

#if NET
    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(Int128 value) => (BigInteger)value;

    /// <summary>The integer as a fraction.</summary>
    public static implicit operator Rational(UInt128 value) => (BigInteger)value;
#endif

    /// <summary>The exact value of the decimal: <c>0.1m</c> is 1/10.</summary>
    public static implicit operator Rational(decimal value)
    {
        var parts = decimal.GetBits(value);
        var digits = ((BigInteger)(uint)parts[2] << 64) + (((ulong)(uint)parts[1] << 32) | (uint)parts[0]);
        return new(parts[3] < 0 ? -digits : digits, BigInteger.Pow(10, (parts[3] >> 16) & 0xFF));
    }

    /// <summary>The exact value of the double: <c>0.1</c> is 3602879701896397/2^55, not 1/10.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is NaN or infinite.</exception>
    public static implicit operator Rational(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value))
            throw new ArgumentOutOfRangeException(nameof(value), value, "NaN and infinity are not rational numbers.");
        if (value == 0)
            return Zero;

        // A double is mantissa * 2^(biased - 1075). The mantissa has 52 stored bits, and a leading 1 unless the double is subnormal.
        var bits = BitConverter.DoubleToInt64Bits(value);
        var biased = (int)(bits >> 52) & 0x7FF;
        var mantissa = (bits & ((1L << 52) - 1)) | (biased == 0 ? 0 : 1L << 52);
        var exponent = Math.Max(biased, 1) - 1075;
        for (; (mantissa & 1) == 0; exponent++)
            mantissa >>= 1;
        BigInteger odd = bits < 0 ? -mantissa : mantissa;
        return exponent >= 0 ? odd << exponent : Coprime(odd, BigInteger.One << -exponent);
    }

    /// <summary>The nearest double; see <see cref="ToDouble()"/>.</summary>
    public static explicit operator double(Rational value) => value.ToDouble();

    /// <summary>The nearest double, with ties to even; an infinity when the value is too large for a double.</summary>
    public double ToDouble() => ToDouble(Numerator, Denominator);

    /// <summary>The double nearest to a fraction that need not be reduced. The denominator is positive.</summary>
    internal static double ToDouble(BigInteger numerator, BigInteger denominator)
    {
        var magnitude = BigInteger.Abs(numerator);
        long above = magnitude.GetBitLength(), below = denominator.GetBitLength();

        // Integers of 53 bits are doubles, and the processor rounds their quotient correctly.
        if (above <= 53 && below <= 53)
            return (double)(long)numerator / (long)denominator;

        // Doubles lie between 2^-1074 and 2^1024, and the lengths give the quotient within a factor of 2 each way.
        if (above == 0 || above - below < -1076)
            return numerator.Sign * 0.0;
        if (above - below > 1025)
            return numerator.Sign * double.PositiveInfinity;

        // Scale so that the integer quotient has 55 or 56 bits: the 53 of a double, and 2 or 3 to round by. A subnormal keeps fewer.
        var exponent = Math.Max((int)(above - below) - 55, -1076);
        var quotient = (long)(exponent < 0
            ? BigInteger.DivRem(magnitude << -exponent, denominator, out var remainder)
            : BigInteger.DivRem(magnitude, denominator << exponent, out remainder));
        var dropped = quotient >= 1L << 55 ? 3 : 2;
        long mantissa = quotient >> dropped, rest = quotient - (mantissa << dropped), half = 1L << (dropped - 1);
        if (rest > half || (rest == half && (!remainder.IsZero || (mantissa & 1) == 1)))
            mantissa++;

        // The mantissa's leading 1 is added into the exponent field, as is a carry from rounding up. A field of 2047 means infinity.
        var biased = exponent + dropped + 1074;
        var result = biased >= 2046 ? double.PositiveInfinity : BitConverter.Int64BitsToDouble(((long)biased << 52) + mantissa);
        return numerator.Sign * result;
    }
}
