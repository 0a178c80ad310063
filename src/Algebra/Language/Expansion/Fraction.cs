namespace Rootsmith.Language;

/// <summary>A power of a polynomial that is not constant. A negative exponent puts it in the denominator.</summary>
internal readonly record struct Factor(Polynomial Base, int Exponent);

/// <summary>
/// The value of an expression: a number times powers of distinct polynomials. Products stay unexpanded until they are added,
/// so the factors of a denominator are known without any factoring.
/// </summary>
internal sealed record Fraction(Rational Coefficient, Factor[] Factors)
{
    public static Fraction Zero { get; } = new(Rational.Zero, []);

    public static Fraction One { get; } = new(Rational.One, []);

    /// <summary>The variables of all factors, some perhaps more than once.</summary>
    public IEnumerable<string> Variables => Factors.SelectMany(factor => factor.Base.Variables);

    /// <summary>The product of the factors below the bar.</summary>
    public Fraction Denominator => new(
        Rational.One, [.. Factors.Where(factor => factor.Exponent < 0).Select(factor => factor with { Exponent = -factor.Exponent })]);

    public bool IsZero => Coefficient.IsZero;

    public bool HasDenominator => Array.Exists(Factors, factor => factor.Exponent < 0);

    public static Fraction Of(Polynomial value) => value.IsConstant ? new(value.ConstantTerm, []) : new(Rational.One, [new(value, 1)]);

    public Fraction Negate() => this with { Coefficient = -Coefficient };

    public bool Equals(Fraction? other) => other is not null && Coefficient == other.Coefficient && Factors.SequenceEqual(other.Factors);

    public override int GetHashCode() =>
        Factors.Aggregate(Coefficient.GetHashCode(), (hash, factor) => unchecked(hash * 31 + factor.GetHashCode()));
}
