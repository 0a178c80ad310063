namespace Rootsmith.NumberFields;

/// <summary>
/// A sum of fractions that is brought to lowest terms only at the end. The denominators of a tower share most of their factors,
/// so their GCD takes a few steps, where that of a numerator and a denominator takes as many as they have words.
/// </summary>
internal struct FractionSum(Rational start)
{
    private BigInteger _numerator = start.Numerator;

    // Zero stands for one, so that the default is a sum too.
    private BigInteger _denominator = start.IsInteger ? 0 : start.Denominator;

    public void SubtractProduct(in Rational a, in Rational b) =>
        Subtract(a.Numerator * b.Numerator, a.IsInteger ? b.Denominator : a.Denominator * b.Denominator);

    public void Subtract(BigInteger above, BigInteger below)
    {
        if (_denominator.IsZero ? below.IsOne : _denominator == below)
        {
            _numerator -= above;
            return;
        }

        BigInteger own = _denominator.IsZero ? 1 : _denominator, common = BigInteger.GreatestCommonDivisor(own, below);
        below /= common;
        (_numerator, _denominator) = ((_numerator * below) - (above * (own / common)), own * below);
    }

    public readonly Rational ToRational() => _denominator.IsZero || _numerator.IsZero ? _numerator : new Rational(_numerator, _denominator);
}
