namespace Rootsmith.NumberFields;

/// <summary>
/// A sum of fractions that is brought to lowest terms only at the end. The denominators of a tower share most of their factors,
/// so their GCD takes a few steps, where that of a numerator and a denominator takes as many as they have words.
/// </summary>
internal struct FractionSum(Rational start)
{
    private BigInteger numerator = start.Numerator;

    // Zero stands for one, so that the default is a sum too.
    private BigInteger denominator = start.IsInteger ? 0 : start.Denominator;

    public void SubtractProduct(in Rational a, in Rational b) =>
        Subtract(a.Numerator * b.Numerator, a.IsInteger ? b.Denominator : a.Denominator * b.Denominator);

    public void Subtract(BigInteger above, BigInteger below)
    {
        if (denominator.IsZero ? below.IsOne : denominator == below)
        {
            numerator -= above;
            return;
        }

        BigInteger own = denominator.IsZero ? 1 : denominator, common = BigInteger.GreatestCommonDivisor(own, below);
        below /= common;
        (numerator, denominator) = ((numerator * below) - (above * (own / common)), own * below);
    }

    public readonly Rational ToRational() => denominator.IsZero || numerator.IsZero ? numerator : new Rational(numerator, denominator);
}
