using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Plans;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>
/// Writes each polynomial as a sum of coefficient times monomial. A monomial, a coefficient or a whole sum that occurs twice, in the
/// equations or in their Jacobian, is computed once.
/// </summary>
internal sealed class EquationCompiler
{
    private readonly string[] _variables, _parameters;
    private readonly WorkMeter _meter;
    private readonly PlanBuilder _builder;
    private readonly CoefficientCompiler _terms;
    private readonly Dictionary<Polynomial, int> _coefficients = [];
    private readonly Dictionary<int[], int> _sums = new(ExponentComparer.Instance);
    private readonly Dictionary<int, BigInteger> _constants = [];

    private EquationCompiler(string[] variables, string[] parameters, WorkMeter meter)
    {
        (_variables, _parameters, _meter) = (variables, parameters, meter);
        _terms = new CoefficientCompiler(_builder = new PlanBuilder(parameters.Length + variables.Length));
    }

    public static EquationFormulas Compile(SystemDefinition system, SquareSystem square, WorkMeter meter)
    {
        string[] variables = [.. system.Unknowns, .. system.Radicals];
        var compiler = new EquationCompiler(variables, system.Parameters, meter);
        Polynomial[] selecting = system.SelectingPolynomials(), nonZero = Array.FindAll(system.NonZero, q => q.IsZero || !q.IsConstant);
        Polynomial[] extra = square.Syzygies is null ? square.Others : [], syzygies = [.. (square.Syzygies ?? []).SelectMany(row => row)];
        List<Summand>[] values = [.. square.Equations.Concat([.. selecting, .. nonZero, .. extra, .. syzygies]).Select(compiler.Summands)];

        int size = variables.Length;
        int[] degrees = Array.ConvertAll(values, value => value.Select(summand => summand.Exponents.Sum()).DefaultIfEmpty().Max());
        int[] outputs =
        [
            .. values.Select(compiler.Sum),
            .. values.Take(size).SelectMany(value => Enumerable.Range(0, size).Select(j => compiler.Sum(compiler.Derivative(value, j)))),
        ];
        return new EquationFormulas(
            Formulas.Of(compiler._builder.Build(outputs)),
            degrees.AsSpan(0, size).ToArray(),
            degrees.Max(),
            new ValueCounts(selecting.Length, nonZero.Length, extra.Length, square.Syzygies?.Length ?? 0));
    }

    private List<Summand> Summands(Polynomial polynomial)
    {
        // The callers' polynomials have integer coefficients already, or matter only up to a positive factor.
        _meter.Charge(64L * polynomial.TermCount * (_variables.Length + _parameters.Length));
        var (exponents, coefficients) = ParametricPolynomial.From(polynomial, _variables, _parameters);
        return [.. exponents.Select((monomial, i) => new Summand(monomial, Coefficient(coefficients[i])))];
    }

    private int Coefficient(Term[] terms)
    {
        var polynomial = Polynomial.FromTerms(_parameters, terms);
        if (polynomial.IsConstant)
            return Constant(polynomial.ConstantTerm.Numerator);
        return _coefficients.TryGetValue(polynomial, out int slot) ? slot : _coefficients[polynomial] = _terms.Evaluate(terms);
    }

    private int Constant(BigInteger value)
    {
        int slot = _builder.Constant(value);
        _constants[slot] = value;
        return slot;
    }

    private List<Summand> Derivative(List<Summand> polynomial, int variable) =>
    [
        .. polynomial.Where(summand => summand.Exponents[variable] > 0).Select(summand =>
        {
            int[] exponents = [.. summand.Exponents];
            int power = exponents[variable]--;
            return new Summand(exponents, _constants.TryGetValue(summand.Coefficient, out BigInteger value)
                ? Constant(power * value)
                : Share([new(Constant(power), summand.Coefficient)]));
        }),
    ];

    private int Sum(List<Summand> polynomial) =>
        Share([.. polynomial.Select(summand => new FactorPair(summand.Coefficient, Monomial(summand.Exponents)))]);

    private int Monomial(int[] exponents) => _terms.Evaluate([new Term([.. new int[_parameters.Length], .. exponents], 1)]);

    private int Share(FactorPair[] products)
    {
        if (products is [] or [{ Left: Plan.One }] or [{ Right: Plan.One }])
            return products is [var only] ? (only.Left == Plan.One ? only.Right : only.Left) : Plan.Zero;
        int[] key = [.. products.SelectMany(pair => new[] { pair.Left, pair.Right })];
        return _sums.TryGetValue(key, out int slot) ? slot : _sums[key] = _builder.Add(products);
    }

    /// <summary>A monomial in the variables, and the slot of its coefficient.</summary>
    private sealed record Summand(int[] Exponents, int Coefficient);
}
