namespace Rootsmith.Control.Riccati;

/// <summary>The zeros of an exact monic polynomial in s or z, as modes of a plant.</summary>
internal static class Modes
{
    public static bool AreStable<TDomain>(BigFloat[] monic)
        where TDomain : ITimeDomain
    {
        // Enclosures settle the common case quickly, but only fractions can tell that a mode is on the boundary.
        BigFloat[] g = TDomain.IsContinuous ? monic : [.. Enumerable.Reverse(monic)];
        return TDomain.TrySolve<BigBall>(BigBall.From(g, Precision.Ladder(4 * g.Length).First()), new BigBall[g.Length])
            || TDomain.TrySolve<Fraction>(Array.ConvertAll(g, c => new Fraction(c.Value.ToRational())), new Fraction[g.Length]);
    }

    public static Complex LeastStable<TDomain>(BigFloat[] monic)
        where TDomain : ITimeDomain => Complex.NaN;
}
