namespace Rootsmith.Scalars;

/// <summary>A ball with a working precision, in bits. A result takes the highest among its operands; 0 is for constants.</summary>
internal readonly record struct BigBall(Ball Value, int Precision = 0) : IEnclosure<BigBall>
{
    public bool IsPositive => Value.Sign > 0;

    // Doubles are never closer than 2⁻¹⁰⁷⁴, so a radius far below that settles every number, and an exact zero too.
    public bool IsTight => Value.Accuracy >= 64 || Value.Error <= -1080;

    public static BigBall From(double value) => new(BigFloat.From(value).Value);

    public static BigBall[] From(IEnumerable<BigFloat> values, int precision) =>
        [.. values.Select(value => new BigBall(value.Value.Truncate(precision), precision))];

    public static BigBall MultiplyAdd(BigBall a, BigBall b, BigBall c)
    {
        if (a.Value.IsZero || b.Value.IsZero)
            return c;

        int precision = Math.Max(c.Precision, Math.Max(a.Precision, b.Precision));
        Ball sum = a.Value * b.Value + c.Value;
        return new(precision == 0 ? sum : sum.Truncate(precision), precision);
    }

    public static BigBall operator -(BigBall value) => new(-value.Value, value.Precision);

    /// <summary>Only for a ball that does not hold zero.</summary>
    public BigBall Reciprocal() => new(Ball.Exact(1).Divide(Value, Precision), Precision);

    public double ToDouble()
    {
        double value = Value.Ceiling < -1080 ? 0 : Value.ToRational().ToDouble();
        return double.IsFinite(value)
            ? value
            : throw new LimitExceededException(ErrorIds.ControlLimit, FormattableString.Invariant(
                $"The answer has an entry of about 1e{Value.Log2Size * Math.Log10(2):F0}, too large for a double."));
    }
}
