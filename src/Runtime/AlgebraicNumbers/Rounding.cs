using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Scalars;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// Rounding to nearest, ties to even. When the ends of an enclosure round apart, an exact comparison with the tie decides.
/// </summary>
internal static class Rounding
{
    public static double ToDouble(ExactReal number, WorkContext work)
    {
        // With 5 bits more than a double has, the ends round to the same double or to neighbours. Doubles lie between 2^-1075 and 2^1024.
        var ball = number.Enclose(58, work);
        if (ball.IsZero || ball.Ceiling < -1076 || ball.Floor > 1024)
            return ball.Sign * (ball.Floor > 1024 ? double.PositiveInfinity : 0.0);

        // An enclosure may be far longer than was asked for. Cutting it to 120 bits hardly widens it.
        ball = ball.Truncate(120);
        double lower = Nearest(ball.Lower), upper = Nearest(ball.Upper);
        if (lower == upper)
            return lower;
        var tie = (Extended(lower) + Extended(upper)) / 2;
        return number.CompareTo(tie, work) switch
        {
            < 0 => lower,
            > 0 => upper,
            _ => tie.ToDouble(),
        };
    }

    /// <summary>The integer nearest to number · top / bottom, for positive top and bottom.</summary>
    public static BigInteger ToInteger(ExactReal number, BigInteger top, BigInteger bottom, WorkContext work)
    {
        long size = number.Enclose(1, work).Ceiling + top.GetBitLength() - bottom.GetBitLength() + 1;
        if (size < -1)
            return BigInteger.Zero;

        // In units of 1/2, the ties are the odd integers.
        var ball = (number.Enclose(checked((int)size + 16), work) * Ball.Exact(top, 1)).Divide(Ball.Exact(bottom), size + 16);
        var halves = ball.Upper.Middle >> checked((int)-ball.Exponent);
        if (halves.IsEven || Ball.Exact(halves).IsBelow(ball))
            return (halves + 1) >> 1;
        int side = number.CompareTo(new Rational(LongArithmetic.Multiply(halves, bottom), 2 * top), work);
        var below = halves >> 1;
        return side > 0 || (side == 0 && !below.IsEven) ? below + 1 : below;
    }

    /// <summary>The nearest Digits · radix^Exponent with exactly this many digits; (0, 0) for zero.</summary>
    public static (BigInteger Digits, int Exponent) ToSignificant(ExactReal number, int radix, int digits, WorkContext work)
    {
        var ball = number.Enclose(8, work);
        if (ball.IsZero)
            return (BigInteger.Zero, 0);

        // The first exponent is never too high, with 1e-6 for the rounding of the logarithm. The loop raises it until the digits fit.
        var limit = Power(radix, digits);
        for (int exponent = checked((int)Math.Floor((ball.Floor / Math.Log2(radix)) - 1e-6) + 1 - digits); ; exponent++)
        {
            var rounded = ToInteger(number, Power(radix, Math.Max(-exponent, 0)), Power(radix, Math.Max(exponent, 0)), work);
            int excess = BigInteger.Abs(rounded).CompareTo(limit);
            if (excess <= 0)
                return excess < 0 ? (rounded, exponent) : (rounded / radix, exponent + 1);
        }
    }

    public static Ball ToBits(ExactReal number, int bits, WorkContext work)
    {
        var (digits, exponent) = ToSignificant(number, 2, bits, work);
        return Ball.Exact(digits, exponent);
    }

    private static BigInteger Power(int radix, int exponent) =>
        radix == 2 ? BigInteger.One << exponent : LongArithmetic.Pow(radix, exponent);

    private static double Nearest(Ball exact) => exact.Exponent >= 0
        ? Rational.ToDouble(exact.Middle << (int)exact.Exponent, BigInteger.One)
        : Rational.ToDouble(exact.Middle, BigInteger.One << (int)-exact.Exponent);

    // Rounding treats infinity as the double after the greatest.
    private static Rational Extended(double value) =>
        double.IsFinite(value) ? (Rational)value : Math.Sign(value) * (BigInteger.One << 1024);
}
