using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>A system as the parser yields it: expanded polynomials, with no definitions, denominators or 'for all' left.</summary>
/// <param name="Unknowns">
/// What the algebra solves for: the declared unknowns, with "cos(a)" and "sin(a)" in the place of each angle a, and then
/// <see cref="HiddenCount"/> hidden ones. The equations that tie these together are among <paramref name="Equations"/>.
/// </param>
/// <param name="Parameters">As declared.</param>
/// <param name="Radicals">
/// Hidden variables for positive square roots of constants, innermost first, and last sqrt(-1) if it is used. They span a field,
/// and their equations r^2 - c are the last of <paramref name="Equations"/>, in the same order.
/// </param>
/// <param name="Equations">Each is 0 at a solution. One may be the polynomial 0, or another constant.</param>
/// <param name="NonZero">None is 0 at a solution: the factors of != conditions and of every divisor. One may be a constant.</param>
/// <param name="Inequalities">They select among the real solutions.</param>
/// <param name="Characteristic">0, or the prime that an msolve file names.</param>
internal sealed record SystemDefinition(
    string[] Unknowns,
    string[] Parameters,
    string[] Radicals,
    Polynomial[] Equations,
    Polynomial[] NonZero,
    Inequality[] Inequalities,
    uint Characteristic)
{
    /// <summary>hurwitz, schur, and inequalities that hold for all values of a variable. They select among the real solutions.</summary>
    public PolynomialCondition[] Conditions { get; init; } = [];

    /// <summary>The uses of ise. The conditions that they add are among the others.</summary>
    public SquaredError[] SquaredErrors { get; init; } = [];

    /// <summary>The declared unknowns that are angles, in the declared order.</summary>
    public string[] Angles { get; init; } = [];

    /// <summary>
    /// How many of the last <see cref="Unknowns"/> the user did not declare. Each is either the square root r of an expression n/d, with
    /// the equation d r^2 - n and the inequality r &gt;= 0; or, in a system of conditions alone, the only unknown, which equals 0.
    /// </summary>
    public int HiddenCount { get; init; }

    /// <summary>How many declared unknowns have been replaced by their squares. Each doubles the count that the limit applies to.</summary>
    public int SquaredCount { get; init; }

    /// <summary>The unknowns and parameters that were declared with ranges.</summary>
    public MatrixShape[] Matrices { get; init; } = [];

    /// <summary>
    /// Null unless an equation was written with a repeated factor, as in (x + y)^50 = 0. Then these are equations with the same zeros
    /// as <see cref="Equations"/>, in which such factors stand once. Without 'for all' variables, the two lists are parallel.
    /// </summary>
    public Polynomial[]? WithoutPowers { get; init; }

    /// <summary>
    /// The unknowns that <see cref="WithConstants"/> added. Their equations have simple roots, and their bounds are never tight.
    /// </summary>
    public string[] Constants { get; init; } = [];

    /// <summary>What the parser found doubtful in the text.</summary>
    public Warning[] Warnings { get; init; } = [];

    public Signature Signature => new(Unknowns, Parameters, Radicals, Array.ConvertAll(Inequalities, inequality => inequality.Strict))
    {
        Conditions = Array.ConvertAll(Conditions, condition => new ConditionShape(condition.Kind, condition.Coordinates.Length)),
        Angles = Angles,
        HiddenCount = HiddenCount,
    };

    /// <summary>Whether there are more equations than unknowns, and values in them that look measured: parameters, or fractions.</summary>
    public bool IsOverdetermined => Equations.Length > Unknowns.Length + Radicals.Length
        && (Parameters.Length > 0 || Equations.Any(equation => !equation.CommonDenominator().IsOne));

    public bool HasObjective => Conditions is [.., { Kind: >= ConditionKind.Minimum }];

    /// <summary>The quotient that is to be least. There must be an objective.</summary>
    public (Polynomial Above, Polynomial Below) Cost => (Conditions[^1].Coefficients[0], Conditions[^1].Coefficients[1]);

    public SystemDefinition WithoutObjective() =>
        HasObjective ? this with { Conditions = [.. Conditions.Take(Conditions.Length - 1)] } : this;

    /// <summary>Adds hidden unknowns that stand for algebraic numbers: these equations and this range leave each one value.</summary>
    public SystemDefinition WithConstants(string[] names, Polynomial[] equations, VariableRange range) => this with
    {
        Unknowns = [.. Unknowns, .. names],
        HiddenCount = HiddenCount + names.Length,
        Equations = [.. equations, .. Equations],
        Inequalities = [.. Inequalities, .. range.Inequalities()],
        Constants = [.. Constants, .. names],
        WithoutPowers = null,
    };

    /// <summary>For questions that have no meaning for an optimum.</summary>
    public void RefuseObjective(string question, string instead)
    {
        if (HasObjective)
            throw new InvalidInputException(ErrorIds.InvalidObjective, $"{question} cannot take an objective. {instead}");
    }

    /// <summary>
    /// The polynomials whose values decide which real solutions count: the left side of each inequality, then the coefficients of each
    /// condition. They are scaled by positive numbers to integer coefficients, those of one condition by the same number.
    /// </summary>
    public Polynomial[] SelectingPolynomials() =>
    [
        .. Inequalities.SelectMany(inequality => ClearDenominators([inequality.Left])),
        .. Conditions.SelectMany(condition => ClearDenominators(condition.Coordinates)),
    ];

    /// <summary>The member of the family at these values, which are in the order of <see cref="Parameters"/>.</summary>
    public SystemDefinition Substitute(IReadOnlyList<Rational> values, CancellationToken cancellation = default)
    {
        Signature.CheckValues(values);
        var point = Enumerable.Range(0, values.Count).ToDictionary(i => Parameters[i], i => values[i]);
        var budget = Budget.Cancellable(cancellation);
        return Map(polynomial => polynomial.Substitute(point, budget)) with { Parameters = [] };
    }

    /// <summary>The system with a function, such as a substitution, applied to every polynomial. The lists of names stay.</summary>
    public SystemDefinition Map(Func<Polynomial, Polynomial> function) => this with
    {
        Equations = [.. Equations.Select(function)],
        WithoutPowers = WithoutPowers?.Select(function).ToArray(),
        NonZero = [.. NonZero.Select(function)],
        Inequalities = Array.ConvertAll(Inequalities, inequality => inequality with { Left = function(inequality.Left) }),
        Conditions = Array.ConvertAll(
            Conditions, condition => condition with { Coefficients = [.. condition.Coefficients.Select(function)] }),
        SquaredErrors = Array.ConvertAll(SquaredErrors, error => error.Map(function)),
    };

    /// <summary>
    /// A system with real coefficients that has the same real solutions: each equation gives way to its real and its imaginary part.
    /// It has fewer complex solutions, and may have finitely many where this one has a curve.
    /// </summary>
    public SystemDefinition RealForm()
    {
        if (!Signature.HasImaginaryUnit)
            return this;
        return this with
        {
            WithoutPowers = null,
            Radicals = [.. Radicals.Take(Radicals.Length - 1)],
            Equations = [.. Equations.Take(Equations.Length - 1).SelectMany(Parts).Where(part => !part.IsZero)],
            NonZero = Array.ConvertAll(NonZero, value => Parts(value) is [var re, var im] ? (re * re) + (im * im) : value),
        };

        // The parser has replaced the square of the unit, so there are two parts at most.
        static IReadOnlyList<Polynomial> Parts(Polynomial value) => value.Coefficients(Signature.ImaginaryUnit);
    }

    /// <summary>The same equations with sqrt(-1) as a last parameter, and no longer as a variable with an equation of its own.</summary>
    public SystemDefinition WithUnitAsParameter() => this with
    {
        Parameters = [.. Parameters, Signature.ImaginaryUnit],
        Radicals = [.. Radicals.Take(Radicals.Length - 1)],
        Equations = [.. Equations.Take(Equations.Length - 1)],
        WithoutPowers = WithoutPowers?.Take(WithoutPowers.Length - 1).ToArray(),
    };

    private static Polynomial[] ClearDenominators(Polynomial[] polynomials)
    {
        var scale = Rational.CommonDenominator(polynomials.SelectMany(polynomial => polynomial.Terms).Select(term => term.Coefficient));
        return Array.ConvertAll(polynomials, polynomial => polynomial * scale);
    }
}
