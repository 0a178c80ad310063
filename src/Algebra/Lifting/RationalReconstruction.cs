using Rootsmith.Integers;

namespace Rootsmith.Lifting;

/// <summary>
/// Wang's rational reconstruction. Euclid's algorithm on the modulus and a residue gives remainders r and cofactors t with r / t congruent
/// to the residue, and the next quotient is about modulus / (r t). So a fraction much smaller than the modulus shows as a large quotient,
/// wherever the balance between numerator and denominator lies, and no bounds need be known (Monagan, ISSAC 2004).
/// </summary>
internal static class RationalReconstruction
{
    // One quotient in about 2^n has n bits by chance. A long run would meet several of 14 bits, and computing the cofactors for each would
    // cost more than the run itself. So it asks for 36 bits, which takes only one prime more.
    private const int QuotientBitsOfLongRun = 36, LongRunBits = 16_384;

    /// <summary>Fractions congruent to <paramref name="value"/> whose numerator times denominator is far below the modulus.</summary>
    public static IEnumerable<(BigInteger Numerator, BigInteger Denominator)> Candidates(
        BigInteger value, BigInteger modulus, CancellationToken cancellation)
    {
        int quotientBits = modulus.GetBitLength() < LongRunBits ? LehmerStep.LargeQuotientBits : QuotientBitsOfLongRun;
        var euclid = new Euclid(modulus, BigInteger.Abs(value), cancellation);
        for (BigInteger previous = 0, current = value.Sign; euclid.RunToQuotient(quotientBits); euclid.Divide())
        {
            (previous, current) = euclid.Replay(previous, current);
            yield return (current.Sign < 0 ? -euclid.Smaller : euclid.Smaller, BigInteger.Abs(current));
        }
    }
}
