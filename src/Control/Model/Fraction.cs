using Rootsmith.Control.Errors;
using Rootsmith.Lifting;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Model;

/// <summary>A rational number as one of the arithmetics, so that the matrix routines also run with no rounding at all.</summary>
internal readonly record struct Fraction(Rational Value) : IScalar<Fraction>
{
    private const int DoubleBits = 53;

    // A power of two up to this one divides an integer without leaving the normal doubles.
    private const int NormalExponent = 1022;

    public bool IsPositive => Value.Sign > 0;

    public bool IsZero => Value.IsZero;

    public double Log2 =>
        IsZero ? double.MinValue : BigInteger.Log(BigInteger.Abs(Value.Numerator), 2) - BigInteger.Log(Value.Denominator, 2);

    /// <summary>The double that equals this number, if there is one.</summary>
    public double? AsDouble
    {
        get
        {
            var (top, bottom) = (Value.Numerator, Value.Denominator);
            if (!bottom.IsPowerOfTwo)
                return null;
            if (top.GetBitLength() <= DoubleBits && bottom.GetBitLength() <= NormalExponent)
                return Math.ScaleB((long)top, 1 - (int)bottom.GetBitLength());
            return Value.ToDouble() is var nearest && double.IsFinite(nearest) && nearest == Value ? nearest : null;
        }
    }

    public static Fraction From(double value) => new(value);

    public static Fraction MultiplyAdd(Fraction a, Fraction b, Fraction c) =>
        a.IsZero || b.IsZero ? c : new(c.IsZero ? a.Value * b.Value : a.Value * b.Value + c.Value);

    public static Fraction operator -(Fraction value) => new(-value.Value);

    /// <summary>The numbers times their least common denominator, and that denominator.</summary>
    public static (BigFloat[] Integers, BigInteger Denominator) Scaled(IEnumerable<Fraction> values, CancellationToken cancellation)
    {
        var scaled = ScaledVector.Of([.. values.Select(value => value.Value)], cancellation);
        return (Array.ConvertAll(scaled.Numerators, Integer), scaled.Denominator);
    }

    /// <summary>The factors of two go into the exponent, where they cost nothing in a product.</summary>
    public static BigFloat Integer(BigInteger value)
    {
        int twos = value.IsZero ? 0 : (int)BigInteger.TrailingZeroCount(value);
        return new(Ball.Exact(value >> twos, twos));
    }

    public Fraction Reciprocal() => new(1 / Value);

    /// <summary>The nearest double, which is infinite past the range of doubles.</summary>
    public double ToDouble() => AsDouble ?? Value.ToDouble();

    /// <summary>The nearest double; a refusal when there is none so large.</summary>
    public double Round() => ToDouble() is var nearest && double.IsFinite(nearest) ? nearest : throw Refusal.Overflow(Log2);

    public T Enclose<T>(int precision)
        where T : struct, IEnclosure<T> =>
        AsDouble is { } exact ? T.From(exact, precision) : T.From(Ball.FromRational(Value, Math.Max(precision, WideBall.Bits)), precision);
}
