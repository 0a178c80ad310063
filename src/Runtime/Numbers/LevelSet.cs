using Rootsmith.Roots;

namespace Rootsmith.Numbers;

/// <summary>A square-free polynomial in two factors: one has the roots at which a function takes this value, one has the others.</summary>
internal sealed record LevelSet(Rational Value, BallPolynomial Inside, BallPolynomial Outside)
{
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
