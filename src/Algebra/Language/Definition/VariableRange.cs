namespace Rootsmith.Language;

/// <summary>The values of a 'for all' variable, as in 'for all: 0 &lt; m &lt;= 2'. There is more than one.</summary>
/// <param name="Name">The variable.</param>
/// <param name="Lower">Null for -∞.</param>
/// <param name="Upper">Null for ∞.</param>
/// <param name="HasLower">Whether the lower end is among the values. An infinite one is not.</param>
/// <param name="HasUpper">The same for the upper end.</param>
internal sealed record VariableRange(
    string Name, Rational? Lower = null, Rational? Upper = null, bool HasLower = false, bool HasUpper = false)
{
    /// <summary>The most ranged variables of one condition. Their box has 3^6 faces.</summary>
    public const int MaxCount = 6;

    /// <summary>A value between the ends.</summary>
    public Rational Inside => (Lower + Upper) / 2 ?? Lower + 1 ?? Upper - 1 ?? 0;

    /// <summary>The range as inequalities in the variable.</summary>
    public IEnumerable<Inequality> Inequalities()
    {
        if (Lower is { } lower)
            yield return new(Polynomial.Variable(Name) - lower, !HasLower);
        if (Upper is { } upper)
            yield return new(upper - Polynomial.Variable(Name), !HasUpper);
    }
}
