using Rootsmith.Basics;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>Decides whether a number is rational.</summary>
internal static class RationalSearch
{
    public static Rational? Find(ExactReal number, WorkContext work)
    {
        if (Guess(number, work) is { } guess)
            return guess;
        var resolved = number.Resolve(work);
        if (resolved is RationalReal known)
            return known.Value;

        // The denominator of a rational root divides the leading coefficient.
        var leading = BigInteger.Abs(((FieldElement)resolved).Function.Annihilator(work).Leading);
        var candidate = new Rational(Rounding.ToInteger(resolved, leading, BigInteger.One, work), leading);
        return resolved.CompareTo(candidate, work) == 0 ? candidate : (Rational?)null;
    }

    /// <summary>
    /// The value when it is a short fraction; null proves nothing. The continued fraction of an approximation then passes through the
    /// value, and its next quotient is very large. An exact test confirms each such candidate.
    /// </summary>
    public static Rational? Guess(ExactReal number, WorkContext work)
    {
        // A quotient of 28 bits comes by chance once in some 10^8. A fraction that is 32 bits shorter than the approximation gives one.
        const int Bits = 256, QuotientBits = 28, SpareBits = 32;
        if (number is RationalReal known)
            return known.Value;
        var ball = number.Enclose(Bits, work);
        if (ball.IsZero || Math.Abs(ball.Ceiling) > Bits / 2)
            return ball.IsZero ? Rational.Zero : (Rational?)null;
        var middle = ball.ToRational();
        var (top, bottom) = (BigInteger.Abs(middle.Numerator), middle.Denominator);
        (BigInteger Top, BigInteger Bottom) previous = (0, 1), current = (1, 0);
        while (current.Top.GetBitLength() + current.Bottom.GetBitLength() < Bits - SpareBits)
        {
            (var quotient, top, bottom) = (BigInteger.DivRem(top, bottom, out var rest), bottom, rest);
            (previous, current) = (current, ((quotient * current.Top) + previous.Top, (quotient * current.Bottom) + previous.Bottom));
            if (bottom << QuotientBits < top)
            {
                var candidate = Rational.Coprime(ball.Sign * current.Top, current.Bottom);
                if (number.CompareTo(candidate, work) == 0)
                    return candidate;
                if (bottom.IsZero)
                    break;
            }
        }

        return null;
    }
}
