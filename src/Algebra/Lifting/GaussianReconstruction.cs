using Rootsmith.Integers;

namespace Rootsmith.Lifting;

/// <summary>
/// Rational reconstruction over the Gaussian integers x + y i. The real part of a quotient a / b has the denominator |b|^2, and so is
/// twice as long as a and b. Finding b itself, by Euclid's algorithm on Gaussian integers, takes half the primes.
/// </summary>
internal static class GaussianReconstruction
{
    // A fraction that is this many bits shorter than the modulus is not put down to chance.
    private const int SpareBits = 24;

    // Up to this length, the cofactors of Euclid's algorithm are exact in doubles, and the remainders precise enough.
    private const int DoubleBits = 22;

    // The leading digits decide the quotients, as long as they are twice the bits to be removed, and this many more.
    private const int GuardBits = 8;

    /// <summary>|b|^2 for a short fraction a / b that is congruent to real + imaginary i, or null if there is none.</summary>
    public static BigInteger? NormOfDenominator(BigInteger real, BigInteger imaginary, BigInteger modulus, CancellationToken cancellation)
    {
        // Each remainder is its cofactor times the value, so the pair at half the length of the modulus is the shortest fraction.
        Gaussian larger = new(modulus, 0), smaller = new(real, imaginary);
        long bits = larger.Bits;
        Gaussian cofactor = Reduce(ref larger, ref smaller, bits / 2, cancellation).D;
        return smaller.Bits + cofactor.Bits + SpareBits < bits ? (cofactor * cofactor.Conjugate).Real : null;
    }

    /// <summary>Takes steps of Euclid's algorithm until the smaller number has at most so many bits, and returns their product.</summary>
    private static Steps Reduce(ref Gaussian larger, ref Gaussian smaller, long target, CancellationToken cancellation)
    {
        Steps? all = null;
        while (smaller.Bits > target)
        {
            // Half of the way at a time, on the leading digits alone: then the long products are few, and have factors of equal length.
            cancellation.ThrowIfCancellationRequested();
            long length = larger.Bits, rest = length - target, part = all is null && rest > DoubleBits ? rest / 2 : rest;
            int dropped = (int)Math.Max(length - (2 * part) - GuardBits, 0);
            Gaussian top = larger >> dropped, next = smaller >> dropped;
            Steps steps = smaller.Bits <= length - part || smaller.Bits > length ? Divide(larger, smaller)
                : part <= DoubleBits ? InDoubles(top, next, length - part - dropped)
                : Reduce(ref top, ref next, length - part - dropped, cancellation);
            (larger, smaller) = ((steps.A * larger) + (steps.B * smaller), (steps.C * larger) + (steps.D * smaller));
            all = all is null ? steps : steps * all;
        }

        return all ?? new(new(1, 0), default, default, new(1, 0));
    }

    /// <summary>One step, with the Gaussian integer that is nearest to the quotient.</summary>
    private static Steps Divide(Gaussian larger, Gaussian smaller)
    {
        int dropped = (int)Math.Max(smaller.Bits - Math.Max(larger.Bits - smaller.Bits, 0) - GuardBits, 0);
        Gaussian divisor = smaller >> dropped, product = (larger >> dropped) * divisor.Conjugate;
        BigInteger norm = (divisor * divisor.Conjugate).Real;
        return new(default, new(1, 0), new(1, 0), new(-Nearest(product.Real), -Nearest(product.Imaginary)));

        BigInteger Nearest(BigInteger part) => LongArithmetic.Divide(BigInteger.Abs(part) + (norm >> 1), norm) * part.Sign;
    }

    private static Steps InDoubles(Gaussian larger, Gaussian smaller, long target)
    {
        Complex x = larger.Rounded, y = smaller.Rounded, a = 1, b = 0, c = 0, d = 1;
        double small = Math.Pow(2, target);
        do
        {
            Complex ratio = x / y, quotient = new(Math.Round(ratio.Real), Math.Round(ratio.Imaginary));
            (x, y, a, b, c, d) = (y, x - (quotient * y), c, d, a - (quotient * c), b - (quotient * d));
        }
        while (Math.Max(Math.Abs(y.Real), Math.Abs(y.Imaginary)) >= small);

        return new(Exact(a), Exact(b), Exact(c), Exact(d));

        static Gaussian Exact(Complex value) => new((long)value.Real, (long)value.Imaginary);
    }

    private readonly record struct Gaussian(BigInteger Real, BigInteger Imaginary)
    {
        public long Bits => Math.Max(LongArithmetic.Bits(Real), LongArithmetic.Bits(Imaginary));

        public Gaussian Conjugate => new(Real, -Imaginary);

        public Complex Rounded => new((double)Real, (double)Imaginary);

        public static Gaussian operator +(Gaussian x, Gaussian y) => new(x.Real + y.Real, x.Imaginary + y.Imaginary);

        public static Gaussian operator >>(Gaussian x, int bits) => new(x.Real >> bits, x.Imaginary >> bits);

        public static Gaussian operator *(Gaussian x, Gaussian y)
        {
            BigInteger first = LongArithmetic.Multiply(x.Real, y.Real), second = LongArithmetic.Multiply(x.Imaginary, y.Imaginary);
            return new(first - second, LongArithmetic.Multiply(x.Real + x.Imaginary, y.Real + y.Imaginary) - first - second);
        }
    }

    /// <summary>The matrix with the rows (A, B) and (C, D), which takes a pair of remainders to a later pair.</summary>
    private sealed record Steps(Gaussian A, Gaussian B, Gaussian C, Gaussian D)
    {
        public static Steps operator *(Steps x, Steps y) =>
            new((x.A * y.A) + (x.B * y.C), (x.A * y.B) + (x.B * y.D), (x.C * y.A) + (x.D * y.C), (x.C * y.B) + (x.D * y.D));
    }
}
