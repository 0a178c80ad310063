using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Critical;
using Rootsmith.Factoring;
using Rootsmith.Families;
using Rootsmith.Interpolation;
using Rootsmith.Language;

namespace Rootsmith.Regions;

/// <summary>
/// The outline of the shadow that sets of real points cast on the space of their parameters: polynomials off whose zeros no point can
/// appear or vanish. A point moves along with the parameters while the gradients of its face's equations are independent. So the outline
/// lies under the singular points of the faces, and where points escape.
/// </summary>
/// <remarks>
/// As a rule a face has singular points only for special values, and those are the common zeros of the pivots of two plans. If it has
/// finitely many for all values, they are a family with a boundary of its own. If it has infinitely many, they are divided into
/// smooth parts.
/// </remarks>
internal sealed class Shadow(int maxDegree, WorkContext work) : IDisposable
{
    private readonly List<Polynomial> _outline = [];
    private readonly List<CandidateBoundary> _events = [];
    private readonly Strata _strata = new(work);

    /// <summary>Square-free and pairwise coprime. Some may be idle.</summary>
    public Polynomial[] Outline(string[] parameters)
    {
        Polynomial[] factors =
        [
            .. CoprimeBasis.Of([.. _outline.Distinct(), .. parameters.Select(Polynomial.Variable)], parameters.Length, work)
                .Select(part => part.Factor).OrderBy(factor => factor.TotalDegree),
        ];
        return factors.Sum(factor => factor.TotalDegree) is var degree && degree > maxDegree
            ? throw CandidateBoundary.TooLarge($"The boundary has degree {degree}, and the limit is {maxDegree}.")
            : factors;
    }

    /// <summary>A test that proves values to be on none of these curves, and special for none of the faces.</summary>
    public Func<Rational[], bool> OrdinaryTest(Polynomial[] curves, string[] parameters)
    {
        var tests = _events.ConvertAll(family => family.OrdinaryTest([]));
        return values => tests.TrueForAll(test => test(values))
            && parameters.Zip(values).ToDictionary() is var point && Array.TrueForAll(curves, curve => !curve.Evaluate(point).IsZero);
    }

    /// <summary>Adds the outline of one set.</summary>
    /// <param name="set">Null if it is empty.</param>
    /// <param name="isCompact">Whether it is closed and bounded, so that no point can escape.</param>
    public void Add(Face? set, bool isCompact)
    {
        // A determined face is split only if it has infinitely many points.
        foreach (Face face in set?.Split(face => TryAdd(face.System([])), work.Cancellation) ?? [])
        {
            work.Report("projecting the faces", _events.Count);
            if (face.IsDetermined && _strata.IsFinite(face))
                continue;
            foreach (Polynomial side in (Polynomial[])
                [.. face.Barriers, .. face.Borders, .. face.Implied, .. face.Conditions.Inequalities.Select(side => side.Left)])
            {
                if (!face.HasFreeUnknown(side))
                    AddDirect(side, face.Conditions);
            }

            if (CriticalSystems.Singular(face, work.Cancellation) is { } singular && !TryAdd(singular.System([])))
                AddParts(singular, isCompact);
            if (face.IsDetermined || (!isCompact && !TryAdd(CriticalSystems.Routing(face, 0, work), BoundaryParts.Pivots)))
                AddParts(face, isCompact);
        }
    }

    /// <summary>Adds a polynomial in the parameters. If it has square roots too, its product with its conjugates is added.</summary>
    public void AddDirect(Polynomial polynomial, SystemDefinition system)
    {
        const string Unknown = "#x";
        if (polynomial.Variables.Any(system.Radicals.Contains))
        {
            Polynomial[] equations = [Polynomial.Variable(Unknown), polynomial, .. system.Equations.TakeLast(system.Radicals.Length)];
            TryAdd(new([Unknown], system.Parameters, system.Radicals, equations, [], [], 0));
        }
        else if (!polynomial.IsConstant)
        {
            _outline.Add(polynomial);
        }
    }

    public void Dispose() => _events.ForEach(family => family.Dispose());

    /// <summary>
    /// For a set whose equations are dependent all over it. A smooth part has a real point where some critical point of the routing
    /// function is real. In a compact set that function needs no barriers, since the parts together are closed.
    /// </summary>
    private void AddParts(Face face, bool isCompact)
    {
        foreach (Face part in _strata.Of(face))
        {
            if (!TryAdd(CriticalSystems.Routing(isCompact ? part.Unbarred() : part, 1, work)))
            {
                throw new LimitExceededException(
                    ErrorIds.Undecided,
                    "This could not be decided: a smooth part of the set kept infinitely many critical points. Give a parameter a value.");
            }
        }
    }

    /// <summary>False if the system has infinitely many solutions for all values. Only its special values are added then.</summary>
    private bool TryAdd(SystemDefinition system, BoundaryParts parts = BoundaryParts.All) => new Family(system).General.WithPlans(plans =>
    {
        var family = new CandidateBoundary(plans, "auto", work, parts);
        _events.Add(family);
        Polynomial[] factors = [.. family.Factors(maxDegree).Select(part => part.Factor)];
        _outline.AddRange(family.Dimension < 0 ? WithoutAccidents(factors, system) : factors);
        return family.Dimension <= 0;
    });

    /// <summary>
    /// Two plans may share a pivot at whose zeros the system still has no solution. With the first parameter as an unknown, the system has
    /// a closed form as a rule, and its minimal polynomial has the true factors that hold that parameter.
    /// </summary>
    private IEnumerable<Polynomial> WithoutAccidents(Polynomial[] factors, SystemDefinition system)
    {
        // Linear factors cost little later on, and with one parameter idle roots are dropped one by one.
        if (system is not { Parameters: [var first, _, ..], Radicals: [] } || factors.Sum(factor => factor.TotalDegree - 1) < 2)
            return factors;
        Polynomial minimal;
        try
        {
            SystemDefinition solvable = system with { Unknowns = [first, .. system.Unknowns], Parameters = system.Parameters[1..] };
            minimal = new ClosedFormSolver(solvable, first, "auto", work).Representation(new SizeLimit(int.MaxValue), work).Minimal;
        }
        catch (InvalidInputException)
        {
            return factors;
        }

        // A factor's GCD with its derivative is the part of it that lacks the parameter.
        Polynomial[] splitters = [minimal, .. factors.Select(factor => factor.Derivative(first)).Where(slope => !slope.IsZero)];
        return CoprimeBasis.Of([.. factors, .. splitters], splitters.Length, work)
            .Where(part => part.Multiplicities[factors.Length] > 0 || part.Factor.Degree(first) == 0)
            .Select(part => part.Factor);
    }
}
