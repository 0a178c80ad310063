namespace Rootsmith.Language;

// What selects among the real solutions: inequalities, hurwitz and schur.
internal sealed partial class SystemBuilder
{
    // The variable of a characteristic polynomial. No declared name starts with '#'.
    private const string Eigenvalue = "#s";

    private readonly List<Inequality> _inequalities = [];
    private readonly List<PolynomialCondition> _conditions = [];
    private PolynomialCondition? _objective;

    public void SetObjective(ConditionKind kind, Value argument, int token) => evaluator.At(token, () =>
    {
        var value = new LowestTerms(_arithmetic, evaluator.Budget).WithRealDenominator(argument.AsScalar("An objective"));
        evaluator.Angles.NotePlainUse(value.Variables, token);
        var (above, below) = (_arithmetic.Numerator(value), _arithmetic.Numerator(value.Denominator));
        var fault = _objective is not null ? "There can be only one objective. Add the two with weights, or make one an inequality."
            : !RadicalTower.IsReal(above) ? "An objective must be real, but this one has sqrt(-1) in it."
            : ForAllIn(value) is [var name, ..] ? $"An objective cannot depend on '{name}'. For its worst case, minimize a new unknown t, "
                + "and add the inequality that this is at most t."
            : null;
        return _objective = fault is null
            ? new(kind, [kind == ConditionKind.Minimum ? above : -above, below])
            : throw source.Error(ErrorIds.InvalidObjective, fault, token);
    });

    /// <summary>Adds hurwitz or schur of a polynomial in one 'for all' variable, or of the eigenvalues of a matrix.</summary>
    public void AddStability(ConditionKind kind, Value argument, int token) => evaluator.At(token, () =>
    {
        evaluator.Angles.NotePlainUse(argument.Entries.SelectMany(entry => entry.Variables), token);
        string[] variables = [.. argument.Entries.SelectMany(UnrangedIn).Distinct()];
        if (!argument.IsScalar && variables is [var stray, ..])
            throw Refusal($"For a matrix, this tests the eigenvalues, so '{stray}' cannot be in it. Give the matrix alone, or its det.");
        if (argument.IsScalar && (variables.Length > 1 || _forAll.Count == _ranges.Count))
            throw Refusal(
                "This takes a square matrix, or a polynomial in one variable that is declared without a range, as in 'for all: s'.");
        var value = argument.IsScalar ? argument[0, 0] : evaluator.CharacteristicPolynomial(argument, Eigenvalue);
        if (UnrangedIn(value.Denominator) is [var below, ..])
            throw Refusal($"This takes a polynomial in '{below}', not a quotient. Give the numerator or the denominator.");

        // Conjugating the coefficients mirrors the roots in the real axis, which both regions are symmetric about.
        var polynomial = _arithmetic.Numerator(value);
        if (ForAllIn(value.Denominator).Length > 0)
            AddNowhereZero(value.Denominator, token);
        polynomial = RadicalTower.IsReal(polynomial) ? polynomial : SquaredModulus(polynomial);
        AddCondition(kind, polynomial, variables is [var name] ? name : Eigenvalue);
        _conditions[^1] = _conditions[^1] with { Ranges = RangesIn(_conditions[^1].Coefficients, token) };
        return value;

        InvalidInputException Refusal(string message) => source.Error(ErrorIds.InvalidForAll, message, token);
    });

    /// <summary>Adds what ise needs, and then the objective, which must be the last condition.</summary>
    private void CompleteConditions()
    {
        foreach (var (denominator, variable) in evaluator.Stable)
            AddCondition(ConditionKind.Hurwitz, denominator, variable);
        foreach (var coefficient in evaluator.Excess)
            AddEquation(Fraction.Of(coefficient));
        if (_objective is not null)
            _conditions.Add(_objective);
    }

    private void AddInequality(Fraction value, bool strict, int token)
    {
        var lowest = new LowestTerms(_arithmetic, evaluator.Budget);
        var hasPoles = ForAllIn(value.Denominator).Length > 0;
        if (hasPoles)
            value = lowest.WithRealDenominator(value);
        var left = hasPoles ? _arithmetic.Numerator(value) : WithSignOf(value);
        if (!RadicalTower.IsReal(left))
            throw source.Error(ErrorIds.InvalidRelation, "An inequality compares real values, but this one has sqrt(-1) in it.", token);
        if (UnrangedIn(value) is [var first, var second, ..])
        {
            var message = $"An inequality may have one 'for all' variable without a range, not both '{first}' and '{second}'. "
                + $"Give one a range, as in 'for all: 0 <= {second} <= 1'.";
            throw source.Error(ErrorIds.InvalidForAll, message, token);
        }

        if (ForAllIn(value).Length == 0)
        {
            _inequalities.Add(new(left, strict));
            return;
        }

        left = hasPoles ? WithoutPoles(left, value, lowest, token) : left;
        WarnIfFalse(left, strict, token);
        AddForAll(strict ? ConditionKind.Positive : ConditionKind.NonNegative, left, token);
    }

    /// <summary>
    /// A polynomial with the sign of a fraction. A divisor is not 0, so its even powers are positive and its odd powers have its sign.
    /// Dividing by a complex value is multiplying by its conjugate, up to a positive factor.
    /// </summary>
    private Polynomial WithSignOf(Fraction value) => _arithmetic.Numerator(value with
    {
        Factors = Array.ConvertAll(value.Factors, factor => factor switch
        {
            { Exponent: > 0 } => factor,
            _ when RadicalTower.IsReal(factor.Base) => factor with { Exponent = -factor.Exponent % 2 },
            _ => new Factor(Tower.Conjugate(factor.Base), -factor.Exponent),
        }),
    });

    private void AddCondition(ConditionKind kind, Polynomial polynomial, string variable)
    {
        evaluator.Budget.SpendOnTerms(polynomial.TermCount + 2L + polynomial.Degree(variable), polynomial.Variables.Count);
        _conditions.Add(new(kind, polynomial.IsZero ? [polynomial] : [.. polynomial.Coefficients(variable)]));
    }
}
