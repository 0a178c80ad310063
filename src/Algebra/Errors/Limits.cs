namespace Rootsmith;

/// <summary>The stated limits on input. docs/language.md lists them for users.</summary>
internal static class Limits
{
    /// <summary>The total degree of a polynomial.</summary>
    public const int MaxDegree = 20_000;

    /// <summary>The terms of one polynomial.</summary>
    public const int MaxTerms = 2_000_000;

    /// <summary>The decimal digits of a numerator or a denominator.</summary>
    public const int MaxDigits = 250_000;

    /// <summary><see cref="MaxDigits"/> in bits, rounded up.</summary>
    public const int MaxBits = (int)(MaxDigits * 3.3219280949) + 1;

    public static LimitExceededException NumberTooLarge(SourceSpan? span = null) =>
        new(ErrorIds.NumberTooLarge, $"A number here has more than {MaxDigits} digits, which is the limit.", span);
}
