using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Roots;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>A square-free polynomial in two factors: one has the roots at which a function takes this value, one has the others.</summary>
internal sealed record LevelSet(Rational Value, BallPolynomial Inside, BallPolynomial Outside)
{
    /// <summary>Parts the roots of the modulus by whether <paramref name="difference"/> vanishes there.</summary>
    public static LevelSet Find(Rational value, BallPolynomial modulus, IntegerPolynomial difference, WorkContext work)
    {
        // Coordinates often vanish together. A common factor with the degree of the GCD modulo a prime is the GCD.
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
