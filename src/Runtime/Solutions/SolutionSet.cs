using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Plans;
using Rootsmith.Roots;

namespace Rootsmith.Solutions;

/// <summary>Turns a rational univariate representation into sorted lists of solutions.</summary>
/// <param name="rur">The solutions.</param>
/// <param name="system">Their names and conditions.</param>
/// <param name="bound">The most values that a coordinate can take at them, or 0 if that is not known.</param>
internal sealed class SolutionSet(IntegerRur rur, Signature system, Func<int, CancellationToken, int>? bound = null)
{
    private readonly UnknownNames _names = new(system);
    private readonly Parametrisation _all = Parametrisation.Of(rur);

    /// <summary>Not null if some coordinates are the squares of unknowns. The lists then hold their roots.</summary>
    public SignChoices? Signs { get; init; }

    /// <summary>
    /// Is given the unknowns and square roots of a solution, and finds values at which a condition over ranges fails there.
    /// </summary>
    public Func<AlgebraicNumber[], WorkContext, RealSolution?>? FindCounterexample { get; init; }

    /// <summary>After <see cref="FindReal"/>: that of the first solution which only such a condition ruled out.</summary>
    public RealSolution? Counterexample { get; private set; }

    /// <summary>The number of distinct complex solutions, those at conjugates of the radicals included.</summary>
    public int Count(WorkContext work) => Signs?.Count(_all, work) ?? _all.Minimal.Degree;

    /// <summary>The real solutions at which every radical is positive and every condition holds.</summary>
    public RealSolution[] FindReal(WorkContext work)
    {
        var points = system.HasImaginaryUnit ? RealSlice.Of(rur, system, work) : _all;
        if (points is null)
            return [];
        var roots = points.RealRoots(work);
        var found = new RealSolution?[roots.Count];
        var counterexamples = new RealSolution?[FindCounterexample is null ? 0 : roots.Count];
        work.For(roots.Count, i =>
        {
            if (!HasChosenRadicals(points, roots[i], work) || !MeetsConditions(points, roots[i], work))
                return;
            AlgebraicNumber[] point = Point(points, roots[i], work);
            if (FindCounterexample?.Invoke([.. point, .. Radicals(roots[i])], work) is { } counterexample)
                counterexamples[i] = counterexample;
            else
                found[i] = new(_names, point, Multiplicity(points, roots[i], work)) { Cost = Cost(points, roots[i]) };
        });
        Counterexample = Array.Find(counterexamples, counterexample => counterexample is not null);
        if (Signs is not null)
            found = Signs.Real(found.Zip(roots).Where(pair => pair.First is not null).Select(WithRadicals), work);
        return SolutionOrder.Sort(found, points.Coordinates, bound, work);

        (AlgebraicNumber[], int) WithRadicals((RealSolution? Solution, RealRoot Root) at) =>
            ([.. at.Solution!.Values, .. Radicals(at.Root)], at.Solution.Multiplicity);

        IEnumerable<AlgebraicNumber> Radicals(RealRoot root) =>
            system.Radicals.Select((_, i) => Coordinate(points, root, system.Unknowns.Length + i));
    }

    /// <summary>All solutions at which every radical is the root that the text means: the positive one, or i for sqrt(-1).</summary>
    public ComplexSolution[] FindComplex(WorkContext work)
    {
        var real = _all.RealRoots(work);
        var upper = AberthSearch.Run(_all.Minimal, real, work);
        var found = new ComplexSolution?[real.Count + (2 * upper.Length)];
        work.For(real.Count, i =>
        {
            if (!HasChosenRadicals(_all, real[i], work))
                return;
            var point = Array.ConvertAll(Point(_all, real[i], work), x => (ComplexAlgebraicNumber)x);
            found[i] = new(_names, point, Multiplicity(_all, real[i], work));
        });
        work.For(upper.Length, i => (found[real.Count + (2 * i)], found[real.Count + (2 * i) + 1]) = ConjugatePair(upper[i], work));
        return Signs?.Complex(found.OfType<ComplexSolution>(), _all.Coordinates, work) ?? SolutionOrder.Sort(found, _all.Coordinates, work);
    }

    public static ComplexAlgebraicNumber Value(ComplexRoot root, RootFunction function, WorkContext work)
    {
        var value = new ComplexValue(root, function);
        return new(Rounded(value.Real, work), Rounded(value.Imaginary, work), value);
    }

    // Rounding here puts the work under the caller's cancellation and threads. A proved zero is simpler as a rational.
    private static AlgebraicNumber Rounded(ExactReal exact, WorkContext work)
    {
        var number = new AlgebraicNumber(exact);
        return number.SignWithin(work) == 0 ? new(RationalReal.Zero) : number;
    }

    private static AlgebraicNumber Coordinate(Parametrisation points, RealRoot root, int position) =>
        new(FieldElement.At(root, points.Coordinates[position]));

    private static int Multiplicity(Parametrisation points, RealRoot root, WorkContext work) =>
        points.Multiplicity is null ? 1 : (int)FieldElement.At(root, points.Multiplicity).ToDouble(work);

    /// <summary>
    /// The solutions at a root and at its conjugate. Where sqrt(-1) is i at one of them it is -i at the other, which is left out.
    /// </summary>
    private (ComplexSolution?, ComplexSolution?) ConjugatePair(ComplexRoot root, WorkContext work)
    {
        int unknowns = system.Unknowns.Length, realRadicals = system.Radicals.Length - (system.HasImaginaryUnit ? 1 : 0);

        // A radical is real once those before it are positive, so its real part has its sign.
        if (!_all.Coordinates.Skip(unknowns).Take(realRadicals).All(radical => new ComplexValue(root, radical).Real.Sign(work) > 0))
            return default;
        int unit = system.HasImaginaryUnit ? new ComplexValue(root, _all.Coordinates[unknowns + realRadicals]).Imaginary.Sign(work) : 0;
        var point = Array.ConvertAll(_all.Coordinates[..unknowns], function => Value(root, function, work));
        int multiplicity = _all.Multiplicity is null ? 1 : (int)new ComplexValue(root, _all.Multiplicity).Real.ToDouble(work);
        return (
            unit < 0 ? null : new(_names, point, multiplicity),
            unit > 0 ? null : new(_names, Array.ConvertAll(point, z => z.Conjugate()), multiplicity));
    }

    private bool HasChosenRadicals(Parametrisation points, RealRoot root, WorkContext work)
    {
        for (int i = 0; i < system.Radicals.Length; i++)
        {
            if (Coordinate(points, root, system.Unknowns.Length + i).SignWithin(work) <= 0)
                return false;
        }

        return true;
    }

    private bool MeetsConditions(Parametrisation points, RealRoot root, WorkContext work)
    {
        int position = system.Unknowns.Length + system.Radicals.Length;
        foreach (bool isStrict in system.IsStrict)
        {
            if (Coordinate(points, root, position++).SignWithin(work) < (isStrict ? 1 : 0))
                return false;
        }

        foreach (var (kind, count) in system.Conditions.AsSpan(system.Objective is null ? .. : ..^1))
        {
            var coefficients = new AlgebraicNumber[count];
            for (int i = 0; i < count; i++)
                coefficients[i] = Coordinate(points, root, position++);
            if (count > 0 && ConditionDecision.Holds(kind < 0 ? ~kind : kind, coefficients, work) == kind < 0)
                return false;
        }

        return true;
    }

    private AlgebraicNumber? Cost(Parametrisation points, RealRoot root) => system.Objective is null
        ? null
        : Coordinate(points, root, points.Coordinates.Length - 2) / Coordinate(points, root, points.Coordinates.Length - 1);

    private AlgebraicNumber[] Point(Parametrisation points, RealRoot root, WorkContext work)
    {
        var point = new AlgebraicNumber[system.Unknowns.Length];
        for (int i = 0; i < point.Length; i++)
            point[i] = Rounded(FieldElement.At(root, points.Coordinates[i]), work);
        return point;
    }
}
