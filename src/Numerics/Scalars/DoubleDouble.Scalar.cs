using System.Runtime.CompilerServices;

namespace Rootsmith.Scalars;

// What lets the generic algorithms iterate in two doubles.
internal readonly partial struct DoubleDouble : IApproximation<DoubleDouble>
{
    public static int Range => Plain.Range;

    public bool IsPositive => High > 0;

    public bool IsZero => High == 0;

    public double Log2 => new Plain(High).Log2;

    public static DoubleDouble From(double value) => new(value, 0);

    public static DoubleDouble From(Ball value, int precision)
    {
        double head = value.ToDouble();
        return double.IsNormal(head) ? Sum(head, (value.Centre - Ball.From(head)).ToDouble()) : From(head);
    }

    // 16 Unit² is 2^-102; two more bits cover the terms of higher order.
    public static int Bits(int precision) => 100;

    /// <summary>Errs by at most Unit² (11 |a b| + 4 |c|), up to terms in Unit³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble MultiplyAdd(DoubleDouble a, DoubleDouble b, DoubleDouble c)
    {
        double product = a.High * b.High;
        double tail = Math.FusedMultiplyAdd(a.High, b.High, -product);
        tail = Math.FusedMultiplyAdd(a.High, b.Low, Math.FusedMultiplyAdd(a.Low, b.High, tail));
        var (sum, carry) = Sum(c.High, product);
        return Sum(sum, c.Low + carry + tail);
    }

    public static DoubleDouble operator -(DoubleDouble value) => new(-value.High, -value.Low);

    public DoubleDouble Reciprocal() => From(1) / this;

    public DoubleDouble Exp2(double exponent) => From(default(Plain).Exp2(exponent).Value);

    public Ball ToBall() => Ball.From(High) + Ball.From(Low);

    public double ToDouble() => High + Low;
}
