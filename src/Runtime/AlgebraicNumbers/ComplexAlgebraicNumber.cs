using System.Globalization;
using Rootsmith.AlgebraicNumbers;
using Rootsmith.Scalars;

namespace Rootsmith;

/// <summary>An exact complex algebraic number. Both parts are exact real numbers, with digits and enclosures to any precision.</summary>
public sealed class ComplexAlgebraicNumber : IEquatable<ComplexAlgebraicNumber>, IFormattable
{
    // The parts have the square of the whole's degree, so equality is tested on the whole where there is one.
    private readonly ComplexValue? _whole;
    private readonly bool _isConjugate;

    internal ComplexAlgebraicNumber(AlgebraicNumber real, AlgebraicNumber imaginary, ComplexValue? whole, bool isConjugate = false) =>
        (Real, Imaginary, _whole, _isConjugate) = (real, imaginary, whole, isConjugate);

    /// <summary>The real part.</summary>
    public AlgebraicNumber Real { get; }

    /// <summary>The imaginary part.</summary>
    public AlgebraicNumber Imaginary { get; }

    /// <summary>Whether the imaginary part is exactly zero.</summary>
    public bool IsReal => Imaginary.Sign == 0;

    /// <summary>The real number as a complex one.</summary>
    public static implicit operator ComplexAlgebraicNumber(AlgebraicNumber value) =>
        new(value ?? throw new ArgumentNullException(nameof(value)), 0, null);

    /// <summary>The rational as a complex number.</summary>
    public static implicit operator ComplexAlgebraicNumber(Rational value) => (AlgebraicNumber)value;

    /// <summary>The integer as a complex number.</summary>
    public static implicit operator ComplexAlgebraicNumber(int value) => (AlgebraicNumber)value;

    /// <summary>The integer as a complex number.</summary>
    public static implicit operator ComplexAlgebraicNumber(long value) => (AlgebraicNumber)value;

    /// <summary>The integer as a complex number.</summary>
    public static implicit operator ComplexAlgebraicNumber(BigInteger value) => (AlgebraicNumber)value;

    /// <summary>The exact value of the decimal.</summary>
    public static implicit operator ComplexAlgebraicNumber(decimal value) => (AlgebraicNumber)value;

    /// <summary>The exact value of the double.</summary>
    public static implicit operator ComplexAlgebraicNumber(double value) => (AlgebraicNumber)value;

    /// <summary>Each part as the nearest double.</summary>
    public static explicit operator Complex(ComplexAlgebraicNumber value) =>
        (value ?? throw new ArgumentNullException(nameof(value))).ToComplex();

    /// <summary>Exact equality.</summary>
    public static bool operator ==(ComplexAlgebraicNumber? left, ComplexAlgebraicNumber? right) => left?.Equals(right) ?? right is null;

    /// <summary>Exact inequality.</summary>
    public static bool operator !=(ComplexAlgebraicNumber? left, ComplexAlgebraicNumber? right) => !(left == right);

    /// <summary>The mirror image in the real axis.</summary>
    public ComplexAlgebraicNumber Conjugate() => new(Real, -Imaginary, _whole, !_isConjugate);

    /// <summary>Each part as the nearest double.</summary>
    public Complex ToComplex() => new(Real.ToDouble(), Imaginary.ToDouble());

    /// <inheritdoc/>
    public bool Equals(ComplexAlgebraicNumber? other)
    {
        if (other is null || ToComplex() != other.ToComplex())
            return false;
        return _whole is null || other._whole is null
            ? Imaginary == other.Imaginary && Real == other.Real
            : Coincidence.Test(
                _whole.Annihilator(default), other._whole.Annihilator(default), bits => (Enclose(bits), other.Enclose(bits)), default);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ComplexAlgebraicNumber);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Real, Imaginary);

    /// <summary>Both parts with up to 17 significant digits, such as <c>0 - 1.5i</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>Both parts in a format of <see cref="AlgebraicNumber"/>, in the invariant culture.</summary>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>Both parts in a format of <see cref="AlgebraicNumber"/>. A real number has no imaginary term.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        string real = Real.ToString(format, formatProvider);
        if (IsReal)
            return real;
        var culture = NumberFormatInfo.GetInstance(formatProvider ?? CultureInfo.InvariantCulture);
        string sign = Imaginary.Sign < 0 ? culture.NegativeSign : culture.PositiveSign;
        return $"{real} {sign} {AlgebraicNumber.Abs(Imaginary).ToString(format, formatProvider)}i";
    }

    private ComplexBall? Enclose(int bits) =>
        _isConjugate ? _whole!.Approximate(bits, default)?.Conjugate : _whole!.Approximate(bits, default);
}
