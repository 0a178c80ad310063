using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Plans;
using Rootsmith.Roots;

namespace Rootsmith.Solutions;

/// <summary>Turns a rational univariate representation into sorted lists of solutions.</summary>
internal sealed class SolutionSet
{
    private readonly Signature _system;
    private readonly UnknownNames _names;
    private readonly BallPolynomial _minimal;
    private readonly RootFunction[] _coordinates;
    private readonly RootFunction? _multiplicity;
    private List<RealRoot>? _realRoots;

    public SolutionSet(IntegerRur rur, Signature system)
    {
        (_system, _names, _minimal) = (system, new(system.Unknowns), new(rur.Minimal));
        _coordinates = new RootFunction[rur.Coordinates.Length];
        for (int i = 0; i < _coordinates.Length; i++)
            _coordinates[i] = RootFunction.Coordinate(_minimal, rur.Coordinates[i]);
        _multiplicity = rur.Multiplicity is null ? null : RootFunction.Coordinate(_minimal, rur.Multiplicity);
    }

    /// <summary>The real solutions at which every radical is positive and every inequality holds.</summary>
    public RealSolution[] FindReal(WorkContext work)
    {
        var roots = RealRoots(work);
        var found = new (AlgebraicNumber[], RealSolution?)[roots.Count];
        work.For(roots.Count, i =>
        {
            if (!HasPositiveRadicals(roots[i], work) || !MeetsInequalities(roots[i], work))
                return;
            var point = Point(roots[i], work);
            found[i] = (point, new(_names, point, Multiplicity(roots[i], work)));
        });
        return SolutionOrder.Sort(found, work);
    }

    /// <summary>All solutions at which every radical is positive.</summary>
    public ComplexSolution[] FindComplex(WorkContext work)
    {
        var real = RealRoots(work);
        var upper = AberthSearch.Run(_minimal, real, work);
        var found = new (AlgebraicNumber[], ComplexSolution?)[real.Count + (2 * upper.Length)];
        work.For(real.Count, i =>
        {
            if (HasPositiveRadicals(real[i], work))
                found[i] = Entry(Array.ConvertAll(Point(real[i], work), x => (ComplexAlgebraicNumber)x), Multiplicity(real[i], work));
        });
        work.For(upper.Length, i =>
        {
            // A radical is real once those before it are positive, so its real part has its sign.
            if (!Radicals.All(radical => new ComplexValue(upper[i], radical).Real.Sign(work) > 0))
                return;
            var point = Array.ConvertAll(_coordinates[.._system.Unknowns.Length], function => Value(upper[i], function, work));
            int multiplicity = _multiplicity is null ? 1 : (int)new ComplexValue(upper[i], _multiplicity).Real.ToDouble(work);
            found[real.Count + (2 * i)] = Entry(point, multiplicity);
            found[real.Count + (2 * i) + 1] = Entry(Array.ConvertAll(point, z => z.Conjugate()), multiplicity);
        });
        return SolutionOrder.Sort(found, work);
    }

    private IEnumerable<RootFunction> Radicals => _coordinates.Skip(_system.Unknowns.Length).Take(_system.Radicals.Length);

    private static ComplexAlgebraicNumber Value(ComplexRoot root, RootFunction function, WorkContext work)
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

    private List<RealRoot> RealRoots(WorkContext work) => _realRoots ??= RealRoot.FindAll(_minimal, work);

    private int Sign(RealRoot root, int coordinate, WorkContext work) =>
        new AlgebraicNumber(FieldElement.At(root, _coordinates[coordinate])).SignWithin(work);

    private bool HasPositiveRadicals(RealRoot root, WorkContext work)
    {
        for (int i = 0; i < _system.Radicals.Length; i++)
        {
            if (Sign(root, _system.Unknowns.Length + i, work) <= 0)
                return false;
        }

        return true;
    }

    private bool MeetsInequalities(RealRoot root, WorkContext work)
    {
        for (int i = 0; i < _system.IsStrict.Length; i++)
        {
            if (Sign(root, _system.Unknowns.Length + _system.Radicals.Length + i, work) < (_system.IsStrict[i] ? 1 : 0))
                return false;
        }

        return true;
    }

    private AlgebraicNumber[] Point(RealRoot root, WorkContext work)
    {
        var point = new AlgebraicNumber[_system.Unknowns.Length];
        for (int i = 0; i < point.Length; i++)
            point[i] = Rounded(FieldElement.At(root, _coordinates[i]), work);
        return point;
    }

    private int Multiplicity(RealRoot root, WorkContext work) =>
        _multiplicity is null ? 1 : (int)FieldElement.At(root, _multiplicity).ToDouble(work);

    private (AlgebraicNumber[], ComplexSolution) Entry(ComplexAlgebraicNumber[] point, int multiplicity) =>
        ([.. point.SelectMany(z => new[] { z.Real, z.Imaginary })], new(_names, point, multiplicity));
}
