using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Roots;

/// <summary>An integer polynomial, ascending, prepared for evaluation with error bounds at any precision.</summary>
internal sealed class BallPolynomial
{
    private BallPolynomial? _derivative;

    public BallPolynomial(IntegerPolynomial exact)
    {
        Exact = exact;
        Bits = new double[Coefficients.Length];
        int offset = -1;
        int stride = 0;
        for (int i = 0; i < Bits.Length; i++)
        {
            Bits[i] = Coefficients[i].IsZero ? double.NegativeInfinity : BigInteger.Abs(Coefficients[i]).GetBitLength();
            if (Coefficients[i].IsZero)
                continue;
            if (offset < 0)
                offset = i;
            for (int gap = i - offset; gap != 0 && stride != 1;)
                (stride, gap) = (gap, stride % gap);
        }

        (Offset, Stride) = (Math.Max(offset, 0), Math.Max(stride, 1));
    }

    public IntegerPolynomial Exact { get; }

    public BigInteger[] Coefficients => Exact.Coefficients;

    /// <summary>The bit length of each coefficient; minus infinity for a zero.</summary>
    public double[] Bits { get; }

    public int Degree => Coefficients.Length - 1;

    /// <summary>The polynomial has the form x^Offset · g(x^Stride).</summary>
    public int Offset { get; }

    public int Stride { get; }

    /// <summary>The number of terms is below 2^DegreeBits.</summary>
    public int DegreeBits => int.Log2(Coefficients.Length) + 1;

    public BallPolynomial Derivative => _derivative ?? Differentiate();

    public CompensatedPolynomial Compensated => field ??= new(this);

    /// <summary>The ways to write it as a product that exact tests have met so far.</summary>
    public ConcurrentQueue<(BallPolynomial Factor, BallPolynomial Cofactor)> Products => field ??= new();

    private LaneNumber[] Blocks => field ??= PackBlocks();

    /// <summary>The sizes of the terms add up to at most 2^Size wherever log2|x| is at most <paramref name="log2"/>.</summary>
    public long Size(double log2) => Size(log2, Stride, Offset);

    /// <summary>The values in a disc of radius 2^error differ from that at its centre by at most 2^Variation.</summary>
    public long Variation(double log2, long error) => Size(log2) + DegreeBits - (long)Math.Floor(log2) + error;

    /// <summary>Encloses the values on a ball. Rounding adds an error of about 2^(Size - precision).</summary>
    public Ball Evaluate(Ball x, long precision) => Evaluate(new ComplexBall(x, default), precision).Real;

    /// <inheritdoc cref="Evaluate(Ball, long)"/>
    public ComplexBall Evaluate(ComplexBall z, long precision)
    {
        if (Degree <= 0 || z.IsZero)
            return new(Ball.Exact(Degree < 0 ? 0 : Coefficients[0]), default);
        long bits = precision + (3 * DegreeBits) + 8;
        var y = z.Pow(Stride, bits).Truncate(bits);
        double log2 = y.Log2Size;
        var value = Horner.Evaluate(Blocks, y, log2, Size(log2, 1, 0), precision + 2);
        return Offset == 0 ? value : value * z.Pow(Offset, bits);
    }

    [MethodImpl(Kernel.Hot)]
    private long Size(double log2, int stride, int offset)
    {
        double largest = long.MinValue / 4;
        for (int i = Offset, power = offset; i < Bits.Length; i += Stride, power += stride)
            largest = double.MaxNative(largest, Bits[i] + (power * log2));
        return (long)Math.Ceiling(largest) + DegreeBits;
    }

    // Callers know the derivative by its identity, so racing threads must agree on one.
    private BallPolynomial Differentiate()
    {
        Interlocked.CompareExchange(ref _derivative, new(Exact.Derivative()), null);
        return _derivative;
    }

    private LaneNumber[] PackBlocks()
    {
        var blocks = new LaneNumber[((Degree - Offset) / Stride / Horner.Lanes) + 1];
        for (int i = 0; i < blocks.Length; i++)
            blocks[i] = LaneNumber.Pack(Coefficients, Offset + (i * Stride * Horner.Lanes), Stride);
        return blocks;
    }
}
