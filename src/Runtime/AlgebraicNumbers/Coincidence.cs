using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

internal static class Coincidence
{
    /// <summary>
    /// Whether a root of f is a root of g, both square-free. Each is a simple root of the least common multiple, which takes no
    /// value twice on a rectangle where its derivative stays away from zero. So the enclosures either part or prove equality.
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
            if (derivative.Evaluate(left.Widen(gap.Ceiling), bits).IsNonzero)
                return true;
        }
    }
}
