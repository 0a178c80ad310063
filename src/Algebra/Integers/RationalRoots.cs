namespace Rootsmith.Integers;

internal static class RationalRoots
{
    /// <summary>The square root that is not negative, or null when there is no rational one.</summary>
    public static Rational? SquareRoot(Rational value)
    {
        if (value.Sign < 0)
            return null;
        BigInteger above = FloorSquareRoot(value.Numerator), below = FloorSquareRoot(value.Denominator);
        return above * above == value.Numerator && below * below == value.Denominator ? Rational.Coprime(above, below) : (Rational?)null;
    }

    // The root of the upper half of the bits gives the upper half of the root. One Newton step from there is too large by at most 1.
    // Up to 52 bits, the square root of a double is exact enough.
    private static BigInteger FloorSquareRoot(BigInteger value)
    {
        var bits = (int)value.GetBitLength();
        if (bits <= 52)
            return (long)Math.Sqrt((long)value);
        var shift = bits / 4 - 1;
        var estimate = FloorSquareRoot(value >> (2 * shift)) << shift;
        var root = (estimate + value / estimate) >> 1;
        return root * root > value ? root - 1 : root;
    }
}
