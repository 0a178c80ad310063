using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// The map x = Side · c · u / (1 - u), c = Mantissa · 2^Exponent, from 0 &lt; u &lt; 1 onto a half line. The Bernstein coefficients of a
/// polynomial in u are just its coefficients in x, scaled, so they cost next to nothing. The constant c is near the size of the ring's
/// roots. Its mantissa is odd and long, so that a point of bisection is hardly ever a simple number such as 1 or 3/2, which may be a root.
/// </summary>
internal sealed record Chart(RootRing Ring, int Side, int Mantissa, long Exponent)
{
    // The mantissa has one bit more. Its product with a degree is then exact in a double.
    private const int MantissaBits = 15;

    // 2^15 over the golden ratio, which spreads the mantissas of repeated moves evenly. It is even, so they stay odd.
    private const int Move = 20_254;

    public static Chart Centred(BallPolynomial polynomial, RootRing ring, int side)
    {
        double size = NewtonPolygon.RootSize(polynomial, ring.First, ring.Last);
        double whole = Math.Floor(size);
        return new(ring, side, (int)((1 << MantissaBits) * (1 + size - whole)) | 1, (long)whole - MantissaBits);
    }

    /// <summary>A chart with other points of bisection.</summary>
    public Chart Moved() => this with { Mantissa = (1 << MantissaBits) + ((Mantissa + Move) % (1 << MantissaBits)) };

    /// <summary>Whether the first interval at this depth lies so near zero that it holds none of the ring's roots.</summary>
    public bool IsPastInnerRim(int depth) => depth >= Exponent + MantissaBits - 1 - Ring.Inner;

    /// <summary>Whether the last interval at this depth lies so far out that it holds none of the ring's roots.</summary>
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
