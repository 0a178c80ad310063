namespace Rootsmith;

/// <summary>One polynomial over another. They may have a common factor.</summary>
/// <param name="Numerator">The polynomial above the bar.</param>
/// <param name="Denominator">The polynomial below it, which is not the polynomial 0.</param>
public sealed record PolynomialQuotient(Polynomial Numerator, Polynomial Denominator)
{
    /// <summary>The polynomial above the bar.</summary>
    public Polynomial Numerator { get; } = Numerator ?? throw new ArgumentNullException(nameof(Numerator));

    /// <summary>The polynomial below it, which is not the polynomial 0.</summary>
    public Polynomial Denominator { get; } =
        (Denominator ?? throw new ArgumentNullException(nameof(Denominator))).IsZero ? throw new DivideByZeroException() : Denominator;

    /// <summary>The two in brackets, or the numerator alone when it is over 1.</summary>
    public override string ToString() => Denominator == Polynomial.One ? Numerator.ToString() : $"({Numerator}) / ({Denominator})";
}
