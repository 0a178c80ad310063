using System.Collections.ObjectModel;
using System.ComponentModel;
using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Formulas;
using Rootsmith.Polynomials;
using Rootsmith.Proofs;

namespace Rootsmith;

/// <summary>
/// The solutions of a family as formulas in its parameters. Each root of <see cref="MinimalPolynomial"/> in <see cref="Variable"/>
/// gives one solution, at which an unknown is its numerator over <see cref="Denominator"/>. All coefficients are integers.
/// The square root of a constant stands in the polynomials as a variable with a name such as <c>sqrt(2)</c> or <c>sqrt(-1)</c>, and means
/// the same root as in the system. Inequalities take no part.
/// It is immutable, and safe to share between threads.
/// </summary>
public sealed partial class ClosedForm
{
    private readonly ParametricRur _rur;

    internal ClosedForm(PolynomialSystem system, string variable, ParametricRur rur, Certainty certainty = Certainty.Checked)
    {
        (System, Variable, _rur, Certainty) = (system, variable, rur, certainty);
        Numerators = ByName(rur.Numerators);
    }

    /// <summary>The unknown in which the others are expressed.</summary>
    public string Variable { get; }

    /// <summary>
    /// The names of the unknowns, as declared. An angle a is replaced by <c>cos(a)</c> and <c>sin(a)</c>, and the square root of an
    /// expression is one more unknown.
    /// </summary>
    public IReadOnlyList<string> Unknowns => Array.AsReadOnly(System.Definition.Unknowns);

    /// <inheritdoc cref="PolynomialSystem.Parameters"/>
    public IReadOnlyList<string> Parameters => System.Parameters;

    /// <summary>The square-free polynomial of <see cref="Variable"/>, whose coefficients have no common factor.</summary>
    public Polynomial MinimalPolynomial => _rur.Minimal;

    /// <summary>The derivative of <see cref="MinimalPolynomial"/>, up to a factor in which only parameters occur.</summary>
    public Polynomial Denominator => _rur.Denominator;

    /// <summary>The numerator of each unknown, by name; then, for each root of a constant, that root times the denominator.</summary>
    public IReadOnlyDictionary<string, Polynomial> Numerators { get; }

    /// <summary>Whether the formulas were confirmed at fresh points and primes, or also proved by <see cref="Prove"/>.</summary>
    public Certainty Certainty { get; }

    internal PolynomialSystem System { get; }

    internal ParametricRur Formulas => _rur;

    internal string[] Radicals => System.Definition.Radicals;

    internal ConstantField Constants => field ??= new(System.Definition);

    /// <summary>
    /// The same formulas, after proving by exact substitution that each root gives a solution. This takes far longer than finding
    /// them.
    /// </summary>
    /// <returns>A closed form whose certainty is <see cref="Certainty.SolutionsProved"/>.</returns>
    public ClosedForm Prove(ClosedFormOptions options = default) =>
        Proof(options.Work).Holds()
            ? new(System, Variable, _rur, Certainty.SolutionsProved)
            : throw new InvalidOperationException("A closed form that was confirmed does not satisfy its system. Please report it.");

    /// <summary>
    /// Each unknown as a polynomial in <see cref="Variable"/> over a polynomial in the parameters, in lowest terms. It is much larger
    /// than the numerators, and it holds wherever <see cref="ValidityPolynomial"/> is not zero.
    /// </summary>
    /// <exception cref="LimitExceededException">The result would be too large.</exception>
    public IReadOnlyDictionary<string, PolynomialQuotient> ShapeForm(ClosedFormOptions options = default) => ByName(System
        .ClosedFormSolver(Variable, options.Work)
        .Shape(options.Limit, options.Work)
        .Select(pair => new PolynomialQuotient(pair.Numerator, pair.Denominator)));

    /// <summary>
    /// A square-free polynomial in the parameters. Wherever it is not zero, the formulas give every solution, each once.
    /// At some of its zeros they may do so too; <see cref="Evaluate(ReadOnlySpan{Rational}, SolveOptions)"/> decides that.
    /// </summary>
    /// <exception cref="LimitExceededException">The result would be too large.</exception>
    public Polynomial ValidityPolynomial(ClosedFormOptions options = default) =>
        Validity.Of(System.ClosedFormSolver(Variable, options.Work), options.Limit, options.Work);

    /// <summary>
    /// The derivative of an unknown with respect to a parameter, as a formula that holds at each root of the minimal polynomial.
    /// </summary>
    /// <exception cref="InvalidInputException">A name is not declared in that role.</exception>
    public PolynomialQuotient Derivative(string unknown, string parameter, CancellationToken cancellationToken = default) =>
        Derivative(unknown, parameter, new Dictionary<string, Rational>(), cancellationToken);

    /// <summary>The formulas at one value of each parameter, in the order of <see cref="Parameters"/>.</summary>
    /// <exception cref="InvalidInputException">The values do not match the parameters, or the formulas do not hold at them.</exception>
    public ClosedFormInstance Evaluate(ReadOnlySpan<Rational> values, SolveOptions options = default) => new(this, [.. values], options);

    /// <summary>The formulas at a value of each parameter, by name.</summary>
    /// <inheritdoc cref="Evaluate(ReadOnlySpan{Rational}, SolveOptions)" path="/exception"/>
    public ClosedFormInstance Evaluate(IReadOnlyDictionary<string, Rational> values, SolveOptions options = default) =>
        new(this, System.InOrder(values), options);

    /// <summary>The formulas as equations, one on each line, collected by powers of <see cref="Variable"/>.</summary>
    public override string ToString() => string.Join('\n', Notation.Text.Lines(this, []));

    /// <summary>The formulas as an <c>align*</c> environment.</summary>
    public string ToLatex() => string.Join('\n', Notation.Latex.Lines(this, []));

    /// <summary>Writes the lines of <see cref="ToString"/> or <see cref="ToLatex"/> one at a time, without holding all the text.</summary>
    /// <param name="writer">Where to write. Each line ends in a line feed.</param>
    /// <param name="asLatex">Whether to write an <c>align*</c> environment.</param>
    /// <param name="further">
    /// More lines. Each is the value of an unknown; with a parameter, its derivative; and with neither, a value that must not be zero.
    /// </param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void WriteTo(
        TextWriter writer,
        bool asLatex = false,
        IEnumerable<(string? Unknown, string? Parameter, PolynomialQuotient Value)>? further = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        IEnumerable<Formula> formulas = further?.Select(line => new Formula(line.Unknown, line.Parameter, line.Value)) ?? [];
        foreach (string line in (asLatex ? Notation.Latex : Notation.Text).Lines(this, formulas))
        {
            writer.Write(line);
            writer.Write('\n');
        }
    }

    /// <summary>A static C# method from the parameters, as doubles, to the ascending coefficients of each polynomial.</summary>
    /// <exception cref="LimitExceededException">A coefficient is past the range of doubles.</exception>
    public string ToCSharp(string methodName = "Coefficients")
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(methodName);
        return new MethodPrinter(this).Print(methodName);
    }

    /// <summary>
    /// By the implicit function theorem. Any values are substituted before the products are formed, which keeps them small.
    /// </summary>
    internal PolynomialQuotient Derivative(
        string unknown, string parameter, IReadOnlyDictionary<string, Rational> values, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(unknown);
        ArgumentNullException.ThrowIfNull(parameter);
        ClosedFormPlanner.Check(System.Definition, unknown);
        if (!Parameters.Contains(parameter))
            throw System.Definition.Signature.NotAParameter(parameter);

        var budget = Budget.Cancellable(cancellation);
        Polynomial slope = Partial(MinimalPolynomial, Variable), drift = Partial(MinimalPolynomial, parameter);
        if (unknown == Variable)
            return new(-drift, slope);

        Polynomial top = Numerators[unknown].Substitute(values, budget), bottom = Denominator.Substitute(values, budget);
        return new(Times(QuotientRule(parameter), slope) - Times(QuotientRule(Variable), drift), Times(Times(bottom, bottom), slope));

        Polynomial Partial(Polynomial polynomial, string name) => polynomial.Derivative(name).Substitute(values, budget);

        Polynomial Times(Polynomial left, Polynomial right) => Constants.Reduce(Polynomial.Multiply(left, right, budget), budget);

        Polynomial QuotientRule(string name) => Times(Partial(Numerators[unknown], name), bottom) - Times(top, Partial(Denominator, name));
    }

    internal ClosedFormProof Proof(WorkContext work) => new(System.Definition, Variable, _rur, work);

    internal ReadOnlyDictionary<string, T> ByName<T>(IEnumerable<T> items) =>
        new(new OrderedDictionary<string, T>(Unknowns.Concat(Radicals).Zip(items, KeyValuePair.Create)));
}
