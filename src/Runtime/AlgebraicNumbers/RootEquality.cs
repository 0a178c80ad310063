using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>Decides whether two algebraic numbers, given by polynomials and enclosures, are the same.</summary>
internal static class RootEquality
{
    /// <summary>
    /// Whether a given root of f equals a given root of g, both polynomials being square-free. The two numbers are simple roots of the
    /// least common multiple m. If the enclosure of m′ on a rectangle around both excludes zero, m has only one root there, and they are
    /// equal. If they differ, their enclosures come apart. One or the other happens as the bits grow.
    /// </summary>
    public static bool Test(
        IntegerPolynomial f, IntegerPolynomial g, Func<int, (ComplexBall? Left, ComplexBall? Right)> enclose, WorkContext work)
    {
        var multiple = f;
        if (!f.SequenceEqual(g))
        {
            var (common, _, rest) = IntegerGcd.WithCofactors(f, g, work);
            if (common.Degree == 0)
                return false;
            multiple = f.Multiply(rest, work.Cancellation);
        }

        var derivative = new BallPolynomial(multiple).Derivative;
        for (int bits = ExactReal.FirstBits; ; bits = checked(2 * bits))
        {
            if (enclose(bits) is not ({ } left, { } right))
                continue;
            var gap = left - right;
            if (gap.IsNonzero)
                return false;
            if (derivative.Evaluate(left.Widen(gap.Ceiling), bits, work).IsNonzero)
                return true;
        }
    }
}
