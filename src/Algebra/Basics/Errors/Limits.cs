namespace Rootsmith;

/// <summary>The stated limits on input. docs/language.md lists them for users.</summary>
internal static class Limits
{
    /// <summary>The total degree of a polynomial.</summary>
    public const int MaxDegree = 20_000;

    /// <summary>The terms of one polynomial.</summary>
    public const int MaxTerms = 2_000_000;

    /// <summary>Brackets inside one another.</summary>
    public const int MaxNesting = 1_000;

    /// <summary>Unknowns, parameters and 'for all' variables together.</summary>
    public const int MaxVariables = 5_000;

    /// <summary>Square roots, none of which can be written in the others.</summary>
    public const int MaxRadicals = 12;

    /// <summary>The characters of a text.</summary>
    public const int MaxTextLength = 32_000_000;

    /// <summary>The work of multiplying out, in the units of <see cref="Polynomials.Budget"/>, beyond that of reading the text.</summary>
    public const long MaxExpansionWork = 400_000_000;

    /// <summary>The decimal digits of a numerator or a denominator.</summary>
    public const int MaxDigits = 250_000;

    /// <summary><see cref="MaxDigits"/> in bits, rounded up.</summary>
    public const int MaxBits = (int)(MaxDigits * 3.3219280949) + 1;

    public static LimitExceededException NumberTooLarge() =>
        new(ErrorIds.NumberTooLarge, $"A number would have more than {MaxDigits} digits, which is the limit.");

    public static LimitExceededException DegreeTooHigh() =>
        new(ErrorIds.DegreeTooHigh, $"The degree would be above {MaxDegree}, which is the limit.");

    public static LimitExceededException TooManyTerms() =>
        new(ErrorIds.TooManyTerms, $"Multiplied out, this has more than {MaxTerms} terms, which is the limit.");

    public static LimitExceededException ExpansionTooLarge() => new(
        ErrorIds.ExpansionTooLarge,
        "Multiplying this out takes more work than the limit allows. Give a large part an unknown and an equation of its own.");
}
