using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Exact;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Regions;

namespace Rootsmith.Optima;

/// <summary>
/// The values of the parameters for which a system has any real point. The boundary is the <see cref="Shadow"/> of its real points, and
/// each cell takes one search for a point.
/// </summary>
internal sealed class FeasibleRegions(SystemDefinition system, bool isClosed, bool onlyGaps, WorkContext work) : ICounter
{
    // The plane has many cells, so the critical points of the routing function are planned for once, as families. A line has few.
    private readonly ExactSolver[]? _families = system.Parameters.Length != 2 ? null :
    [
        .. (ConditionWalls.WholeSet(system, RangedWalls.Of, work.Cancellation)?.Split(_ => true, work.Cancellation) ?? [])
            .SelectMany(face =>
                new[] { CriticalSystems.Routing(face, 0, work), CriticalSystems.Singular(face, work.Cancellation)?.System([]) })
            .OfType<SystemDefinition>().Select(critical => FaceSolver.For(new Family(critical))),
    ];

    private readonly bool _isOpen = system.Equations.Length == system.Radicals.Length
        && Array.TrueForAll(system.Inequalities, side => side.Strict)
        && Array.TrueForAll(system.Conditions, condition => condition is { Kind: ConditionKind.Hurwitz, IsRanged: false }
            && condition.Coefficients[^1].IsConstant);

    /// <param name="system">With real coefficients and no objective.</param>
    /// <param name="maxDegree">The limit on the degree of the boundary.</param>
    /// <param name="work">How the computation may run.</param>
    /// <param name="onlyGaps">Whether single values may be judged by their neighbours, as for the closure of a range.</param>
    public static Partition Find(SystemDefinition system, int maxDegree, WorkContext work, bool onlyGaps = false)
    {
        string[] parameters = system.Parameters;

        // Every objective attains its optimum on a closed and bounded set.
        // The shadow is closed if the parameters are not kept off a border.
        SystemDefinition level = system with { Conditions = [.. system.Conditions, new(ConditionKind.Minimum, [0, 1])] };
        bool isCompact = Attainment.Doubt(level) is null;
        bool isClosed = isCompact && system.NonZero.Length == 0 && !Array.Exists(system.Inequalities, side => side.Strict)
            && Array.TrueForAll(system.Conditions, condition => condition.Kind == ConditionKind.NonNegative);
        using var shadow = new Shadow(maxDegree, work);
        shadow.Add(ConditionWalls.WholeSet(system, RangedWalls.Of, work.Cancellation), isCompact);
        Polynomial[] outline = shadow.Outline(parameters);
        var counter = new FeasibleRegions(system, isClosed, onlyGaps, work with { Threads = 1, Progress = null });
        Partition partition = parameters.Length switch
        {
            1 => LineDecomposition.Of(parameters[0], [.. outline.Select(factor => (factor, Cause.Other))], counter, work),
            2 => PlaneDecomposition.Of(
                parameters, outline, curves => shadow.OrdinaryTest(curves, parameters), Polynomial.Hash(outline), counter.At, work),
            _ => new Partition(parameters, outline, [], [], []),
        };
        return partition with { IsFeasibility = true };
    }

    public int? At(params Rational[] values)
    {
        bool isComplete = _families is not null;
        foreach (SolveResult result in (_families ?? []).Select(family => family.Solve(values, work.Cancellation)))
        {
            if (result is { Dimension: 0, Real.Count: > 0 })
                return 1;
            isComplete &= result.Dimension <= 0;
        }

        return isComplete ? 0 : Count(system.Substitute(values, work.Cancellation));
    }

    /// <summary>
    /// The shadow of an open set is open, and that of a closed and bounded one is closed. So the two sides often tell. Otherwise the
    /// parameter becomes an unknown, which the polynomial and two bounds hold at its root.
    /// </summary>
    public int?[] AtRoots(Polynomial polynomial, (Gap Left, Gap Right)[] sides) => Array.ConvertAll(sides, side =>
    {
        if (onlyGaps || (_isOpen && (side.Left.Count == 0 || side.Right.Count == 0)))
            return side.Left.Count & side.Right.Count;
        if (isClosed && (side.Left.Count == 1 || side.Right.Count == 1))
            return 1;
        var range = new VariableRange(system.Parameters[0], side.Left.Sample, side.Right.Sample, true, true);
        return Count((system with { Parameters = [] }).WithConstants([range.Name], [polynomial], range));
    });

    private int? Count(SystemDefinition member) => new PointSearch(member, work).Exists() ? 1 : 0;
}
