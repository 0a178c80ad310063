using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Critical;
using Rootsmith.Exact;
using Rootsmith.Factoring;
using Rootsmith.Families;
using Rootsmith.Interpolation;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Proofs;
using Rootsmith.Regions;
using Rootsmith.Univariate;

namespace Rootsmith.Optima;

/// <summary>
/// Looks for feasible points that are better than every candidate, as (x y - 1)² + x² has along x y = 1. There is no local minimum among
/// such points. So as the objective falls towards its infimum, they run off to infinity or into a barrier.
/// </summary>
/// <remarks>
/// The routing function's critical points on the level "objective = t" are a family with the parameter t. Some of them is real and
/// feasible exactly when the level has a feasible point. They escape only at the poles of the family's minimal polynomial, so between two
/// poles either all levels are feasible or none is, and one solve tells which.
/// </remarks>
internal sealed class Escape
{
    // No name of a user's has '#'.
    private const string Level = "level#";

    private readonly FaceSolver _solver;
    private readonly WorkContext _work;
    private readonly Face[] _levels;
    private readonly List<(ExactSolver Solver, IntegerPolynomial Poles)> _families = [];

    // Whether a face had to be divided. Its parts are then right for all but finitely many t, and a sample may be one of those.
    private bool _isDivided;

    public Escape(IEnumerable<Face> faces, FaceSolver solver, WorkContext work)
    {
        (_solver, _work) = (solver, work);
        _levels = [.. faces.Where(face => !face.IsDetermined || !solver.Strata.IsFinite(face)).Select(AtLevel).OfType<Face>()];
        foreach (var (done, level) in _levels.Index())
        {
            work.Report("looking beyond the candidates", done, _levels.Length);
            _families.AddRange(solver.Strata.Search(level, face => Plan(face, 0), part =>
            {
                _isDivided = true;
                return FaceSolver.WithSomeCentre(attempt => Plan(part, attempt));
            }));
        }

        static Face? AtLevel(Face face) => face.Conditions.Cost is var (above, below)
            ? face.WithParameterForObjective(Level).With(above - (Polynomial.Variable(Level) * below))
            : null;
    }

    /// <summary>Whether some feasible point has a lower value; and if so the infimum, or null for -∞.</summary>
    /// <param name="least">The least value of a candidate, or null if there is none.</param>
    public (bool IsLower, AlgebraicNumber? Infimum) Below(AlgebraicNumber? least)
    {
        AlgebraicNumber?[] poles = [.. RealLine.OfAny(_families.Select(family => family.Poles), _work).Roots];
        AlgebraicNumber?[] ends = [null, .. poles.Where(pole => least is null || pole < least), least];
        for (int gap = 0; gap + 1 < ends.Length; gap++)
        {
            if (IsFeasible(RealLine.Between(ends[gap], ends[gap + 1], null, _work)))
                return (true, ends[gap]);
        }

        return (false, null);
    }

    private bool IsFeasible(Rational level)
    {
        bool isComplete = !_isDivided;
        foreach (var (solver, _) in _families)
        {
            SolveResult result = solver.Solve([level], _work.Cancellation);
            if (result is { Dimension: 0, Real.Count: > 0 })
                return true;
            isComplete &= result.Dimension <= 0;
        }

        return !isComplete && _solver.Points(_levels.SelectMany(face => _solver.Split(face.At([level])))).Any();
    }

    /// <summary>The family of a face's critical points, with its poles; null if they are infinitely many at each level.</summary>
    private (ExactSolver, IntegerPolynomial)[]? Plan(Face level, int attempt) => Replanning.Run(
        new Ideal(CriticalSystems.Routing(level, attempt, _work), _work.Cancellation), ideal =>
        {
            // The separating element must grow whenever a point escapes. With random weights, it fails to by a chance of 1 in their bound.
            // Multipliers are left out: they grow at every critical value, which would be a pole too, and one with long coefficients.
            var random = new SplitMix(ideal.Seed);
            int[] form = [.. ideal.Variables[..ideal.VisibleCount].Select(name =>
                CriticalSystems.ShowsEscape(name) ? 1 + (int)random.Below(int.MaxValue / (uint)ideal.VisibleCount) : 0)];
            SolvingPlan plan = Planner.Learn(ideal, null, PlanningEffort.RunTime, new WorkMeter(_work), form)?.Plan
                ?? throw new RefutedException("the choice of a random separating element");
            var family = new Family(new Lazy<SystemDefinition>(ideal.System), "auto", new(plan));
            return plan.Dimension > 0 ? null : new[] { (FaceSolver.For(family), plan.Dimension < 0 ? [1] : Poles(plan)) };
        });

    private IntegerPolynomial Poles(SolvingPlan plan)
    {
        using var runner = new PlanRunner(plan.Program);
        var interpolation = new FactorInterpolation([Level], Open, runner.Cost);
        Polynomial product = interpolation.Run(new SizeLimit(int.MaxValue), plan.Seed, _work)
            .Aggregate(Polynomial.One, (all, part) => all * part.Factor);
        return IntegerCoefficients.Of([product], Level)[0];

        LineSource Open(PrimeBatch first)
        {
            // Over the common denominator of the coefficients, the numerator of 1 is that denominator.
            var coefficients = new Restriction(1, plan.Count + 1, (batch, t) => [batch.Field.One, .. runner.Run(batch, t)[..plan.Count]]);
            return line =>
            {
                Lanes[] denominator = coefficients.Numerators(line)[0];
                return lane => [line.InLane(denominator, lane)];
            };
        }
    }
}
