using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Roots;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// A square-free polynomial, split in two: Inside has the roots at which a function takes this value, and Outside the rest.
/// </summary>
internal sealed record LevelSet(Rational Value, BallPolynomial Inside, BallPolynomial Outside)
{
    /// <summary>Parts the roots of the modulus by whether <paramref name="difference"/> vanishes there.</summary>
    public static LevelSet Find(Rational value, BallPolynomial modulus, IntegerPolynomial difference, WorkContext work)
    {
        // Several coordinates often vanish at the same roots, so the factors found for earlier ones are tried first. The GCD has at most
        // the degree that it has modulo a prime, so a common factor of that degree is the GCD.
        var field = new PrimeField(Primes.At(0));
        if (!modulus.Products.IsEmpty && modulus.Exact.Modulo(field) is var image && image.Degree == modulus.Degree)
        {
            int degree = image.Gcd(difference.Modulo(field), work.Cancellation).Degree;
            foreach (var (factor, cofactor) in modulus.Products)
            {
                if (factor.Degree == degree && difference.DivideExactly(factor.Exact, work.Cancellation) is not null)
                    return new(value, factor, cofactor);
            }
        }

        var (inside, outside, _) = IntegerGcd.WithCofactors(modulus.Exact, difference, work);
        var level = new LevelSet(value, new(inside), new(outside));
        if (inside.Degree > 0 && value.IsZero)
            modulus.Products.Enqueue((level.Inside, level.Outside));
        return level;
    }

    /// <summary>Whether a root belongs to Inside. Just one factor vanishes there, so enough bits show that the other does not.</summary>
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
