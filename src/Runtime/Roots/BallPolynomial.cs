using Rootsmith.Univariate;

namespace Rootsmith.Roots;

/// <summary>An integer polynomial, ascending, prepared for evaluation with error bounds at any precision.</summary>
internal sealed class BallPolynomial
{
    private BallPolynomial? _derivative;

    public BallPolynomial(BigInteger[] coefficients)
    {
        Coefficients = IntegerPolynomials.Trim(coefficients);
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

    public BigInteger[] Coefficients { get; }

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

    private LimbNumber[] Terms => field ??= PackTerms();

    /// <summary>The sizes of the terms add up to at most 2^Size wherever log2|x| is at most <paramref name="log2"/>.</summary>
    public long Size(double log2) => Size(log2, Stride, Offset);

    /// <summary>The values in a disc of radius 2^error differ from that at its centre by at most 2^Variation.</summary>
    public long Variation(double log2, long error) => Size(log2) + DegreeBits - (long)Math.Floor(log2) + error;

    /// <summary>Encloses the values on a ball. Rounding adds an error of about 2^(Size - precision).</summary>
    public Ball Evaluate(Ball x, long precision)
    {
        if (Degree <= 0 || x.IsZero)
            return Ball.Exact(Degree < 0 ? 0 : Coefficients[0]);
        long bits = precision + (2 * DegreeBits) + 8;
        var y = x.Pow(Stride, bits).Truncate(bits);
        double log2 = y.Log2Size;
        long size = Size(log2, 1, 0);
        var value = Horner.Real(Terms, y, log2, size, precision + 2).Widen(Error(size, precision + 2, log2, y.Error));
        return Offset == 0 ? value : value * x.Pow(Offset, bits);
    }

    /// <inheritdoc cref="Evaluate(Ball, long)"/>
    public ComplexBall Evaluate(ComplexBall z, long precision)
    {
        if (Degree <= 0 || z.Imaginary.IsZero)
            return new(Evaluate(z.Real, precision), default);
        long bits = precision + (3 * DegreeBits) + 8;
        var y = z.Pow(Stride, bits).Truncate(bits);
        double log2 = y.Log2Size;
        long size = Size(log2, 1, 0);
        var value = Horner.Complex(Terms, y, log2, size, precision + 2).Widen(Error(size, precision + 2, log2, y.Error));
        return Offset == 0 ? value : value * z.Pow(Offset, bits);
    }

    // The rounding, and the variation over the ball.
    private long Error(long size, long precision, double log2, long radius) =>
        size + Math.Max(-precision, DegreeBits - (long)Math.Floor(log2) + radius) + 1;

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
        Interlocked.CompareExchange(ref _derivative, new(IntegerPolynomials.Derivative(Coefficients)), null);
        return _derivative;
    }

    private LimbNumber[] PackTerms()
    {
        var terms = new LimbNumber[((Degree - Offset) / Stride) + 1];
        for (int i = 0; i < terms.Length; i++)
            terms[i] = LimbNumber.From(Coefficients[Offset + (i * Stride)]);
        return terms;
    }
}
