using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Roots;
using Rootsmith.Univariate;
using static Rootsmith.Univariate.IntegerPolynomials;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>A square-free polynomial in two factors: one has the roots at which a function takes this value, one has the others.</summary>
internal sealed record LevelSet(Rational Value, BallPolynomial Inside, BallPolynomial Outside)
{
    /// <summary>Parts the roots of the modulus by whether <paramref name="difference"/> vanishes there.</summary>
    public static LevelSet Find(Rational value, BallPolynomial modulus, BigInteger[] difference, WorkContext work)
    {
        // Coordinates often vanish together. A common factor with the degree of the GCD modulo a prime is the GCD.
        var field = new PrimeField(Primes.At(0));
        if (!modulus.Products.IsEmpty && field.Residues(modulus.Coefficients) is var image && image.Length > modulus.Degree)
        {
            int degree = field.Gcd(image, field.Residues(difference), work.Cancellation).Length - 1;
            foreach (var (factor, cofactor) in modulus.Products)
            {
                if (factor.Degree == degree && DivideExactly(difference, factor.Coefficients, work.Cancellation) is not null)
                    return new(value, factor, cofactor);
            }
        }

        var (inside, outside, _) = IntegerGcd.WithCofactors(modulus.Coefficients, difference, work);
        var level = new LevelSet(value, new(inside), new(outside));
        if (inside.Length > 1 && value.IsZero)
            modulus.Products.Enqueue((level.Inside, level.Outside));
        return level;
    }

    /// <summary>Exactly one factor vanishes at a root, so enough bits show that the other does not.</summary>
    public bool Contains(Func<BallPolynomial, int, bool> isSeenNonzero)
    {
        if (Inside.Degree == 0 || Outside.Degree == 0)
            return Outside.Degree == 0;
        for (int bits = ExactReal.FirstBits; ; bits = checked(2 * bits))
        {
            if (isSeenNonzero(Inside, bits))
                return false;
            if (isSeenNonzero(Outside, bits))
                return true;
        }
    }
}
