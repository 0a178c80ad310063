namespace Rootsmith.Roots;

/// <summary>A polynomial over 2^Exponent with each coefficient as two doubles, evaluated to about 100 bits by compensated Horner steps.</summary>
internal sealed class CompensatedPolynomial
{
    /// <summary>The unit roundoff, 2^-53.</summary>
    public const double Unit = 1.0 / (1L << 53);

    // Counted into the size of every term, so that the error bounds cover underflow too.
    private const double Tiny = 1e-270;

    private readonly (double High, double Low)[] _terms;

    public CompensatedPolynomial(BallPolynomial polynomial)
    {
        foreach (double bits in polynomial.Bits)
            Exponent = (int)Math.Max(Exponent, bits);
        _terms = new (double, double)[polynomial.Bits.Length];
        for (int i = 0; i < _terms.Length; i++)
            _terms[i] = Split(polynomial.Coefficients[i], Exponent);
    }

    public int Exponent { get; }

    /// <summary>value / 2^exponent as a sum of two doubles, with a relative error below 2^-104.</summary>
    public static (double High, double Low) Split(BigInteger value, int exponent)
    {
        int excess = (int)value.GetBitLength() - 106;
        var head = excess > 0 ? (Int128)(value >> excess) : (Int128)value << -excess;
        long high = (long)((head + (1L << 52)) >> 53);
        long low = (long)head - (high << 53);
        return (Math.ScaleB(high, excess + 53 - exponent), Math.ScaleB(low, excess - exponent));
    }

    public Expansion Expand(double x)
    {
        double high = 0, low = 0, slope = 0, size = 0;
        for (int i = _terms.Length - 1; i >= 0; i--)
        {
            var term = _terms[i];
            slope = Math.FusedMultiplyAdd(slope, x, high);
            size = Math.FusedMultiplyAdd(size, Math.Abs(x), Math.Abs(term.High) + Tiny);
            double product = high * x;
            double sum = product + term.High;
            double taken = sum - product;
            double lost = Math.FusedMultiplyAdd(high, x, -product) + (product - (sum - taken) + (term.High - taken));
            (high, low) = (sum, Math.FusedMultiplyAdd(low, x, lost + term.Low));
        }

        return new(high, low, slope, size * (_terms.Length + 2.0) * (_terms.Length + 2.0));
    }

    /// <summary>The value High + Low and the slope at a point x. Size is the sum of the terms' sizes times (length + 2)².</summary>
    internal readonly record struct Expansion(double High, double Low, double Slope, double Size)
    {
        /// <summary>
        /// Bounds |p(x + d) - (High + Low + Slope · d)| for |d| up to reach · |x|, where reach is below 2^-30. The three terms
        /// are the rounding of the value, that of the slope, and the curvature.
        /// </summary>
        public double Error(double reach) => Size * ((16 * Unit * Unit) + (8 * Unit * reach) + (reach * reach));
    }
}
