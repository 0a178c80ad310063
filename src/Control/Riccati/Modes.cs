using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Riccati;

/// <summary>The zeros of an exact monic polynomial in s or z, as modes of a plant.</summary>
internal static class Modes
{
    private const int Bits = 64;

    public static bool AreStable<TDomain>(BigFloat[] monic)
        where TDomain : ITimeDomain
    {
        // Enclosures settle the common case quickly, but only fractions can tell that a mode is on the boundary.
        BigFloat[] g = TDomain.IsContinuous ? monic : [.. Enumerable.Reverse(monic)];
        return TDomain.TrySolve<BigBall>(BigBall.From(g, Precision.Ladder(4 * g.Length).First()), new BigBall[g.Length])
            || TDomain.TrySolve<Fraction>(Array.ConvertAll(g, c => new Fraction(c.Value.ToRational())), new Fraction[g.Length]);
    }

    /// <summary>The zero that grows fastest, near enough to name it.</summary>
    public static Complex LeastStable<TDomain>(BigFloat[] monic)
        where TDomain : ITimeDomain
    {
        BallPolynomial polynomial = new(SquareFree.Part(BigFloat.ToIntegers(monic))), identity = new([0, 1]);
        List<RealRoot> real = RealRoot.FindAll(polynomial, default);
        IEnumerable<ComplexBall> zeros = AberthSearch.Run(polynomial, real, default)
            .Select(root => root.Evaluate(identity, Bits, default))
            .Concat(real.Select(root => new ComplexBall(root.Enclose(Bits, default).Root, default)));
        return zeros
            .Select(zero => new Complex(zero.Real.Sign == 0 ? 0 : zero.Real.ToDouble(), zero.Imaginary.ToDouble()))
            .MaxBy(mode => TDomain.IsContinuous ? mode.Real : mode.Magnitude);
    }
}
