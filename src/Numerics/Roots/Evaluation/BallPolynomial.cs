using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Roots;

/// <summary>An integer polynomial, prepared for evaluation with error bounds at any precision.</summary>
internal sealed class BallPolynomial
{
    // The measured length of the point from which products by transforms beat those of Horner, whose time is quadratic.
    private const int LongPointBits = 16_000;

    private BallPolynomial? _derivative;

    public BallPolynomial(IntegerPolynomial exact)
    {
        Exact = exact;
        Bits = new double[exact.Length];
        int offset = -1, stride = 0;
        for (int i = 0; i < Bits.Length; i++)
        {
            Bits[i] = HasTerm(i) ? LongArithmetic.Bits(exact[i]) : double.NegativeInfinity;
            if (!HasTerm(i))
                continue;
            TermCount++;
            if (offset < 0)
                offset = i;

            // Euclid's algorithm: the stride is the GCD of the distances from the first term.
            for (int gap = i - offset; gap != 0 && stride != 1;)
                (stride, gap) = (gap, stride % gap);
        }

        (Offset, Stride, HasParity) = (Math.Max(offset, 0), Math.Max(stride, 1), stride % 2 == 0);
    }

    public IntegerPolynomial Exact { get; }

    /// <summary>Ascending.</summary>
    public BigInteger[] Coefficients => Exact.Coefficients;

    /// <summary>The bit length of each coefficient; minus infinity for a zero.</summary>
    public double[] Bits { get; }

    public int Degree => Exact.Degree;

    /// <summary>The coefficients that are not zero.</summary>
    public int TermCount { get; }

    /// <summary>The polynomial has the form x^Offset · g(x^Stride).</summary>
    public int Offset { get; }

    public int Stride { get; }

    /// <summary>Whether the polynomial is even or odd.</summary>
    public bool HasParity { get; }

    public bool IsOdd => HasParity && Offset % 2 == 1;

    /// <summary>The number of coefficients is below 2^DegreeBits.</summary>
    public int DegreeBits => int.Log2(Exact.Length) + 1;

    public BallPolynomial Derivative => _derivative ?? Differentiate();

    public CompensatedPolynomial Compensated => field ??= new(this);

    /// <summary>Factorisations into two parts that tests for equality have come across, kept for the next such test.</summary>
    public ConcurrentQueue<(BallPolynomial Factor, BallPolynomial Cofactor)> Products => field ??= new();

    // The coefficients of g, one to a lane.
    private SimdNumber[] Blocks => field ??= PackBlocks();

    public bool HasTerm(int power) => !Exact[power].IsZero;

    /// <summary>The sizes of the terms add up to at most 2^Size wherever log2|x| is at most <paramref name="log2"/>.</summary>
    public long Size(double log2) => Size(log2, Stride, Offset);

    /// <summary>
    /// The values in a disc of radius 2^error differ by at most 2^Variation from that at its centre, if log2|x| is at most
    /// <paramref name="log2"/> there. For the slope is at most the degree times the sizes of the terms, over |x|.
    /// </summary>
    public long Variation(double log2, long error) => Size(log2) + DegreeBits - (long)Math.Floor(log2) + error;

    /// <summary>Encloses the values on a ball. Rounding adds an error of about 2^(Size - precision).</summary>
    public Ball Evaluate(Ball x, long precision, in WorkContext work) => Evaluate(new ComplexBall(x, default), precision, work).Real;

    /// <inheritdoc cref="Evaluate(Ball, long, in WorkContext)"/>
    public ComplexBall Evaluate(ComplexBall z, long precision, in WorkContext work)
    {
        work.Meter?.Charge(Cost(z, precision));
        return Evaluate(z, precision);
    }

    /// <summary>The same where no work is metered.</summary>
    public ComplexBall Evaluate(ComplexBall z, long precision)
    {
        if (Degree <= 0 || z.IsZero)
            return new(Ball.Exact(Exact[0]), default);

        // A power multiplies the relative error by its exponent, and g does so again, in as many terms as it has.
        long bits = precision + (3 * DegreeBits) + 8;
        var y = z.Pow(Stride, bits).Truncate(bits);
        double log2 = y.Log2Size;
        long size = Size(log2, 1, 0);

        // Horner multiplies by a power of y, which is as many times as long as it has lanes.
        long pointBits = Math.Min(bits, Horner.Lanes * Math.Max(y.Real.Middle.GetBitLength(), y.Imaginary.Middle.GetBitLength()) / 2);

        // A term on its own takes a power of y, which is DegreeBits products of balls, each as dear as about 8 of Horner's steps.
        bool isSparse = TermCount * Horner.Lanes * DegreeBits * 8 < (Degree - Offset) / Stride;
        var value = isSparse || (pointBits >= LongPointBits && LongFactor.MaxBits > 0)
            ? EvaluateOnBalls(y, size - precision - 2, bits)
            : Horner.Evaluate(Blocks, y, log2, size, precision + 2);
        return Offset == 0 ? value : value * z.Pow(Offset, bits);
    }

    /// <summary>
    /// g(y) by Horner's rule in ball arithmetic, from term to term, with an error of about 2^error from rounding. It is the plain
    /// version of <see cref="Horner"/>, and the faster one for very long points and for very few terms.
    /// </summary>
    private ComplexBall EvaluateOnBalls(ComplexBall y, long error, long bits)
    {
        // A rectangle that is turned must be enclosed in a larger one, so each complex product may lose half a bit more.
        long lost = y.Imaginary.IsZero ? 0 : TermCount + (2 * DegreeBits);
        var (sum, centre, log2) = (default(ComplexBall), y.Centre, y.Log2Size);
        for (int i = (Degree - Offset) / Stride, last = i; i >= 0; i--)
        {
            if (!HasTerm(Offset + (i * Stride)))
                continue;

            // The sum is still to be multiplied by y^i, so it is needed only down to this unit.
            long unit = error - DegreeBits - lost - 3 - (long)Math.Ceiling(i * log2);
            sum = i == last ? sum : sum * centre.Pow(last - i, bits + lost);
            sum = (sum with { Real = sum.Real + Ball.Exact(Exact[Offset + (i * Stride)]).DropBelow(unit) }).DropBelow(unit);
            last = i;
        }

        // The sum is for the centre. A relative change of y changes the terms by no more than the degree times as much.
        long variation = Size(log2, 1, 0) + DegreeBits - (long)Math.Floor(log2) + y.Error;
        return y.Real.Radius == 0 && y.Imaginary.Radius == 0 ? sum
            : y.Imaginary.IsZero ? sum with { Real = sum.Real.Widen(variation) }
            : sum.Widen(variation);
    }

    // Each term takes a product of the sum by the point: 24 steps, and one for every two pairs of words, until transforms take over.
    // The sum is longer than the precision by 8 powers of the point, one for each lane. A product of balls counts as 8 such products.
    private long Cost(ComplexBall z, long precision)
    {
        long words = (Math.Max(precision, 0) / 64) + 2, sumWords = words + (z.IsZero ? 0 : Math.Abs(z.Ceiling) / 8);
        long products = Math.Min(Degree / Stride, 8L * TermCount * DegreeBits) + (8 * DegreeBits);
        return Exact.Length + (products * (z.Imaginary.IsZero ? 1 : 4) * (24 + (sumWords * Math.Min(words, LongPointBits / 32) / 2)));
    }

    // Term j of those that may not be zero counts as having the power offset + j · stride.
    [MethodImpl(Kernel.Hot)]
    private long Size(double log2, int stride, int offset)
    {
        double largest = long.MinValue / 4;
        for (int i = Offset, power = offset; i < Bits.Length; i += Stride, power += stride)
            largest = double.MaxNative(largest, Bits[i] + (power * log2));
        return (long)Math.Ceiling(largest) + DegreeBits;
    }

    // Callers recognise the derivative by comparing references, so racing threads must agree on one.
    private BallPolynomial Differentiate()
    {
        Interlocked.CompareExchange(ref _derivative, new(Exact.Derivative()), null);
        return _derivative;
    }

    private SimdNumber[] PackBlocks()
    {
        var blocks = new SimdNumber[((Degree - Offset) / Stride / Horner.Lanes) + 1];
        for (int i = 0; i < blocks.Length; i++)
            blocks[i] = SimdNumber.Pack(Coefficients, Offset + (i * Stride * Horner.Lanes), Stride);
        return blocks;
    }
}
