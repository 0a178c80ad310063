using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// The map x = Side · c · u / (1 - u), c = Mantissa · 2^Exponent, from 0 &lt; u &lt; 1 onto a half line. In u the Bernstein
/// coefficients of a polynomial are its own, scaled; and an odd c keeps the points of bisection off the roots that people choose.
/// </summary>
internal sealed record Chart(RootRing Ring, int Side, int Mantissa, long Exponent)
{
    private const int MantissaBits = 15;

    public static Chart Centred(BallPolynomial polynomial, RootRing ring, int side)
    {
        double size = NewtonPolygon.RootSize(polynomial, ring.First, ring.Last);
        double whole = Math.Floor(size);
        return new(ring, side, (int)((1 << MantissaBits) * (1 + size - whole)) | 1, (long)whole - MantissaBits);
    }

    /// <summary>A chart with other points of bisection.</summary>
    public Chart Moved() => this with { Mantissa = (1 << MantissaBits) + ((Mantissa + 20254) % (1 << MantissaBits)) };

    /// <summary>Whether the first interval at this depth has left the ring's roots behind.</summary>
    public bool IsPastInnerRim(int depth) => depth >= Exponent + MantissaBits - 1 - Ring.Inner;

    /// <summary>Whether the last interval at this depth has left the ring's roots behind.</summary>
    public bool IsPastOuterRim(int depth) => depth >= Ring.Outer - 2 - Exponent - MantissaBits;

    /// <summary>The image of u = index / 2^depth to this many bits, with the ring's rims in place of 0 and infinity.</summary>
    public Ball Point(BigInteger index, int depth, long bits)
    {
        var rest = (BigInteger.One << depth) - index;
        return index.IsZero || rest.IsZero
            ? Ball.Exact(Side, index.IsZero ? Ring.Inner : Ring.Outer)
            : Ball.Exact(index * (Side * Mantissa), Exponent).Divide(Ball.Exact(rest), bits).Centre;
    }
}
