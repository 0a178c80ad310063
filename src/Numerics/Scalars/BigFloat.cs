namespace Rootsmith.Scalars;

/// <summary>
/// A binary fraction, held as a ball of radius zero. A result is cut to the highest precision among its operands, in bits; where all
/// have precision 0, it is exact.
/// </summary>
internal readonly record struct BigFloat(Ball Value, int Precision = 0) : IApproximation<BigFloat>
{
    public bool IsPositive => Value.Sign > 0;

    public bool IsZero => Value.IsZero;

    public double Log2 => Value.Log2Size;

    public static BigFloat From(double value)
    {
        if (value == 0)
            return default;

        // Without its trailing zeros a round number stays short in exact products.
        int exponent = Math.ILogB(value) - 52;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        int zeros = BitOperations.TrailingZeroCount(mantissa);
        return new(Ball.Exact(mantissa >> zeros, exponent + zeros));
    }

    public static BigFloat[] From(ReadOnlySpan<double> values)
    {
        var exact = new BigFloat[values.Length];
        Scalar.Convert<BigFloat>(values, exact);
        return exact;
    }

    public static BigFloat MultiplyAdd(BigFloat a, BigFloat b, BigFloat c)
    {
        if (a.IsZero || b.IsZero)
            return c;

        Ball product = Ball.Exact(a.Value.Middle * b.Value.Middle, a.Value.Exponent + b.Value.Exponent);
        return Cut(product + c.Value, Math.Max(c.Precision, Math.Max(a.Precision, b.Precision)));
    }

    public static BigFloat operator -(BigFloat value) => new(-value.Value, value.Precision);

    /// <summary>The centre of a ball, to this precision.</summary>
    public static BigFloat Cut(Ball value, int precision) => new((precision == 0 ? value : value.Truncate(precision)).Centre, precision);

    /// <summary>The numbers times a power of two that makes all of them integers.</summary>
    public static BigInteger[] ToIntegers(BigFloat[] values)
    {
        long least = values.Where(value => !value.IsZero).Select(value => value.Value.Exponent).DefaultIfEmpty().Min();
        return [.. values.Select(value => value.IsZero ? 0 : value.Value.Middle << (int)(value.Value.Exponent - least))];
    }

    public BigFloat Reciprocal() => Cut(Ball.Exact(1).Divide(Value, Precision), Precision);

    public BigFloat Exp2(double exponent)
    {
        double whole = Math.Floor(exponent);
        return new(From(double.Exp2(exponent - whole)).Value.Scale((long)whole), Precision);
    }
}
