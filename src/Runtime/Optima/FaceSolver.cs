using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Exact;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Regions;

namespace Rootsmith.Optima;

/// <summary>A feasible point that may be a minimum.</summary>
/// <param name="Point">With the value of the objective, and perhaps with further hidden unknowns.</param>
/// <param name="IsOneOfMany">Whether it lies on a curve or surface of feasible points that all have its value.</param>
internal readonly record struct Candidate(RealSolution Point, bool IsOneOfMany = false);

/// <summary>Finds points on the faces of a system without parameters, however degenerate they are.</summary>
internal sealed class FaceSolver(WorkContext work)
{
    // A centre is bad only on a hypersurface, and each attempt draws from 64 times as many values.
    private const int Centres = 4;

    public Strata Strata { get; } = new(work);

    /// <summary>The solver of a derived system. It avoids the route through squares, which would lose the objective's value.</summary>
    public static ExactSolver For(Family family) => new(family) { Squares = null, FindCounterexample = RangedDecision.Counterexample };

    /// <summary>The first answer that an attempt with some centre gives.</summary>
    public static T WithSomeCentre<T>(Func<int, T?> attempt)
        where T : class => Enumerable.Range(0, Centres).Select(attempt).FirstOrDefault(answer => answer is not null)
        ?? throw new LimitExceededException(
            ErrorIds.Undecided,
            "This could not be decided: a smooth part of the set kept infinitely many critical points. Give an unknown a value or bounds.");

    /// <summary>The real solutions that meet the conditions; null if there are infinitely many complex ones.</summary>
    public IReadOnlyList<RealSolution>? Solve(SystemDefinition system) =>
        For(new Family(system)).Solve([], work.Cancellation) is { Dimension: <= 0 } result ? result.Real : null;

    public IEnumerable<Face> Split(Face? face) => face?.Split(Strata.IsFinite, work.Cancellation) ?? [];

    /// <summary>Finitely many points, among which is one of each connected set of local minima on the face.</summary>
    public IEnumerable<Candidate> Minima(Face face) => Strata.Search(face, Critical, part => Critical(part) ?? Strata
        .Of(part.With([.. CriticalSystems.MinorsOf(
            [.. CriticalSystems.Jacobian(part.Equations, part), CriticalSystems.Gradient(part)], work.Cancellation)]))
        .SelectMany(level => Sample(level).Select(point => new Candidate(point, !level.IsDetermined))));

    /// <summary>Points of the set that these faces make up, one at least if it has any. They are found one face at a time.</summary>
    public IEnumerable<RealSolution> Points(IEnumerable<Face> faces) =>
        faces.SelectMany(face => Strata.Search(face, regular => Solve(CriticalSystems.Routing(regular, 0, work)), Sample));

    private IEnumerable<Candidate>? Critical(Face face) => Solve(CriticalSystems.Critical(face))?.Select(point => new Candidate(point));

    /// <summary>A point on each connected piece of a smooth part.</summary>
    private IEnumerable<RealSolution> Sample(Face part) => WithSomeCentre(attempt => Solve(CriticalSystems.Routing(part, attempt, work)));
}
