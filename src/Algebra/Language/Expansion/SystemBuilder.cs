namespace Rootsmith.Language;

/// <summary>Turns evaluated relations into the polynomials of a <see cref="SystemDefinition"/>.</summary>
internal sealed class SystemBuilder(Source source, Evaluator evaluator, List<string> unknowns, List<string> parameters, List<string> forAll)
{
    private readonly FractionArithmetic _arithmetic = evaluator.Arithmetic;
    private readonly HashSet<string> _forAll = [.. forAll];
    private readonly List<Polynomial> _equations = [];
    private readonly List<Polynomial> _nonZero = [];
    private readonly List<Inequality> _inequalities = [];

    public void Add(Fraction left, TokenKind relation, Fraction right, int token) => evaluator.At(token, () =>
    {
        var less = relation is TokenKind.Less or TokenKind.LessOrEqual;
        var difference = _arithmetic.Sum(less ? [right, left.Negate()] : [left, right.Negate()]);
        if (relation == TokenKind.Equal)
            _equations.AddRange(MatchCoefficients(_arithmetic.Numerator(difference)));
        else if (difference.Factors.SelectMany(factor => factor.Base.Variables).FirstOrDefault(_forAll.Contains) is { } name)
            throw source.Error(ErrorIds.InvalidForAll, $"Only an equation can hold for all '{name}'. Restrict coefficients.", token);
        else if (relation == TokenKind.NotEqual)
            AddNonZero(difference);
        else
            AddInequality(difference, strict: relation is TokenKind.Less or TokenKind.Greater);
        return difference;
    });

    public SystemDefinition Build()
    {
        var divisors = evaluator.Divisors
            .OrderBy(divisor => divisor.Value)
            .ToLookup(divisor => divisor.Key.Variables.Any(_forAll.Contains));
        _nonZero.AddRange(divisors[false].Select(divisor => divisor.Key));
        foreach (var divisor in divisors[true])
            AddNonZero(evaluator.At(divisor.Value, () => Fraction.Of(NonZeroWitness(divisor.Key, divisor.Value))));
        var radicals = _arithmetic.Tower.Generators([.. _equations, .. _nonZero, .. _inequalities.Select(inequality => inequality.Left)]);
        return new(
            [.. unknowns],
            [.. parameters],
            [.. radicals.Select(radical => radical.Name)],
            [.. _equations, .. radicals.Select(radical => radical.Equation)],
            [.. _nonZero.Distinct()],
            [.. _inequalities],
            evaluator.Characteristic);
    }

    private void AddNonZero(Fraction value) => _nonZero.AddRange(value.IsZero ? [Polynomial.Zero] : VaryingFactors(value));

    private IEnumerable<Polynomial> VaryingFactors(Fraction value) => _arithmetic.Normalize(value).Factors
        .Where(factor => factor.Exponent > 0 && !_arithmetic.Tower.Contains(factor.Base))
        .Select(factor => factor.Base);

    // A divisor is not 0, so its even powers are positive and its odd powers have its sign.
    private void AddInequality(Fraction value, bool strict)
    {
        var factors = value.Factors.Select(factor => factor.Exponent > 0 ? factor : factor with { Exponent = -factor.Exponent % 2 });
        _inequalities.Add(new(_arithmetic.Numerator(value with { Factors = [.. factors] }), strict));
    }

    /// <summary>The coefficients of the power products of the 'for all' variables, lowest first and without the zeros.</summary>
    private List<Polynomial> MatchCoefficients(Polynomial polynomial)
    {
        List<Polynomial> coefficients = [polynomial];
        foreach (var name in polynomial.Variables.Where(_forAll.Contains))
        {
            var powers = coefficients.Sum(part => 4L + part.Degree(name));
            evaluator.Budget.SpendOnTerms(polynomial.TermCount + 2 * powers, polynomial.Variables.Count);
            coefficients = [.. coefficients.SelectMany(part => part.Coefficients(name)).Where(part => !part.IsZero)];
        }

        return coefficients;
    }

    /// <summary>A polynomial that is 0 just when this divisor is 0 for all values of the 'for all' variables.</summary>
    private Polynomial NonZeroWitness(Polynomial divisor, int token)
    {
        var coefficients = MatchCoefficients(divisor);
        var known = new HashSet<Polynomial>(_nonZero);
        evaluator.Budget.SpendOnTerms(_nonZero.Count, 0);
        if (coefficients.Exists(coefficient => VaryingFactors(Fraction.Of(coefficient)).All(known.Contains)))
            return Polynomial.One;
        if (coefficients is [var only])
            return only;

        // Parameters are real, so they make a sum of squares 0 only by making each square 0. Unknowns may be complex.
        if (!divisor.Variables.Intersect(unknowns).Any())
            return Polynomial.Sum(coefficients.ConvertAll(part => _arithmetic.Tower.Multiply(part, part)), evaluator.Budget);
        var example = Source.Abridge(coefficients[coefficients.Count - 1].ToString());
        var message = $"All coefficients of this divisor could be 0 at once. Add a condition like '{example} != 0', or multiply through.";
        throw source.Error(ErrorIds.InvalidForAll, message, token);
    }
}
