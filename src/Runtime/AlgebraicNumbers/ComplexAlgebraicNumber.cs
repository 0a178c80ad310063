using System.Globalization;
using Rootsmith.AlgebraicNumbers;

namespace Rootsmith;

/// <summary>An exact complex algebraic number. Both parts are exact real numbers, with digits and enclosures to any precision.</summary>
public sealed partial class ComplexAlgebraicNumber : IEquatable<ComplexAlgebraicNumber>, IFormattable
{
    private const int SeparatingBits = 2 * ExactReal.FirstBits;

    // Null for a number that was made from a real one, whose arithmetic is that of the real numbers.
    private readonly ComplexCombination? _expression;

    /// <summary>The number with these parts.</summary>
    public ComplexAlgebraicNumber(AlgebraicNumber real, AlgebraicNumber imaginary)
    {
        ArgumentNullException.ThrowIfNull(real);
        ArgumentNullException.ThrowIfNull(imaginary);
        (Real, Imaginary) = (real, imaginary);
        if (imaginary.Exact is not RationalReal { Value.IsZero: true })
            _expression = ((ComplexAlgebraicNumber)real + (ImaginaryOne * imaginary))._expression;
    }

    internal ComplexAlgebraicNumber(AlgebraicNumber real, AlgebraicNumber imaginary, ComplexValue whole)
        : this(real, imaginary, new ComplexCombination(new ComplexElement(whole)))
    {
    }

    internal ComplexAlgebraicNumber(ComplexElement element)
        : this(new(element.Real), new(element.Imaginary), new ComplexCombination(element))
    {
    }

    private ComplexAlgebraicNumber(AlgebraicNumber real, AlgebraicNumber imaginary, ComplexCombination? expression) =>
        (Real, Imaginary, _expression) = (real, imaginary, expression);

    /// <summary>The imaginary unit i.</summary>
    public static ComplexAlgebraicNumber ImaginaryOne => LazyInitializer.EnsureInitialized(
        ref field, () => new(0, 1, new ComplexCombination(ComplexElement.RootsOf([1, 0, 1], default)[0])));

    /// <summary>The real part.</summary>
    public AlgebraicNumber Real { get; }

    /// <summary>The imaginary part.</summary>
    public AlgebraicNumber Imaginary { get; }

    /// <summary>Whether the imaginary part is exactly zero.</summary>
    public bool IsReal => Imaginary.Sign == 0;

    internal ComplexCombination Expression => _expression ?? new(new ComplexElement(Real.Exact));

    /// <summary>The real number as a complex one.</summary>
    public static implicit operator ComplexAlgebraicNumber(AlgebraicNumber value) =>
        new(value ?? throw new ArgumentNullException(nameof(value)), 0);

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
    public static explicit operator Complex(ComplexAlgebraicNumber value) => Operand(value).ToComplex();

    /// <summary>Exact equality.</summary>
    public static bool operator ==(ComplexAlgebraicNumber? left, ComplexAlgebraicNumber? right) => left?.Equals(right) ?? right is null;

    /// <summary>Exact inequality.</summary>
    public static bool operator !=(ComplexAlgebraicNumber? left, ComplexAlgebraicNumber? right) => !(left == right);

    /// <summary>The mirror image in the real axis.</summary>
    public ComplexAlgebraicNumber Conjugate() => new(Real, -Imaginary, _expression?.Conjugate);

    /// <summary>Each part as the nearest double.</summary>
    public Complex ToComplex() => new(Real.ToDouble(), Imaginary.ToDouble());

    /// <inheritdoc/>
    public bool Equals(ComplexAlgebraicNumber? other)
    {
        if (other is null || ReferenceEquals(this, other))
            return other is not null;

        // Enclosures tell most numbers apart, without any polynomial.
        var (left, right) = (Expression, other.Expression);
        return left.Approximate(SeparatingBits, default) - right.Approximate(SeparatingBits, default) is not { IsNonzero: true }
            && ComplexElement.AreEqual(left.Resolve(default), right.Resolve(default), default);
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
}
