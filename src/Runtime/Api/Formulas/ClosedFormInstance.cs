using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Exact;
using Rootsmith.Language;
using Rootsmith.Polynomials;
using Rootsmith.Proofs;
using Rootsmith.Univariate;

namespace Rootsmith;

/// <summary>
/// A closed form at values of the parameters for which it gives every solution. It is immutable, and safe to share between threads.
/// </summary>
public sealed class ClosedFormInstance
{
    private readonly ClosedForm _form;
    private readonly Dictionary<string, Rational> _values;

    internal ClosedFormInstance(ClosedForm form, Rational[] values, SolveOptions options)
    {
        form.System.Definition.Signature.CheckValues(values);
        (_form, _values) = (form, form.Parameters.Zip(values).ToDictionary());
        if (form.Proof(options.Work).Flaw(_values) is { } flaw)
            throw Special(flaw);

        var budget = Budget.Cancellable(options.CancellationToken);
        MinimalPolynomial = form.MinimalPolynomial.Substitute(_values, budget);
        Denominator = form.Denominator.Substitute(_values, budget);
        Numerators = form.ByName(form.Numerators.Values.Select(numerator => numerator.Substitute(_values, budget)));

        // At special values the system may have solutions that the formulas miss. Solving finds those, and applies the inequalities.
        Solutions = form.System.Solve(values, options);
        if (Solutions.Kind != SolutionKind.Finite || Solutions.Count != MinimalPolynomial.Degree(form.Variable))
            throw Special($"the system has {Solutions} there, unlike the rest of its family");
    }

    /// <summary>The minimal polynomial, in which only <see cref="ClosedForm.Variable"/> and the roots of constants are left.</summary>
    public Polynomial MinimalPolynomial { get; }

    /// <summary>The denominator, which is zero at no root of the minimal polynomial.</summary>
    public Polynomial Denominator { get; }

    /// <summary>The numerator of each unknown, by name.</summary>
    public IReadOnlyDictionary<string, Polynomial> Numerators { get; }

    /// <summary>The solutions that the roots give, exactly.</summary>
    public SolveResult Solutions { get; }

    /// <summary>The exact derivative of an unknown with respect to a parameter, along the branch through one real solution.</summary>
    /// <exception cref="ArgumentException">The solution is not one at these values.</exception>
    /// <exception cref="InvalidInputException">A name is not declared in that role, or the derivative is not real.</exception>
    public AlgebraicNumber Derivative(
        RealSolution solution, string unknown, string parameter, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        bool isOurs = solution.Unknowns.SequenceEqual(_form.System.Unknowns)
            && Solutions.Real.Any(own => ReferenceEquals(own, solution) || _form.Unknowns.All(name => own[name] == solution[name]));
        if (!isOurs)
            throw new ArgumentException("This is not a solution at these values of the parameters.", nameof(solution));

        var (top, bottom) = _form.Derivative(unknown, parameter, _values, cancellationToken);
        if (_form.Radicals.Length > 0)
        {
            Dictionary<string, ComplexAlgebraicNumber> point = RootsOfConstants(cancellationToken);
            point[_form.Variable] = solution[_form.Variable];
            return Evaluate(top, point) / Evaluate(bottom, point) is { IsReal: true } slope ? slope.Real : throw new InvalidInputException(
                ErrorIds.SpecialValues,
                $"The derivative of '{unknown}' by '{parameter}' is not real here. ClosedForm.Derivative gives it as a formula.");
        }

        IntegerPolynomial minimal = IntegerCoefficients.Of([MinimalPolynomial], _form.Variable)[0];
        ExactReal root = FieldElement.Locate(
            minimal.PrimitivePart(cancellationToken), solution[_form.Variable].Exact, new WorkContext(cancellationToken));
        if (root is RationalReal { Value: var value })
            return top.Evaluate((_form.Variable, value)) / bottom.Evaluate((_form.Variable, value));

        BigInteger[][] fraction = IntegerCoefficients.Of([top, bottom], _form.Variable);
        var element = (FieldElement)root;
        return new(FieldElement.At(element.Root, RootFunction.Quotient(element.Function.Modulus, fraction[0], fraction[1])));
    }

    private static ComplexAlgebraicNumber Evaluate(Polynomial polynomial, Dictionary<string, ComplexAlgebraicNumber> point) =>
        polynomial.Variables is not [var name, ..] ? polynomial.ConstantTerm : polynomial.Coefficients(name)
            .Reverse()
            .Select(coefficient => Evaluate(coefficient, point))
            .Aggregate((sum, coefficient) => (sum * point[name]) + coefficient);

    private static InvalidInputException Special(string cause) =>
        new(ErrorIds.SpecialValues, $"The closed form does not hold at these values: {cause}. Call Solve, which takes any values.");

    /// <summary>The exact value of each root, from a system that sets one unknown equal to each.</summary>
    private Dictionary<string, ComplexAlgebraicNumber> RootsOfConstants(CancellationToken cancellation)
    {
        string[] roots = _form.Radicals, names = [.. roots.Select((_, i) => $"x{i}")];
        Polynomial[] equations =
        [
            .. names.Zip(roots, (name, root) => Polynomial.Variable(name) - Polynomial.Variable(root)),
            .. _form.System.Definition.Equations[^roots.Length..],
        ];
        var options = new SolveOptions { CancellationToken = cancellation };
        var solver = new ExactSolver(new(new SystemDefinition(names, [], roots, equations, [], [], 0)));
        ComplexSolution only = solver.Solve([], options).GetComplex(options)[0];
        return roots.Zip(names).ToDictionary(pair => pair.First, pair => only[pair.Second]);
    }
}
