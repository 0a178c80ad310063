namespace Rootsmith.Integers;

/// <summary>Some steps of Euclid's algorithm as a matrix: they take (x, y) to (A x + B y, C x + D y).</summary>
internal readonly record struct CofactorMatrix(BigInteger A, BigInteger B, BigInteger C, BigInteger D)
{
    private long Bits => Math.Max(Longer(A, B), Longer(C, D));

    /// <summary>The step from (x, y) to (y, x - quotient · y).</summary>
    public static CofactorMatrix Division(BigInteger quotient) => new(0, 1, 1, -quotient);

    public (BigInteger X, BigInteger Y) Apply(BigInteger x, BigInteger y)
    {
        int length = LongFactor.LengthFor(Bits, Longer(x, y));
        using LongFactor first = new(x, length), second = new(y, length);
        return (Row(A, B, first, second, length), Row(C, D, first, second, length));
    }

    /// <summary>These steps, taken after some earlier ones.</summary>
    public CofactorMatrix After(CofactorMatrix earlier)
    {
        int length = LongFactor.LengthFor(Bits, earlier.Bits);
        using LongFactor a = new(A, length), b = new(B, length), c = new(C, length), d = new(D, length);
        using LongFactor e = new(earlier.A, length), f = new(earlier.B, length), g = new(earlier.C, length), h = new(earlier.D, length);
        return new(
            LongFactor.SumOfProducts(a, e, b, g), LongFactor.SumOfProducts(a, f, b, h),
            LongFactor.SumOfProducts(c, e, d, g), LongFactor.SumOfProducts(c, f, d, h));
    }

    private static BigInteger Row(BigInteger left, BigInteger right, in LongFactor x, in LongFactor y, int length)
    {
        using LongFactor first = new(left, length), second = new(right, length);
        return LongFactor.SumOfProducts(first, x, second, y);
    }

    private static long Longer(BigInteger x, BigInteger y) => Math.Max(LongArithmetic.Bits(x), LongArithmetic.Bits(y));
}
