#if NET
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Rootsmith;

// Generic math. Members that only generic code needs are explicit, which keeps them out of the type's own list.
public readonly partial struct Rational : INumber<Rational>, ISignedNumber<Rational>
{
    static Rational IAdditiveIdentity<Rational, Rational>.AdditiveIdentity => Zero;

    static Rational IMultiplicativeIdentity<Rational, Rational>.MultiplicativeIdentity => One;

    static Rational ISignedNumber<Rational>.NegativeOne => -One;

    static int INumberBase<Rational>.Radix => 2;

    /// <summary>What is left after a division whose quotient is rounded towards zero. It has the sign of the left side.</summary>
    /// <exception cref="DivideByZeroException">The divisor is 0.</exception>
    public static Rational operator %(Rational left, Rational right) =>
        new(left.Numerator * right.Denominator % (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    /// <summary>The value plus 1.</summary>
    public static Rational operator ++(Rational value) => value + One;

    /// <summary>The value minus 1.</summary>
    public static Rational operator --(Rational value) => value - One;

    static bool INumberBase<Rational>.IsCanonical(Rational value) => true;

    static bool INumberBase<Rational>.IsComplexNumber(Rational value) => false;

    static bool INumberBase<Rational>.IsEvenInteger(Rational value) => value.IsInteger && value.Numerator.IsEven;

    static bool INumberBase<Rational>.IsFinite(Rational value) => true;

    static bool INumberBase<Rational>.IsImaginaryNumber(Rational value) => false;

    static bool INumberBase<Rational>.IsInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsInteger(Rational value) => value.IsInteger;

    static bool INumberBase<Rational>.IsNaN(Rational value) => false;

    static bool INumberBase<Rational>.IsNegative(Rational value) => value.Sign < 0;

    static bool INumberBase<Rational>.IsNegativeInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsNormal(Rational value) => !value.IsZero;

    static bool INumberBase<Rational>.IsOddInteger(Rational value) => value.IsInteger && !value.Numerator.IsEven;

    static bool INumberBase<Rational>.IsPositive(Rational value) => value.Sign >= 0;

    static bool INumberBase<Rational>.IsPositiveInfinity(Rational value) => false;

    static bool INumberBase<Rational>.IsRealNumber(Rational value) => true;

    static bool INumberBase<Rational>.IsSubnormal(Rational value) => false;

    static bool INumberBase<Rational>.IsZero(Rational value) => value.IsZero;

    static Rational INumberBase<Rational>.MaxMagnitude(Rational x, Rational y) => IsLarger(x, y) ? x : y;

    static Rational INumberBase<Rational>.MaxMagnitudeNumber(Rational x, Rational y) => IsLarger(x, y) ? x : y;

    static Rational INumberBase<Rational>.MinMagnitude(Rational x, Rational y) => IsLarger(x, y) ? y : x;

    static Rational INumberBase<Rational>.MinMagnitudeNumber(Rational x, Rational y) => IsLarger(x, y) ? y : x;

    static bool INumberBase<Rational>.TryConvertFromChecked<TOther>(TOther value, out Rational result) =>
        TryConvertFrom(value, out result);

    static bool INumberBase<Rational>.TryConvertFromSaturating<TOther>(TOther value, out Rational result) =>
        TryConvertFrom(TOther.IsNaN(value) ? TOther.Zero : value, out result);

    static bool INumberBase<Rational>.TryConvertFromTruncating<TOther>(TOther value, out Rational result) =>
        TryConvertFrom(TOther.IsNaN(value) ? TOther.Zero : value, out result);

    static bool INumberBase<Rational>.TryConvertToChecked<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        value.TryConvertTo(TOther.CreateChecked, saturates: false, out result);

    static bool INumberBase<Rational>.TryConvertToSaturating<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        value.TryConvertTo(TOther.CreateSaturating, saturates: true, out result);

    static bool INumberBase<Rational>.TryConvertToTruncating<TOther>(Rational value, [MaybeNullWhen(false)] out TOther result) =>
        value.TryConvertTo(TOther.CreateTruncating, saturates: true, out result);

    // Of two with the same magnitude, .NET takes the positive one for the larger.
    private static bool IsLarger(Rational x, Rational y) => Abs(x).CompareTo(Abs(y)) is var side && (side > 0 || (side == 0 && x.Sign > 0));

    // There is no greatest rational to saturate to, so an infinity overflows in every mode, as it does for BigInteger.
    private static bool TryConvertFrom<TOther>(TOther value, out Rational result)
        where TOther : INumberBase<TOther>
    {
        if (!TOther.IsFinite(value))
            throw new OverflowException("NaN and infinity are not rational numbers.");
        Rational? exact = value switch
        {
            decimal number => (Rational)number,
            double or float or Half or NFloat or Complex { Imaginary: 0 } => (Rational)double.CreateChecked(value),
            _ when TOther.IsInteger(value) => (Rational)BigInteger.CreateChecked(value),
            _ => default(Rational?),
        };
        result = exact.GetValueOrDefault();
        return exact.HasValue;
    }

    private bool TryConvertTo<TOther>(Func<BigInteger, TOther> fromInteger, bool saturates, [MaybeNullWhen(false)] out TOther result)
        where TOther : INumberBase<TOther>
    {
        object? converted = TOther.Zero switch
        {
            double => ToDouble(),
            float => (float)this,
            Half => (Half)RoundToOdd(),
            NFloat => (NFloat)ToDouble(),
            Complex => new Complex(ToDouble(), 0),
            decimal => saturates && Abs(this) > decimal.MaxValue ? Sign * decimal.MaxValue : (decimal)this,

            // A type in which a half is zero holds integers only. Any other type would lose the fraction without a word.
            _ when IsInteger || TOther.IsZero(TOther.One / (TOther.One + TOther.One)) => fromInteger((BigInteger)this),
            _ => null,
        };
        result = converted is null ? default : (TOther)converted;
        return converted is not null;
    }
}
#endif
