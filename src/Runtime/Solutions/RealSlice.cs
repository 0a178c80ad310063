using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Lifting;
using Rootsmith.Plans;
using Rootsmith.Roots;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// Finds the real solutions of a system with complex coefficients, by real roots alone. The separating element is a weighted sum of
/// the unknowns and the radicals. If sqrt(-1) has the weight w and all else is real, it is t = u + w i for a real u. So put that in:
/// u must be a root of both parts of the minimal polynomial, and of the imaginary part of each coordinate.
/// </summary>
internal static class RealSlice
{
    /// <summary>
    /// Points whose real ones are the real solutions, or null when there are none. The coordinate of sqrt(-1) is replaced by
    /// its imaginary part, which like any other radical is positive at the solutions that count.
    /// </summary>
    public static Parametrisation? Of(IntegerRur rur, Signature system, WorkContext work)
    {
        int unit = system.Unknowns.Length + system.Radicals.Length - 1, weight = rur.SeparatingForm[unit];

        // With the weight 0, t is real at a real solution. But sqrt(-1) is a rational function of t, so no root t is real.
        if (weight == 0)
            return null;
        int degree = rur.Minimal.Length - 1;
        var (real, imaginary) = Shift(rur.Minimal, degree, weight, default, work);
        IntegerPolynomial common = IntegerGcd.Of(real, imaginary, work);
        if (common.Degree == 0)
            return null;

        // Only the values at the roots of the common factor matter. Remainders by it have fewer coefficients, but each of the
        // steps lengthens those by the bits of that factor.
        long bits = rur.Minimal.Max(c => c.GetBitLength()), growth = degree * common.Max(c => c.GetBitLength());
        IntegerPolynomial modulus = common.Degree * (bits + growth) < degree * bits ? common : default;
        var below = Shift(new IntegerPolynomial(rur.Minimal).Derivative(), degree - 1, weight, modulus, work);
        ScaledVector[] vectors = rur.Multiplicity is null ? rur.Coordinates : [.. rur.Coordinates, rur.Multiplicity];
        var numerators = new IntegerPolynomial[vectors.Length];
        for (int i = 0; i < vectors.Length && common.Degree > 0; i++)
        {
            // (p + q i)/(r + s i) = ((p r + q s) + (q r - p s) i)/(r^2 + s^2).
            var (p, q) = Shift(vectors[i].Numerators, degree - 1, weight, modulus, work);
            var (re, im) = (Times(p, below.Real) + Times(q, below.Imaginary), Times(q, below.Real) - Times(p, below.Imaginary));
            numerators[i] = i == unit ? im : re;
            if (i < unit)
                common = IntegerGcd.Of(common, im, work);
        }

        if (common.Degree == 0)
            return null;

        // The conditions on a solution compare its coordinates, and expect them over one denominator.
        var minimal = new BallPolynomial(common);
        BigInteger scale = Rational.CommonDenominator(vectors.Select(vector => new Rational(1, vector.Denominator)));
        IntegerPolynomial divisor = (Times(below.Real, below.Real) + Times(below.Imaginary, below.Imaginary)) * scale;
        RootFunction[] functions =
            [.. vectors.Select((vector, i) => RootFunction.Quotient(minimal, numerators[i] * (scale / vector.Denominator), divisor))];
        return new(minimal, functions[..rur.Coordinates.Length], rur.Multiplicity is null ? null : functions[^1]);

        IntegerPolynomial Times(IntegerPolynomial f, IntegerPolynomial g) => f.Multiply(g, work.Cancellation);
    }

    /// <summary>
    /// The real and the imaginary part of f(u + weight i), by Horner's rule. Unless the modulus is zero, these are their remainders,
    /// times a power of its leading coefficient that depends only on the stated degree.
    /// </summary>
    private static (IntegerPolynomial Real, IntegerPolynomial Imaginary) Shift(
        IntegerPolynomial f, int degree, int weight, IntegerPolynomial modulus, WorkContext work)
    {
        IntegerPolynomial real = default, imaginary = default;
        BigInteger scale = 1;
        for (int k = degree; k >= 0; k--)
        {
            work.ThrowIfCancelled();
            (real, imaginary) = (real.TimesPower(1) - (imaginary * weight) + [f[k] * scale], imaginary.TimesPower(1) + (real * weight));
            if (!modulus.IsZero)
                (real, imaginary, scale) = (Reduce(real), Reduce(imaginary), scale * modulus.Leading);
        }

        return (real, imaginary);

        IntegerPolynomial Reduce(IntegerPolynomial g) => (g * modulus.Leading) - (modulus * g[modulus.Degree]);
    }
}
