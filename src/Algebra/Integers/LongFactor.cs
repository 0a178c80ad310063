using Rootsmith.Basics;

namespace Rootsmith.Integers;

/// <summary>
/// An integer that is prepared to be a factor in one or more products. A long one is transformed once, which is a third of the cost of
/// a product. A short one is kept as it is, and so is every one inside the compiler or on a processor without vectors.
/// </summary>
/// <remarks>Disposing lends its memory to the next factor. One that is kept for long may be left to the collector.</remarks>
internal readonly struct LongFactor : IDisposable
{
    public const int DigitBits = 96;

    /// <summary>The length that stands for no transform.</summary>
    public const int Plain = 0;

    // BigInteger's time follows a b for factors of a and b bits, and that of a transform a + b. Measured: they meet at this a b / (a + b).
    private const int BreakEvenBits = 700;

    private readonly BigInteger _value;
#if NET
    private readonly TransformedInteger? _transformed;
#endif

    /// <param name="value">The integer.</param>
    /// <param name="length">From <see cref="LengthFor"/>. Factors that meet in a product must have the same.</param>
    public LongFactor(BigInteger value, int length)
    {
        _value = value;
#if NET
        _transformed = length == Plain ? null : new TransformedInteger(value, length);
#endif
    }

    /// <summary>The most bits that two factors may have together, if they are to be transformed.</summary>
    public static long MaxBits =>
#if NET
        Vector.IsHardwareAccelerated && BitConverter.IsLittleEndian ? (TransformTables.MaxLength - 1L) * DigitBits : 0;
#else
        0;
#endif

    /// <summary>Whether factors of these sizes are long enough for transforms to be the faster way, where there are any.</summary>
    public static bool IsLong(long leftBits, long rightBits) =>
        MaxBits > 0 && leftBits * rightBits > BreakEvenBits * (leftBits + rightBits);

    /// <summary>The length of transform for products of factors with at most these bits, or <see cref="Plain"/>.</summary>
    public static int LengthFor(long leftBits, long rightBits)
    {
        if (!IsLong(leftBits, rightBits) || leftBits + rightBits > MaxBits)
            return Plain;
        int length = 4;
        while (length < Digits(leftBits) + Digits(rightBits) - 1)
            length *= 2;
        return length;
    }

    /// <summary>The digits of a number with this many bits. Zero has one.</summary>
    public static int Digits(long bits) => (int)((bits - 1) / DigitBits) + 1;

    public static BigInteger Product(in LongFactor a, in LongFactor b)
    {
#if NET
        if (a._transformed is { } transformed)
            return TransformedInteger.Product(transformed, b._transformed!.Value);
#endif
        return a._value * b._value;
    }

    /// <summary>a b + c d, with one inverse transform for both products.</summary>
    public static BigInteger SumOfProducts(in LongFactor a, in LongFactor b, in LongFactor c, in LongFactor d)
    {
#if NET
        Invariants.Assert(a._transformed.HasValue == c._transformed.HasValue);
        if (a._transformed is { } transformed)
            return TransformedInteger.SumOfProducts(transformed, b._transformed!.Value, c._transformed!.Value, d._transformed!.Value);
#endif
        return (a._value * b._value) + (c._value * d._value);
    }

    public void Dispose()
    {
#if NET
        _transformed?.Dispose();
#endif
    }
}
