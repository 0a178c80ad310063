using Rootsmith.AlgebraicNumbers;
using Rootsmith.Solutions;

namespace Rootsmith;

/// <summary>
/// An angle in (-π, π] whose cosine and sine are exact algebraic numbers. It is immutable and thread-safe; the digits of its value
/// in radians are computed when they are asked for.
/// </summary>
public sealed partial class ExactAngle : IFormattable, IEquatable<ExactAngle>
{
    private readonly AngleValue _radians;

    internal ExactAngle(AlgebraicNumber cos, AlgebraicNumber sin) => (Cos, Sin, _radians) = (cos, sin, new(cos.Exact, sin.Exact));

    /// <summary>The cosine.</summary>
    public AlgebraicNumber Cos { get; }

    /// <summary>The sine.</summary>
    public AlgebraicNumber Sin { get; }

    /// <inheritdoc cref="ToDouble"/>
    public static explicit operator double(ExactAngle value) => (value ?? throw new ArgumentNullException(nameof(value))).ToDouble();

    /// <summary>Exact equality.</summary>
    public static bool operator ==(ExactAngle? left, ExactAngle? right) => left?.Equals(right) ?? right is null;

    /// <summary>Exact inequality.</summary>
    public static bool operator !=(ExactAngle? left, ExactAngle? right) => !(left == right);

    /// <summary>The double nearest to the angle in radians.</summary>
    public double ToDouble() => _radians.ToDouble(default);

    /// <inheritdoc/>
    public bool Equals(ExactAngle? other) => other is not null && Sin.Sign == other.Sin.Sign && Cos == other.Cos;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ExactAngle);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Cos, Sin);

    /// <summary>The radians, with up to 17 significant digits.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The radians, correctly rounded, in the invariant culture: "G30", "E20", "F50" or "N2".</summary>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>The radians, correctly rounded: "G30", "E20", "F50" or "N2". With no provider, the culture is the invariant one.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) => DecimalText.Format(_radians, format, formatProvider);
}
