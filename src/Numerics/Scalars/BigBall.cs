namespace Rootsmith.Scalars;

/// <summary>A ball with a working precision, in bits. A result takes the highest among its operands; 0 is for exact constants.</summary>
internal readonly record struct BigBall(Ball Value, int Precision = 0) : IEnclosure<BigBall>
{
    /// <summary>Doubles are never closer than 2⁻¹⁰⁷⁴, so a radius of 2 to this power settles every number, and an exact zero too.</summary>
    public const int SettlingExponent = -1080;

    // The 53 bits of a double and a margin: any number above 54 leaves less than half an ulp beside the half that rounding costs.
    private const int TightBits = 64;

    public bool IsPositive => Value.Sign > 0;

    public bool IsZero => Value.IsZero;

    public bool IsTight => Value.Accuracy >= TightBits || Value.Error <= SettlingExponent;

    public double Log2 => Value.Log2Size;

    public double Log2Radius => Value.Radius == 0 ? Value.Error : Math.Log2(Value.Radius) + Value.Exponent;

    public static BigBall From(double value) => new(Ball.From(value));

    public static BigBall From(double value, int precision) => new(Ball.From(value), precision);

    public static BigBall From(Ball value, int precision) => new(value.Truncate(precision), precision);

    public static BigBall[] From(IEnumerable<BigFloat> values, int precision) =>
        [.. values.Select(value => new BigBall(value.Value.Truncate(precision), precision))];

    public static BigBall Near<TPoint>(TPoint value, int precision)
        where TPoint : struct, IApproximation<TPoint> =>
        new(typeof(TPoint) == typeof(BigFloat) || double.IsFinite(value.ToDouble()) ? value.ToBall() : default, precision);

    public static BigBall MultiplyAdd(BigBall a, BigBall b, BigBall c)
    {
        if (a.IsZero || b.IsZero)
            return c;

        int precision = Math.Max(c.Precision, Math.Max(a.Precision, b.Precision));
        Ball sum = a.Value * b.Value + c.Value;
        return new(precision == 0 ? sum : sum.Truncate(precision), precision);
    }

    public static BigBall operator -(BigBall value) => new(-value.Value, value.Precision);

    public BigBall Reciprocal() => new(Ball.Exact(1).Divide(Value, Precision), Precision);

    public TPoint ToPoint<TPoint>(int precision)
        where TPoint : struct, IApproximation<TPoint> => TPoint.From(Value, precision);

    public WideBall ToWide() => WideBall.From(Value);

    public Ball ToLong() => Value;

    public BigBall Centre() => new(Value.Centre, Precision);

    // A radius far below the last bit would only lengthen the centre.
    public BigBall WidenByPower(double exponent) =>
        new(Value.Widen(Math.Max((long)Math.Ceiling(exponent), Value.Ceiling - Precision - 2 * TightBits)), Precision);

    public BigBall ScaleB(long exponent) => new(Value.Scale(exponent), Precision);

    // The tests on the size spare building a fraction of absurd length.
    public double ToDouble() =>
        Value.Ceiling < SettlingExponent ? 0
        : Value.Floor > -SettlingExponent ? Value.Sign * double.PositiveInfinity
        : Value.ToRational().ToDouble();
}
