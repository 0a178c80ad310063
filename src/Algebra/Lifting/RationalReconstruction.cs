using Rootsmith.Integers;

namespace Rootsmith.Lifting;

/// <summary>
/// Wang's rational reconstruction with Lehmer steps. A fraction much smaller than the modulus shows as a large quotient
/// in Euclid's algorithm, wherever the balance between numerator and denominator lies, so no bounds need be known.
/// </summary>
internal static class RationalReconstruction
{
    private const long LargeQuotient = 1 << 14;

    // A long run meets such quotients by chance, and each would cost more than the run itself. One more prime rules them out.
    private const long LargeQuotientOfLongRun = 1L << 36;
    private const int LongRun = 256;

    private const long CofactorLimit = int.MaxValue;

    /// <summary>Fractions congruent to <paramref name="value"/> whose numerator times denominator is far below the modulus.</summary>
    public static IEnumerable<(BigInteger Numerator, BigInteger Denominator)> Candidates(
        BigInteger value, BigInteger modulus, CancellationToken cancellation)
    {
        int length = (int)(modulus.GetBitLength() / 64) + 1;
        long telling = length < LongRun ? LargeQuotient : LargeQuotientOfLongRun;
        ulong[] x = new ulong[length], y = new ulong[length];
        Limbs.Write(modulus, x);
        Limbs.Write(BigInteger.Abs(value), y);

        // Most runs find nothing, so the cofactors are brought up to date only when a candidate needs them.
        List<Step> pending = [];
        BigInteger previous = 0, current = value.Sign;
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            while (x[length - 1] == 0)
                length--;

            if (LehmerStep(x.AsSpan(0, length), y.AsSpan(0, length)) is { } step)
            {
                if (step.IsOdd)
                    (x, y) = (y, x);
                pending.Add(step);
                continue;
            }

            BigInteger divisor = Limbs.ToBigInteger(y.AsSpan(0, length));
            if (divisor.IsZero)
                yield break;

            BigInteger quotient = BigInteger.DivRem(Limbs.ToBigInteger(x.AsSpan(0, length)), divisor, out BigInteger rest);
            (x, y) = (y, x);
            Limbs.Write(rest, y);
            if (quotient < telling)
            {
                pending.Add(new Step(0, 1, 1, (long)quotient, IsOdd: true));
                continue;
            }

            foreach (Step done in pending)
            {
                cancellation.ThrowIfCancellationRequested();
                (previous, current) = ((done.A * previous) - (done.B * current), (done.D * current) - (done.C * previous));
                if (done.IsOdd)
                    (previous, current) = (-previous, -current);
            }

            pending.Clear();
            yield return (divisor * current.Sign, BigInteger.Abs(current));
            (previous, current) = (current, previous - (quotient * current));
        }
    }

    /// <summary>Takes all the small quotients that the leading bits decide. After an odd number, x and y have changed places.</summary>
    private static Step? LehmerStep(Span<ulong> x, Span<ulong> y)
    {
        int shift = BitOperations.LeadingZeroCount(x[^1]);
        long u = Leading(x, shift), v = Leading(y, shift);
        long a = 1, b = 0, c = 0, d = 1;
        bool odd = false;
        while (v != 0)
        {
            long quotient = u / v, rest = u - (quotient * v);
            if (quotient >= LargeQuotient)
                break;

            // Jebelean's condition, with the greater cofactor on both sides: the lower bits cannot change this quotient.
            long nextC = a + (quotient * c), nextD = b + (quotient * d);
            if (nextD > CofactorLimit || rest < nextD || v - rest < nextD + d)
                break;

            (u, v, a, b, c, d, odd) = (v, rest, c, d, nextC, nextD, !odd);
        }

        if (b == 0)
            return null;
        if (odd)
            Limbs.Combine(x, y, c, d, a, b);
        else
            Limbs.Combine(x, y, a, b, c, d);
        return new Step(a, b, c, d, odd);
    }

    private static long Leading(ReadOnlySpan<ulong> x, int shift) =>
        (long)(((x[^1] << shift) | (x.Length > 1 && shift > 0 ? x[^2] >> (64 - shift) : 0)) >> 2);

    /// <summary>(x, y) becomes (A x - B y, D y - C x), negated when the number of quotients is odd.</summary>
    private readonly record struct Step(long A, long B, long C, long D, bool IsOdd);
}
