namespace Rootsmith.Language;

/// <summary>What a <see cref="PolynomialCondition"/> asks of its polynomial p. Stored plans hold these numbers.</summary>
/// <remarks>The complement ~kind of one of the first four asks for the opposite. It serves the search for a counterexample.</remarks>
internal enum ConditionKind
{
    /// <summary>p is not zero, and every root has a negative real part.</summary>
    Hurwitz = 0,

    /// <summary>p is not zero, and every root has a modulus below 1.</summary>
    Schur = 1,

    /// <summary>p(w) &gt; 0 for every real w.</summary>
    Positive = 2,

    /// <summary>p(w) &gt;= 0 for every real w.</summary>
    NonNegative = 3,

    /// <summary>
    /// The objective, which comes last. It has two coefficients, whose quotient is to be least. That selects among all the points that
    /// meet the other conditions, so each point alone passes it.
    /// </summary>
    Minimum = 4,

    /// <summary>The same, but the user asked for the greatest value of the quotient's opposite.</summary>
    Maximum = 5,
}

/// <summary>
/// A condition on real solutions that concerns a whole polynomial in one 'for all' variable, such as hurwitz(s^2 + k s + 1).
/// </summary>
/// <param name="Kind">What must hold. Multiplying the polynomial by a positive number never changes that.</param>
/// <param name="Coefficients">
/// One or more, ascending. Each is a polynomial in the unknowns, the real square roots and the parameters. Any may be 0, the last too.
/// </param>
internal sealed record PolynomialCondition(ConditionKind Kind, Polynomial[] Coefficients)
{
    /// <summary>
    /// The further variables of the coefficients, for all of whose values the condition must hold. An inequality then has its whole left
    /// side as its one coefficient; or it has two, the real and the imaginary part of a divisor, and says that they are not both 0.
    /// </summary>
    public VariableRange[] Ranges { get; init; } = [];

    public bool IsRanged => Ranges.Length > 0;

    /// <summary>The same condition, with a squared modulus in the place of two parts.</summary>
    public PolynomialCondition Joined() => this is { IsRanged: true, Kind: ConditionKind.Positive, Coefficients: [var real, var imaginary] }
        ? this with { Coefficients = [(real * real) + (imaginary * imaginary)] }
        : this;

    /// <summary>The coefficients that a plan computes at each solution. With ranges they are no numbers, so there are none.</summary>
    public Polynomial[] Coordinates => IsRanged ? [] : Coefficients;
}

/// <summary>What a stored plan keeps of a <see cref="PolynomialCondition"/>.</summary>
internal readonly record struct ConditionShape(ConditionKind Kind, int CoefficientCount);
