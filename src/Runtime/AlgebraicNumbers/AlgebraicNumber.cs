using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith;

/// <summary>An exact real algebraic number. It is immutable and thread-safe; digits are computed when they are asked for.</summary>
public sealed partial class AlgebraicNumber : IFormattable
{
    // NaN until the nearest double has been computed.
    private double _nearest = double.NaN;

    internal AlgebraicNumber(ExactReal exact) => Exact = exact;

    /// <summary>-1, 0 or 1, exactly.</summary>
    public int Sign => SignWithin(default);

    internal ExactReal Exact { get; }

    /// <summary>The rational as an algebraic number.</summary>
    public static implicit operator AlgebraicNumber(Rational value) => new(new RationalReal(value));

    /// <summary>The integer as an algebraic number.</summary>
    public static implicit operator AlgebraicNumber(int value) => (Rational)value;

    /// <summary>The integer as an algebraic number.</summary>
    public static implicit operator AlgebraicNumber(long value) => (Rational)value;

    /// <summary>The integer as an algebraic number.</summary>
    public static implicit operator AlgebraicNumber(BigInteger value) => (Rational)value;

    /// <summary>The exact value of the decimal.</summary>
    public static implicit operator AlgebraicNumber(decimal value) => (Rational)value;

    /// <summary>The exact value of the double, so that 0.1 is not quite 1/10.</summary>
    public static implicit operator AlgebraicNumber(double value) => (Rational)value;

    /// <summary>The nearest double.</summary>
    public static explicit operator double(AlgebraicNumber value) => Operand(value).ToDouble();

    /// <summary>The nearest double, ties to even. Values past the range of doubles give an infinity, or a zero with their sign.</summary>
    public double ToDouble() => ToDouble(default);

    /// <summary>Whether the number is rational, and its value if so.</summary>
    public bool TryGetRational(out Rational value) => TryGetRational(out value, CancellationToken.None);

    /// <summary>Whether the number is rational, and its value if so. Ruling that out takes seconds at degrees in the hundreds.</summary>
    public bool TryGetRational(out Rational value, CancellationToken cancellationToken)
    {
        var found = RationalSearch.Find(Exact, new WorkContext(cancellationToken));
        value = found.GetValueOrDefault();
        return found.HasValue;
    }

    /// <summary>Rationals on both sides of the number, apart by at most 2^-bits of its size. Both are 0 for zero.</summary>
    public (Rational Lower, Rational Upper) Enclose(int bits, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bits);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bits, Limits.MaxBits);

        // The ends come from the correctly rounded value, so they do not depend on what was computed before. That value has two
        // bits more than were asked for, and the ball reaches half a unit of its last place to each side.
        var rounded = Rounding.ToBits(Exact, bits + 2, new WorkContext(cancellationToken));
        var ball = new Ball(2 * rounded.Middle, rounded.IsZero ? 0 : 1, rounded.Exponent - 1);
        return (ball.Lower.ToRational(), ball.Upper.ToRational());
    }

    /// <summary>
    /// A square-free polynomial with coprime integer coefficients that has this number as a root. It is linear for a rational;
    /// otherwise it may be a multiple of the minimal polynomial.
    /// </summary>
    public Polynomial DefiningPolynomial(string variable = "x", CancellationToken cancellationToken = default)
    {
        var work = new WorkContext(cancellationToken);
        var name = Polynomial.Variable(variable).Variables[0];
        var coefficients = RationalSearch.Find(Exact, work) is { } value
            ? [-value.Numerator, value.Denominator]
            : ((FieldElement)Exact.Resolve(work)).Function.Annihilator(work);
        return Polynomial.FromCoefficients(name, coefficients, BigInteger.One, cancellationToken);
    }

    /// <summary>Up to 17 significant digits.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>Correctly rounded digits in the invariant culture: "G30", "E20", "F50" or "N2".</summary>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>Correctly rounded digits: "G30", "E20", "F50" or "N2". With no provider, the culture is the invariant one.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) => DecimalText.Format(Exact, format, formatProvider);

    internal double ToDouble(WorkContext work)
    {
        double nearest = Volatile.Read(ref _nearest);
        if (double.IsNaN(nearest))
            Volatile.Write(ref _nearest, nearest = Exact.ToDouble(work));
        return nearest;
    }

    internal int SignWithin(WorkContext work) => ToDouble(work) is not 0 and var nearest ? Math.Sign(nearest) : Exact.Sign(work);
}
