namespace Rootsmith.Integers;

/// <summary>
/// Several steps of Euclid's algorithm, found from the leading 62 bits of two long numbers and then applied to them in one pass.
/// They take (x, y) to (A x - B y, D y - C x), negated when their number is odd.
/// </summary>
internal readonly record struct LehmerStep(long A, long B, long C, long D, bool IsOdd)
{
    public const int LeadingBits = 62;

    /// <summary>A quotient of 2^LargeQuotientBits or more is never taken, so that the caller gets to see it.</summary>
    public const int LargeQuotientBits = 14;

    /// <summary>
    /// Takes the small quotients that the leading bits decide, for x ≥ y and a top limb of x that is not zero. Both results are above
    /// x / 2^LeadingBits. After an odd number of quotients, x holds the smaller result and y the larger.
    /// </summary>
    public static LehmerStep? Take(Span<ulong> x, Span<ulong> y)
    {
        int shift = BitOperations.LeadingZeroCount(x[^1]);
        long u = Leading(x, shift), v = Leading(y, shift);
        long a = 1, b = 0, c = 0, d = 1;
        bool odd = false;
        while (v != 0)
        {
            long quotient = u / v, rest = u - (quotient * v);
            if (quotient >= 1 << LargeQuotientBits)
                break;

            // Jebelean's condition, with the greater cofactor on both sides: the lower bits cannot change this quotient.
            long nextC = a + (quotient * c), nextD = b + (quotient * d);
            if (nextD > int.MaxValue || rest <= nextD || v - rest < nextD + d)
                break;

            (u, v, a, b, c, d, odd) = (v, rest, c, d, nextC, nextD, !odd);
        }

        if (b == 0)
            return null;
        if (odd)
            Limbs.CrossSubtract(x, y, c, d, a, b);
        else
            Limbs.CrossSubtract(x, y, a, b, c, d);
        return new LehmerStep(a, b, c, d, odd);
    }

    /// <summary>The matrix of all these steps, taken in order.</summary>
    public static CofactorMatrix Product(List<LehmerStep> steps)
    {
        // The signs of the entries always form a chessboard, so their sizes only add. A step lengthens them by 32 bits at most.
        int capacity = (steps.Count / 2) + 2, length = 1;
        var limbs = new ulong[4 * capacity];
        Span<ulong> a = limbs.AsSpan(0, capacity), b = limbs.AsSpan(capacity, capacity);
        Span<ulong> c = limbs.AsSpan(2 * capacity, capacity), d = limbs.AsSpan(3 * capacity);
        a[0] = d[0] = 1;
        bool odd = false;
        foreach (LehmerStep step in steps)
        {
            if ((a[length - 1] | b[length - 1] | c[length - 1] | d[length - 1]) > uint.MaxValue)
                length++;
            Limbs.CrossAdd(a[..length], c, (ulong)step.A, (ulong)step.B, (ulong)step.C, (ulong)step.D);
            Limbs.CrossAdd(b[..length], d, (ulong)step.A, (ulong)step.B, (ulong)step.C, (ulong)step.D);
            odd ^= step.IsOdd;
        }

        return new(Signed(a, odd), Signed(b, !odd), Signed(c, !odd), Signed(d, odd));
    }

    private static BigInteger Signed(ReadOnlySpan<ulong> size, bool isNegative) =>
        isNegative ? -Limbs.ToBigInteger(size) : Limbs.ToBigInteger(size);

    private static long Leading(ReadOnlySpan<ulong> x, int shift) =>
        (long)(((x[^1] << shift) | (x.Length > 1 && shift > 0 ? x[^2] >> (64 - shift) : 0)) >> (64 - LeadingBits));
}
