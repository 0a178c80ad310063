using Rootsmith.Basics;

namespace Rootsmith.Language;

/// <summary>Turns evaluated relations into the polynomials of a <see cref="SystemDefinition"/>.</summary>
internal sealed partial class SystemBuilder(Source source, Scope scope, Evaluator evaluator)
{
    // The solver needs an unknown. A system of conditions alone gets this one, with the equation that it is 0.
    private const string Placeholder = "(none)";

    private readonly FractionArithmetic _arithmetic = evaluator.Arithmetic;
    private readonly HashSet<string> _forAll = [.. scope.ForAll];
    private readonly List<Polynomial> _equations = [];
    private readonly List<Polynomial> _withoutPowers = [];
    private readonly List<Polynomial> _nonZero = [];
    private bool _hasPowers;

    public bool HasEquations { get; private set; }

    private RadicalTower Tower => _arithmetic.Tower;

    /// <summary>Adds a relation, which for matrices holds entry by entry. The token is where errors are shown.</summary>
    public void Add(Value left, TokenKind relation, Value right, int token) => evaluator.At(token, () =>
    {
        var shaped = CommonShape(left, relation, right);
        for (var i = 0; i < shaped.Entries.Length; i++)
            Add(left.Entries[left.IsScalar ? 0 : i], relation, right.Entries[right.IsScalar ? 0 : i], token);
        return shaped;
    });

    /// <summary>Completes the system. Errors go to the source's log, which the caller must look at.</summary>
    public SystemDefinition Build()
    {
        AddDivisors();
        CompleteConditions();
        evaluator.Angles.CheckUses();
        string[] angles = [.. scope.Unknowns.Where(evaluator.Angles.IsAngle)];
        var roots = evaluator.Roots.All;
        List<(string Name, Polynomial Equation)> hidden =
            scope.Unknowns.Count + roots.Count == 0 ? [(Placeholder, Polynomial.Variable(Placeholder))] : roots;
        _inequalities.AddRange(roots.Select(root => new Inequality(Polynomial.Variable(root.Name), Strict: false)));

        Polynomial[] implied = [.. angles.Select(UnitCircle), .. hidden.Select(unknown => unknown.Equation)];
        Polynomial[] all =
        [
            .. _equations, .. _withoutPowers, .. implied, .. _nonZero,
            .. _inequalities.Select(inequality => inequality.Left), .. _conditions.SelectMany(condition => condition.Coefficients),
        ];
        var radicals = Tower.Generators(all);
        implied = [.. implied, .. radicals.Select(radical => radical.Equation)];
        Invariants.Assert(_forAll.Count > 0 || _withoutPowers.Count == _equations.Count || source.Faults.HasErrors);
        WarnOfUnusedParameters([.. all.SelectMany(polynomial => polynomial.Variables)]);
        return new(
            [.. scope.Unknowns.SelectMany(Coordinates), .. hidden.Select(unknown => unknown.Name)],
            [.. scope.Parameters],
            [.. radicals.Select(radical => radical.Name)],
            [.. _equations, .. implied],
            [.. _nonZero.Distinct()],
            [.. _inequalities],
            evaluator.Characteristic)
        {
            Conditions = [.. _conditions],
            SquaredErrors = [.. evaluator.SquaredErrors],
            Angles = angles,
            HiddenCount = hidden.Count,
            Matrices = [.. scope.Matrices.Values.Select(matrix => matrix.Shape).Where(shape => !_forAll.Contains(shape.FirstEntry))],
            WithoutPowers = _hasPowers ? [.. _withoutPowers, .. implied] : null,
            Warnings = source.Faults.Warnings,
        };

        string[] Coordinates(string name) =>
            evaluator.Angles.IsAngle(name) ? [DeclaredUnknown.Cosine(name), DeclaredUnknown.Sine(name)] : [name];
    }

    private static Polynomial UnitCircle(string angle) =>
        Polynomial.Variable(DeclaredUnknown.Cosine(angle)).Pow(2) + Polynomial.Variable(DeclaredUnknown.Sine(angle)).Pow(2) - 1;

    private static Value CommonShape(Value left, TokenKind relation, Value right)
    {
        var shaped = left.IsScalar ? right : left;
        if (!left.HasShapeOf(right) && !left.IsZero && !right.IsZero)
        {
            var advice = left.Entries.Length == right.Entries.Length ? "Commas make a row, and semicolons a column." : "";
            throw Value.WrongShape(
                $"The left side is {left.Shape}, and the right side {right.Shape}. They must be alike, or one 0. {advice}");
        }

        if (relation == TokenKind.NotEqual && !shaped.IsScalar)
            throw Value.WrongShape($"For {shaped.Shape}, != could mean one entry or all. State it of entries, or of a determinant.");
        if (relation != TokenKind.Equal && !shaped.IsVector)
            throw Value.WrongShape($"For {shaped.Shape}, an inequality could mean entries or definiteness. State it of entries or minors.");
        return shaped;
    }

    private void Add(Fraction left, TokenKind relation, Fraction right, int token)
    {
        var difference = _arithmetic.Sum(Symbols.Direction(relation) < 0 ? [right, left.Negate()] : [left, right.Negate()]);
        evaluator.Angles.NotePlainUse(difference.Variables, token);
        if (relation == TokenKind.Equal)
            AddEquation(difference);
        else if (relation != TokenKind.NotEqual)
            AddInequality(difference, strict: relation is TokenKind.Less or TokenKind.Greater, token);
        else if (ForAllIn(difference).Length > 0 && UnrangedIn(difference).Length == 0)
            AddNowhereZero(difference, token);
        else if (UnrangedIn(difference) is [var name, ..])
            throw source.Error(
                ErrorIds.InvalidForAll, $"!= cannot hold for all '{name}'. Write (...)^2 > 0 for 'at no real {name}'.", token);
        else
            AddNonZero(difference);
    }

    private void AddEquation(Fraction value)
    {
        HasEquations = true;
        var equations = MatchCoefficients(_arithmetic.Numerator(value));
        _equations.AddRange(equations);
        var hasPowers = Array.Exists(value.Factors, factor => factor.Exponent > 1);
        _hasPowers |= hasPowers;
        Factor[] once = [.. value.Factors.Select(factor => factor with { Exponent = Math.Min(factor.Exponent, 1) })];
        _withoutPowers.AddRange(hasPowers ? MatchCoefficients(_arithmetic.Numerator(value with { Factors = once })) : equations);
    }

    private void AddDivisors()
    {
        // Those with a 'for all' variable come last, because they may rely on the others not being 0.
        foreach (var pair in evaluator.Divisors.OrderBy(pair => pair.Key.Variables.Any(_forAll.Contains)).ThenBy(pair => pair.Value))
        {
            var (divisor, token) = (pair.Key, pair.Value);
            source.Faults.Try(() =>
            {
                evaluator.Angles.NotePlainUse(divisor.Variables, token);
                if (divisor.Variables.Any(_forAll.Contains))
                    AddNonZero(evaluator.At(token, () => Fraction.Of(NonZeroWitness(divisor, token))));
                else
                    _nonZero.Add(divisor);
            });
        }
    }

    /// <summary>A matrix counts as used when one of its entries is.</summary>
    private void WarnOfUnusedParameters(HashSet<string> used)
    {
        foreach (var group in scope.Parameters.GroupBy(name => scope.Matrices.ContainsKey(Scope.Stem(name)) ? Scope.Stem(name) : name))
        {
            if (!group.Any(used.Contains) && source.Faults.WantsWarnings)
            {
                var message = $"Nothing depends on the parameter '{Source.Abridge(group.Key)}'. Remove it, or look for a misspelt name.";
                source.Faults.Warn(ErrorIds.UnusedParameter, message, source.Span(scope.TokenOf(group.Key)));
            }
        }
    }

    private string[] ForAllIn(Fraction value) => [.. value.Variables.Where(_forAll.Contains).Distinct()];

    private Polynomial SquaredModulus(Polynomial value) => Tower.Multiply(value, Tower.Conjugate(value));

    private void AddNonZero(Fraction value) => _nonZero.AddRange(value.IsZero ? [Polynomial.Zero] : VaryingFactors(value));

    private IEnumerable<Polynomial> VaryingFactors(Fraction value) => _arithmetic.Normalize(value).Factors
        .Where(factor => factor.Exponent > 0 && !Tower.Contains(factor.Base))
        .Select(factor => factor.Base);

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

    /// <summary>A polynomial that is 0 exactly when all the divisor's coefficients in the 'for all' variables are.</summary>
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
        if (divisor.Variables.All(name => _forAll.Contains(name) || scope.Parameters.Contains(name) || Tower.IsRadical(name)))
            return Polynomial.Sum(coefficients.ConvertAll(SquaredModulus), evaluator.Budget);
        var example = Source.Abridge(coefficients[coefficients.Count - 1].ToString());
        var message = $"All coefficients of this divisor could be 0 at once. Add a condition like '{example} != 0', or multiply through.";
        throw source.Error(ErrorIds.InvalidForAll, message, token);
    }
}
