using static Rootsmith.Integers.LongArithmetic;

namespace Rootsmith.Lifting;

/// <summary>Rationals over one positive denominator, which spares a GCD for each of them.</summary>
internal sealed record ScaledVector(BigInteger[] Numerators, BigInteger Denominator)
{
    /// <summary>The values over their least common denominator.</summary>
    public static ScaledVector Of(ReadOnlySpan<Rational> values, CancellationToken cancellation)
    {
        BigInteger common = 1;
        foreach (Rational value in values)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!value.IsInteger)
                common = Multiply(common, Divide(value.Denominator, Gcd(common, value.Denominator, cancellation)));
        }

        var numerators = new BigInteger[values.Length];
        for (int i = 0; i < numerators.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            BigInteger numerator = values[i].Numerator;
            numerators[i] = common.IsOne || numerator.IsZero ? numerator : Multiply(numerator, Divide(common, values[i].Denominator));
        }

        return new ScaledVector(numerators, common);
    }

    public Rational[] ToRationals(CancellationToken cancellation) => Array.ConvertAll(Numerators, numerator =>
    {
        cancellation.ThrowIfCancellationRequested();
        return Denominator.IsOne || numerator.IsZero ? numerator : new Rational(numerator, Denominator);
    });
}
