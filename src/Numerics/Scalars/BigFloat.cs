namespace Rootsmith.Scalars;

/// <summary>
/// A binary fraction, held as a ball of radius zero. A result is cut to the highest precision among its operands, in bits; where all
/// have precision 0, it is exact.
/// </summary>
internal readonly record struct BigFloat(Ball Value, int Precision = 0) : IApproximation<BigFloat>
{
    // A matrix that is squared again and again doubles its exponents each time. Below this one, which nothing in Range can notice,
    // a rounded result becomes zero, so that exponents never overflow.
    private const long LeastExponent = -(1L << 24);

    public static int Range => 1 << 20;

    public bool IsPositive => Value.Sign > 0;

    public bool IsZero => Value.IsZero;

    public double Log2 => Value.Log2Size;

    public static BigFloat From(double value) => new(Ball.From(value));

    public static BigFloat From(double value, int precision) => new(Ball.From(value), precision);

    public static BigFloat[] From(ReadOnlySpan<double> values)
    {
        var exact = new BigFloat[values.Length];
        Scalar.Convert<BigFloat>(values, exact);
        return exact;
    }

    public static BigFloat From(Ball value, int precision) =>
        new(precision == 0 ? value.Centre : value.Centre.Truncate(precision).Centre, precision);

    // Each of the two terms of a sum is truncated by up to two units of the last place.
    public static int Bits(int precision) => precision - 4;

    public static BigFloat MultiplyAdd(BigFloat a, BigFloat b, BigFloat c)
    {
        if (a.IsZero || b.IsZero)
            return c;

        int precision = Math.Max(c.Precision, Math.Max(a.Precision, b.Precision));
        var (middle, exponent) = (a.Value.Middle * b.Value.Middle, a.Value.Exponent + b.Value.Exponent);
        if (precision == 0)
            return new(Ball.Exact(middle, exponent) + c.Value);

        // Both terms are brought to the exponent of the last bit that the larger one keeps, or to their own if that is higher.
        long top = exponent + middle.GetBitLength(), unit = exponent;
        if (!c.IsZero)
            (top, unit) = (Math.Max(top, c.Value.Exponent + c.Value.Middle.GetBitLength()), Math.Min(unit, c.Value.Exponent));
        unit = Math.Max(unit, top - precision);
        return top < LeastExponent
            ? default
            : new(Ball.Exact(Align(middle, exponent - unit) + Align(c.Value.Middle, c.Value.Exponent - unit), unit), precision);

        static BigInteger Align(BigInteger value, long shift) => value << (int)Math.Clamp(shift, -int.MaxValue, int.MaxValue);
    }

    public static BigFloat operator -(BigFloat value) => new(-value.Value, value.Precision);

    /// <summary>The exponent of a power of two of which all the numbers are whole multiples.</summary>
    public static long CommonExponent(IEnumerable<BigFloat> values) =>
        values.Where(value => !value.IsZero).Select(value => value.Value.Exponent).DefaultIfEmpty().Min();

    /// <summary>The numbers times a power of two that makes all of them integers.</summary>
    public static BigInteger[] ToIntegers(BigFloat[] values)
    {
        long least = CommonExponent(values);
        return [.. values.Select(value => value.IsZero ? 0 : value.Value.Middle << (int)(value.Value.Exponent - least))];
    }

    public BigFloat Reciprocal() => From(Ball.Exact(1).Divide(Value, Precision), Precision);

    public BigFloat Exp2(double exponent)
    {
        double whole = Math.Floor(exponent);
        return new(From(double.Exp2(exponent - whole)).Value.Scale((long)whole), Precision);
    }

    public Ball ToBall() => Value;

    public double ToDouble() => Value.ToDouble();
}
