using Rootsmith.Integers;

namespace Rootsmith.Univariate;

// Products and quotients.
internal readonly partial struct IntegerPolynomial
{
    public static IntegerPolynomial operator *(IntegerPolynomial f, IntegerPolynomial g) => f.Multiply(g);

    public static IntegerPolynomial operator *(IntegerPolynomial f, BigInteger factor) => factor.IsOne ? f : f.Multiply([factor]);

    /// <summary>
    /// Polynomials with many terms are multiplied as integers (Kronecker's substitution): the value of the product at a large power
    /// of two has its coefficients as digits.
    /// </summary>
    public IntegerPolynomial Multiply(IntegerPolynomial other, CancellationToken cancellation = default)
    {
        // The measured number of products of terms for each digit of the result, from which one long product is faster.
        const int ProductsPerDigit = 4;
        var ((leftTerms, leftBits), (rightTerms, rightBits)) = (Measure(), other.Measure());
        long digitBits = leftBits + rightBits + 64 - BitOperations.LeadingZeroCount((ulong)Math.Min(leftTerms, rightTerms)) + 1;
        int length = Length + other.Length - 1;
        if ((long)leftTerms * rightTerms <= ProductsPerDigit * (length + 1L) || digitBits * length > 4 * LongFactor.MaxBits)
            return MultiplyPlainly(other, cancellation);

        cancellation.ThrowIfCancellationRequested();
        int width = (int)((digitBits + 63) / 64);
        return Unpack(LongArithmetic.Multiply(Pack(width), other.Pack(width)), width, length);
    }

    /// <summary>The product term by term.</summary>
    public IntegerPolynomial MultiplyPlainly(IntegerPolynomial other, CancellationToken cancellation = default)
    {
        BigInteger[] f = Coefficients, g = other.Coefficients, product = new BigInteger[Math.Max(f.Length + g.Length - 1, 0)];
        for (int i = 0; i < f.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j < g.Length && !f[i].IsZero; j++)
                product[i + j] += LongArithmetic.Multiply(f[i], g[j]);
        }

        return product;
    }

    /// <summary>The quotient by a divisor that is not zero, or null when that is not a polynomial over the integers.</summary>
    public IntegerPolynomial? DivideExactly(IntegerPolynomial divisor, CancellationToken cancellation = default)
    {
        // From the top down, each coefficient of this polynomial either gives one of the quotient, or must come out right by itself.
        int degree = divisor.Degree;
        LimbInteger[] g = Array.ConvertAll(divisor.Coefficients, c => new LimbInteger(c));
        int[] powers = [.. Enumerable.Range(0, degree).Where(j => !g[j].Value.IsZero)];
        var quotient = new LimbInteger[Math.Max(Length - degree, 0)];
        var known = new ProductAccumulator();
        for (int power = Degree; power >= 0; power--)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int j in powers)
            {
                if (j <= power && power - j < quotient.Length)
                    known.Add(g[j], quotient[power - j]);
            }

            BigInteger rest = this[power] - known.Take();
            if (power >= degree)
            {
                (BigInteger next, rest) = LongArithmetic.DivRem(rest, divisor.Leading);
                quotient[power - degree] = new(next);
            }

            if (!rest.IsZero)
                return null;
        }

        return new IntegerPolynomial(Array.ConvertAll(quotient, c => c.Value));
    }

    // Each digit has `width` limbs, and lies within half the radix of zero. A negative one borrows from the next.
    private static IntegerPolynomial Unpack(BigInteger value, int width, int length)
    {
        var limbs = new ulong[width * length];
        Limbs.Write(BigInteger.Abs(value), limbs);
        var coefficients = new BigInteger[length];
        BigInteger radix = BigInteger.One << (64 * width);
        for (int i = 0, borrow = 0; i < length; i++)
        {
            BigInteger digit = Limbs.ToBigInteger(limbs.AsSpan(i * width, width)) + borrow;
            borrow = (int)(limbs[((i + 1) * width) - 1] >> 63);
            digit = borrow == 0 ? digit : digit - radix;
            coefficients[i] = value.Sign < 0 ? -digit : digit;
        }

        return coefficients;
    }

    // The value at 2^(64 width).
    private BigInteger Pack(int width)
    {
        ulong[] positive = new ulong[width * Length], negative = new ulong[width * Length];
        for (int i = 0; i < Length; i++)
            Limbs.Write(BigInteger.Abs(this[i]), (this[i].Sign < 0 ? negative : positive).AsSpan(i * width, width));
        return Limbs.ToBigInteger(positive) - Limbs.ToBigInteger(negative);
    }

    // The number of terms that are not zero, and the bits of the longest.
    private (int Terms, long Bits) Measure()
    {
        var (terms, bits) = (0, 0L);
        foreach (BigInteger coefficient in Coefficients)
            (terms, bits) = (terms + (coefficient.IsZero ? 0 : 1), Math.Max(bits, LongArithmetic.Bits(coefficient)));
        return (terms, bits);
    }
}
