using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Interpolation;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.ClosedForms;

/// <summary>The outputs of a family's plan are rational functions of the parameters. This finds them by interpolation.</summary>
internal sealed class ClosedFormSolver
{
    private readonly SystemDefinition _system;
    private readonly TermOrder? _order;
    private readonly Ideal _ideal;
    private readonly SolvingPlan _plan;
    private readonly Grading[] _symmetries;
    private readonly int _unknown, _degree;

    public ClosedFormSolver(SystemDefinition system, string variable, string order, WorkContext work)
    {
        _unknown = ClosedFormPlanner.Check(system, variable);
        _system = system with { Inequalities = [], Conditions = [] };
        (_ideal, _order) = (new Ideal(_system), TermOrder.Parse(system.Signature.ExpandOrder(order), system.Unknowns));
        _plan = ClosedFormPlanner.Learn(_ideal, _unknown, _order, work);
        (_degree, _symmetries) = (_plan.Count / _plan.Conjugates, Symmetries.Of(_ideal, work.Cancellation));
    }

    /// <summary>The same question, to be answered from another plan.</summary>
    public ClosedFormSolver(ClosedFormSolver original, Ideal ideal, SolvingPlan plan)
    {
        (_system, _order, _symmetries, _unknown) = (original._system, original._order, original._symmetries, original._unknown);
        (_ideal, _plan, _degree) = (ideal, plan, plan.Count / plan.Conjugates);
    }

    /// <summary>The variables of the results: the separating unknown, the square roots, then the parameters.</summary>
    public string[] Variables => ParametricRur.Variables(_system, _ideal.Variables[_unknown]);

    public SolvingPlan Plan => _plan;

    /// <summary>The symmetries of the equations that also preserve the != conditions on the parameters, and so every pivot.</summary>
    public Grading[] GuardSymmetries => Array.FindAll(_symmetries, RespectsConditions);

    private IEnumerable<int> Coordinates => Enumerable.Range(0, _ideal.VisibleCount);

    /// <summary>A coefficient of a power of the separating unknown has so many parts: one for each product of square roots.</summary>
    private int Width => _plan.Conjugates;

    /// <summary>Null if the system has no square roots, as the outputs of the plan are then the formulas.</summary>
    public RelativeBasis? Relative(PlanRunner runner) => Width == 1 ? null : new(_plan, runner, _unknown);

    /// <summary>The formulas, once they have been substituted into the equations. If that fails, the system is planned again.</summary>
    public ParametricRur Representation(SizeLimit limit, WorkContext work) => Replanning.Run(_ideal, ideal =>
    {
        ClosedFormSolver solver = ideal == _ideal ? this : new(this, ideal, ClosedFormPlanner.Learn(ideal, _unknown, _order, work));
        ParametricRur formulas = solver.Interpolate(limit, work);
        return formulas.Satisfies(_system, Variables[0], Digest.Of([ideal.Seed, _unknown]), work.Cancellation)
            ? formulas
            : throw new RefutedException("the substitution of a closed form into its equations");
    });

    /// <summary>Each unknown and square root as a polynomial in the separating unknown, over a polynomial in the parameters.</summary>
    public (Polynomial Numerator, Polynomial Denominator)[] Shape(SizeLimit limit, WorkContext work)
    {
        using var runner = new PlanRunner(_plan.Program);
        Monomial[] weights = [.. Coordinates.SelectMany(coordinate => Descending(coordinate, 0, _degree).Concat(Descending(null, 0, 1)))];
        RelativeBasis? relative = Relative(runner);
        int size = _plan.Count, group = size + Width;
        double cost = relative?.Cost ?? DivisionCost(runner);
        var functions = Functions([.. Coordinates.Select(_ => group)], weights, cost, (batch, point, values) =>
        {
            Lanes[] outputs = relative?.Rewrite(batch, point, overDerivative: false).Formulas ?? runner.Run(batch, point);
            Lanes[][] vectors = [.. Coordinates.Select(i => outputs.AsSpan((i + 1) * size, size).ToArray())];
            Lanes[][] quotients = relative is null ? OverDerivative(batch, outputs, vectors) : vectors;
            foreach (int coordinate in Coordinates)
            {
                quotients[coordinate].CopyTo(values, coordinate * group);
                WriteOne(batch, values.AsSpan((coordinate * group) + size));
            }
        });
        Polynomial[] all = Assemble(
            RationalInterpolation.Numerators(functions, limit, _ideal.Seed, work),
            [.. Coordinates.SelectMany(_ => new[] { _degree, 1 })], work);
        return [.. Coordinates.Select(i => (all[2 * i], all[(2 * i) + 1]))];
    }

    private IEnumerable<Monomial> Descending(int? coordinate, int first, int count) =>
        Enumerable.Range(0, count * Width).Select(k => new Monomial(coordinate, first - (k / Width), k % Width));

    private void WriteOne(PrimeBatch batch, Span<Lanes> parts)
    {
        parts[..Width].Clear();
        parts[0] = batch.Field.One;
    }

    /// <summary>The exponent of each square root in the product that a bit mask stands for.</summary>
    private IEnumerable<int> Exponents(int roots) => _system.Radicals.Select((_, i) => (roots >> i) & 1);

    private ParametricRur Interpolate(SizeLimit limit, WorkContext work)
    {
        // The outputs form two groups, each with its own common denominator: the monic f, and then f' with the numerators.
        using var runner = new PlanRunner(_plan.Program);
        RelativeBasis? relative = Relative(runner);
        int size = _plan.Count, width = Width, numerators = _ideal.VisibleCount * size;
        Monomial[] weights = [
            .. Descending(null, _degree, _degree + 1),
            .. Descending(null, _degree - 1, _degree),
            .. Coordinates.SelectMany(coordinate => Descending(coordinate, _degree - 1, _degree))];
        var functions = Functions([size + width, size + numerators], weights, relative?.Cost ?? runner.Cost, (batch, point, values) =>
        {
            Lanes[] outputs = relative?.Rewrite(batch, point, overDerivative: true).Formulas ?? runner.Run(batch, point);
            outputs.AsSpan(0, size).CopyTo(values);
            WriteOne(batch, values.AsSpan(size));
            for (int k = width; k < size + width; k++)
                values[size + k] = batch.Field.Multiply(values[k], batch.Field.FromPlain(Lanes.All((uint)(k / width))));
            outputs.AsSpan(size, numerators).CopyTo(values.AsSpan((2 * size) + width));
        });
        Polynomial[] all = Assemble(
            RationalInterpolation.Numerators(functions, limit, _ideal.Seed, work),
            [_degree + 1, _degree, .. Coordinates.Select(_ => _degree)], work);
        return new ParametricRur(all[0], all[1], [.. all.Skip(2)]);
    }

    private bool RespectsConditions(Grading grading) => _ideal.Conditions.All(condition => condition.Coefficients.All(terms =>
        terms.Select(term => grading.DegreeOf(term.Exponents) & (grading.IsParity ? 1 : -1)).Distinct().Count() == 1));

    // Inverting f' takes, in each of the eight lanes, a scalar inversion for each degree. Then each numerator takes one product modulo f.
    private double DivisionCost(PlanRunner runner) => runner.Cost + (_degree * (1000.0 + (10 * _degree * _ideal.VisibleCount)));

    private RationalFunctions Functions(int[] groups, Monomial[] weights, double cost, Action<PrimeBatch, Lanes[], Lanes[]> evaluate)
    {
        return new(groups, Array.ConvertAll(_symmetries, symmetry => symmetry with { Degrees = Degrees(symmetry.Degrees) }), Open);

        long[] Degrees(long[] ofVariables) => Array.ConvertAll(weights, like =>
            (like.Power * ofVariables[_unknown]) + (like.Coordinate is { } i ? ofVariables[i] : 0)
            - Exponents(like.Roots).Select((exponent, root) => exponent * ofVariables[_ideal.UnknownCount + root]).Sum());

        BlackBox Open(PrimeBatch batch) =>
            new(batch, _ideal.Parameters.Length, weights.Length, cost, (point, values) => evaluate(batch, point, values));
    }

    /// <summary>Each numerator divided by f' modulo f, which the outputs of the plan begin with.</summary>
    private Lanes[][] OverDerivative(PrimeBatch batch, Lanes[] outputs, Lanes[][] numerators)
    {
        Lanes[][] quotients = Array.ConvertAll(numerators, _ => new Lanes[_degree]);
        foreach (int lane in batch.LanesInUse)
        {
            // A numerator may stay in Montgomery form, as the quotient is linear in it.
            PrimeField field = batch.FieldOf(lane);
            var f = new ResiduePolynomial(field, [.. outputs.Take(_degree).Select(c => batch.Field.ToPlain(c)[lane]), 1]);
            if (f.Derivative().InverseModulo(f, batch.Work.Cancellation) is not { } inverse)
            {
                batch.Drop(LiveLanes.FromMask(~(1 << lane)));
                continue;
            }

            for (int i = 0; i < numerators.Length; i++)
            {
                ResiduePolynomial quotient = new ResiduePolynomial(field, Array.ConvertAll(numerators[i], c => c[lane])) * inverse % f;
                for (int k = 0; k <= quotient.Degree; k++)
                    quotients[i][k][lane] = quotient[k];
            }
        }

        return quotients;
    }

    /// <summary>Polynomials in the separating unknown, from runs of ascending coefficients.</summary>
    private Polynomial[] Assemble(Interpolant[] coefficients, int[] lengths, WorkContext work)
    {
        var polynomials = new Polynomial[lengths.Length];
        work.For(lengths.Length, i => polynomials[i] = Polynomial.FromTerms(
            Variables,
            coefficients.Skip(lengths.Take(i).Sum() * Width).Take(lengths[i] * Width).SelectMany((coefficient, k) =>
            {
                work.ThrowIfCancelled();
                return coefficient.Terms([k / Width, .. Exponents(k % Width)]);
            })));
        return polynomials;
    }

    /// <summary>
    /// A coordinate, or 1, times a power of the separating unknown t. Under a symmetry, each output of the plan is multiplied by the
    /// same factor as one of these. For example, the coefficient of t^k in the monic f of degree n scales like t^(n - k).
    /// The part of a coefficient that is multiplied by some square roots scales like the whole, divided by those roots.
    /// </summary>
    private readonly record struct Monomial(int? Coordinate, int Power, int Roots);
}
