namespace Rootsmith.NumberFields;

/// <summary>
/// A sum of fractions that is brought to lowest terms only at the end. That leaves only GCDs of denominators along the way. In a tower
/// these share most of their factors, so Euclid's algorithm on them ends in a few steps; on a numerator and a denominator it takes long.
/// </summary>
internal struct FractionSum(Rational start)
{
    private BigInteger _numerator = start.Numerator;

    // A denominator of 1 is stored as 0, so that the default value of the struct is 0 / 1.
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
