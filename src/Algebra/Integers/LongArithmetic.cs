using System.Globalization;
using Rootsmith.Basics;

namespace Rootsmith.Integers;

/// <summary>
/// The operations of BigInteger that are slow on long numbers, in time nearly proportional to the length. Each gives what BigInteger
/// gives, and leaves short numbers to it. So BigInteger is the plain version, with which the tests compare.
/// </summary>
internal static class LongArithmetic
{
    // The measured sizes from which each method is faster than BigInteger's. For a division, both divisor and quotient must have it.
    private const int DivisionBits = 6_000, GcdBits = 30_000, DecimalBits = 16_000;

    // Extra bits in a reciprocal, which absorb the few units that each step of Newton's iteration is off by.
    private const int GuardBits = 16;

    /// <summary>The bits of the absolute value.</summary>
    public static long Bits(BigInteger value) => BigInteger.Abs(value).GetBitLength();

    public static BigInteger Multiply(BigInteger left, BigInteger right)
    {
        // The generator has no transforms, and there even the length of a number is slow to get.
        if (LongFactor.MaxBits == 0)
            return left * right;
        long leftBits = Bits(left), rightBits = Bits(right);
        return !LongFactor.IsLong(leftBits, rightBits) ? left * right
            : leftBits >= rightBits ? MultiplyLong(left, leftBits, right, rightBits)
            : MultiplyLong(right, rightBits, left, leftBits);
    }

    public static BigInteger Pow(BigInteger value, int exponent)
    {
        Invariants.Assert(exponent >= 0);
        if (exponent < 2 || !LongFactor.IsLong(Bits(value) * exponent / 2, int.MaxValue))
            return BigInteger.Pow(value, exponent);
        BigInteger root = Pow(value, exponent / 2), square = Multiply(root, root);
        return exponent % 2 == 0 ? square : Multiply(square, value);
    }

    public static BigInteger Divide(BigInteger dividend, BigInteger divisor) =>
        IsLongDivision(dividend, divisor) ? DivRem(dividend, divisor).Quotient : dividend / divisor;

    public static BigInteger Remainder(BigInteger dividend, BigInteger divisor) =>
        IsLongDivision(dividend, divisor) ? DivRem(dividend, divisor).Remainder : dividend % divisor;

    /// <summary>The quotient, rounded towards zero, and the remainder, which has the sign of the dividend.</summary>
    public static (BigInteger Quotient, BigInteger Remainder) DivRem(BigInteger dividend, BigInteger divisor)
    {
        if (!IsLongDivision(dividend, divisor))
            return (BigInteger.DivRem(dividend, divisor, out BigInteger remainder), remainder);

        // The leading bits of the dividend, times the reciprocal of the divisor, give the quotient to within one.
        BigInteger top = BigInteger.Abs(dividend), bottom = BigInteger.Abs(divisor);
        int bottomBits = (int)Bits(bottom), bits = (int)Bits(top) - bottomBits + GuardBits;
        BigInteger quotient = Multiply(top >> (bottomBits - GuardBits), Reciprocal(bottom, bits)) >> (bits + GuardBits);
        BigInteger rest = top - Multiply(quotient, bottom);
        Invariants.Assert(Bits(rest) <= bottomBits + 1);
        for (; rest.Sign < 0; rest += bottom)
            quotient--;
        for (; rest >= bottom; rest -= bottom)
            quotient++;
        return (dividend.Sign == divisor.Sign ? quotient : -quotient, dividend.Sign < 0 ? -rest : rest);
    }

    public static BigInteger Gcd(BigInteger left, BigInteger right, CancellationToken cancellation = default)
    {
        if (LongFactor.MaxBits == 0 || Math.Min(Bits(left), Bits(right)) < GcdBits)
            return BigInteger.GreatestCommonDivisor(left, right);
        var euclid = new Euclid(BigInteger.Abs(left), BigInteger.Abs(right), cancellation);
        euclid.RunToQuotient(bits: long.MaxValue);
        return euclid.Larger;
    }

    /// <summary>The decimal digits, after a hyphen if the number is negative.</summary>
    public static string ToDecimal(BigInteger value)
    {
        if (LongFactor.MaxBits == 0 || Bits(value) < DecimalBits)
            return value.ToString(CultureInfo.InvariantCulture);

        // The number is split by 10^(leaf · 2^level), level by level. Each part then has at most `leaf` digits.
        int leaf = (int)(Bits(value) * Math.Log10(2)) + 1, levels = 0;
        for (; leaf > DecimalBits / 4; levels++)
            leaf = (leaf + 1) / 2;
        List<BigInteger> powers = [BigInteger.Pow(10, leaf)];
        while (powers.Count < levels)
            powers.Add(Multiply(powers[powers.Count - 1], powers[powers.Count - 1]));
        return (value.Sign < 0 ? "-" : "") + Digits(BigInteger.Abs(value), levels).TrimStart('0');

        string Digits(BigInteger part, int level)
        {
            if (level == 0)
                return part.ToString(CultureInfo.InvariantCulture).PadLeft(leaf, '0');
            var (high, low) = DivRem(part, powers[level - 1]);
            return Digits(high, level - 1) + Digits(low, level - 1);
        }
    }

    /// <summary>value modulo 2^bits, which is not negative.</summary>
    public static BigInteger LowBits(BigInteger value, int bits) => value & ((BigInteger.One << bits) - 1);

    private static BigInteger MultiplyLong(BigInteger longer, long longerBits, BigInteger shorter, long shorterBits)
    {
        // Past this size a transform leaves the second-level cache, so a far longer factor is better taken in halves.
        const int CachedBits = 1 << 18;
        if (longerBits + shorterBits > LongFactor.MaxBits || (longerBits > CachedBits && longerBits > 8 * shorterBits))
        {
            int half = (int)(longerBits / 2);
            return (Multiply(longer >> half, shorter) << half) + Multiply(LowBits(longer, half), shorter);
        }

        int length = LongFactor.LengthFor(longerBits, shorterBits);
        using var first = new LongFactor(longer, length);
        if (longer == shorter)
            return LongFactor.Product(first, first);
        using var second = new LongFactor(shorter, length);
        return LongFactor.Product(first, second);
    }

    private static bool IsLongDivision(BigInteger dividend, BigInteger divisor) =>
        LongFactor.MaxBits > 0 && Bits(divisor) is >= DivisionBits and var bits && Bits(dividend) - bits >= DivisionBits;

    /// <summary>2^(bits + n) / divisor to within a few units, where the positive divisor has n bits.</summary>
    private static BigInteger Reciprocal(BigInteger divisor, int bits)
    {
        BigInteger head = divisor >> Math.Max((int)Bits(divisor) - bits, 0);
        int headBits = (int)Bits(head);
        if (bits < DivisionBits / 2)
            return (BigInteger.One << (bits + headBits)) / head;

        // Newton's step r + r (1 - d r) doubles the bits that are right. The lower bits of the defect 1 - d r would not reach the result.
        int half = (bits / 2) + GuardBits, dropped = Math.Max(headBits + half - bits - GuardBits, 0);
        BigInteger rough = Reciprocal(head, half), defect = (BigInteger.One << (half + headBits)) - Multiply(head, rough);
        return (rough << (bits - half)) + (Multiply(rough, defect >> dropped) >> ((2 * half) + headBits - bits - dropped));
    }
}
