using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Exact;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Regions;
using Rootsmith.Solutions;

namespace Rootsmith.Optima;

/// <summary>
/// Finds the global optimum of a family's members, exactly. A minimum that is attained is a critical or singular point of some face.
/// Each face gives a family or two for those, which are planned once. The best of their solutions is the optimum, unless points that
/// <see cref="Escape"/> are better. Threads share it.
/// </summary>
internal sealed class Optimiser(ExactSolver exact)
{
    private readonly SharedAttempt<Problem> _problem = new();

    public ExactSolver Exact => exact;

    /// <summary>The system with real coefficients, split into its faces.</summary>
    public Problem GetProblem(CancellationToken cancellation) => _problem.Value ?? Prepare(cancellation);

    public SolveResult Solve(Rational[] values, SolveOptions options) => Solve(values, options, mayRelax: true);

    private SolveResult Solve(Rational[] values, SolveOptions options, bool mayRelax)
    {
        WorkContext work = options.Work;
        Answer equations = exact.Solve(values, options with { Certainty = Certainty.Checked }).Answer;
        if (equations.Dimension <= 0)
            return Conclude(equations, Best([.. equations.Real.Select(point => new Candidate(point))], work));

        if (mayRelax && equations.Signature is { HasRanges: true, Radicals: [] or [Signature.ImaginaryUnit] })
        {
            var (optimum, points) = new Relaxation(
                exact.Family.System.Substitute(values, work.Cancellation).RealForm(),
                relaxed => new Optimiser(FaceSolver.For(new Family(relaxed))).Solve([], options, mayRelax: false),
                work).Solve();
            var names = new UnknownNames(equations.Signature);
            return new(equations.With(optimum, Array.ConvertAll(points, point => point.Restrict(names))));
        }

        Problem problem = GetProblem(work.Cancellation);
        var solver = new FaceSolver(work with { Threads = 1, Progress = null });
        var found = new Candidate[]?[problem.Faces.Length];
        int done = 0;
        work.For(found.Length, i =>
        {
            SolveResult[] results = Array.ConvertAll(problem.Faces[i].Systems, system => system.Solve(values, work.Cancellation));
            if (Array.TrueForAll(results, result => result.Dimension <= 0))
                found[i] = [.. results.SelectMany(result => result.Real, (_, point) => new Candidate(point))];
            work.Report("faces", Interlocked.Increment(ref done), found.Length);
        });

        // Faces with infinitely many candidates take far longer. They come last, when many can be seen to be too costly.
        Candidate[] best = Best([.. found.SelectMany(candidates => candidates ?? [])], work);
        Face[] degenerate = [.. problem.Faces.Where((_, i) => found[i] is null).SelectMany(part => solver.Split(part.Face.At(values)))
            .Where(face => !(best is [var leader, ..] && face.LeastCost is { } least && leader.Point.Cost < least))];
        found = new Candidate[degenerate.Length][];
        work.For(found.Length, i =>
        {
            found[i] = [.. solver.Minima(degenerate[i])];
            work.Report("faces", Interlocked.Increment(ref done), problem.Faces.Length + found.Length);
        });
        best = Best([.. best, .. found.SelectMany(candidates => candidates!)], work);
        if (problem.IsAttained || Attainment.Doubt(problem.System.Substitute(values, work.Cancellation)) is null)
            return Conclude(equations, best);
        var escape = new Escape(problem.Faces.SelectMany(part => solver.Split(part.Face.At(values))), solver, work);
        return escape.Below(best.FirstOrDefault().Point?.Cost) is (true, var infimum)
            ? Result(equations, infimum is null ? OptimumKind.Unbounded : OptimumKind.NotAttained, infimum, [], hasAllPoints: true)
            : Conclude(equations, best);
    }

    private static Candidate[] Best(Candidate[] all, WorkContext work) => RealSolution.Least(all, candidate => candidate.Point, work);

    private Problem Prepare(CancellationToken cancellation) => _problem.Get(
        () =>
        {
            var (system, faces) = FaceSystems.Of(exact.Family.System, RangedWalls.Of, cancellation);
            return new(system, Attainment.Doubt(system) is null, Array.ConvertAll(faces, part =>
                (part.Face, Array.ConvertAll(part.Systems, critical => FaceSolver.For(exact.Family.Derive(critical))))));
        },
        cancellation)!;

    private static SolveResult Conclude(Answer equations, Candidate[] best)
    {
        // The same point may be a candidate twice, as a critical and as a singular one. Of infinitely many, one is listed.
        var names = new UnknownNames(equations.Signature);
        var points = new SortedSet<RealSolution>(
            best.Select(candidate => candidate.Point.Restrict(names)), Comparer<RealSolution>.Create(SolutionOrder.CompareUnrelated));
        bool hasAll = !Array.Exists(best, candidate => candidate.IsOneOfMany);
        OptimumKind kind = best.Length == 0 ? OptimumKind.Infeasible : OptimumKind.Attained;
        return Result(equations, kind, best.FirstOrDefault().Point?.Cost, [.. hasAll ? points : points.Take(1)], hasAll);
    }

    private static SolveResult Result(Answer equations, OptimumKind kind, AlgebraicNumber? cost, RealSolution[] points, bool hasAllPoints)
    {
        bool isMaximum = equations.Signature.Objective == ConditionKind.Maximum;
        return new(equations.With(new Optimum(kind, isMaximum && cost is not null ? -cost : cost, hasAllPoints, isMaximum), points));
    }

    /// <param name="System">With real coefficients.</param>
    /// <param name="IsAttained">Whether every member is seen to attain its optimum, if it is feasible.</param>
    /// <param name="Faces">Each with the families of its critical and its singular points.</param>
    internal sealed record Problem(SystemDefinition System, bool IsAttained, (Face Face, ExactSolver[] Systems)[] Faces);
}
