using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Proofs;
using Rootsmith.Solutions;

namespace Rootsmith.Exact;

/// <summary>
/// Solves members of a family exactly. It runs the family's plan, or if the values trip its guards, the plan for their kind.
/// </summary>
internal sealed class ExactSolver
{
    public ExactSolver(Family family) => (Family, Squares) = (family, family.Generated is null ? new(() => SquaredSolver.For(this)) : null);

    public Family Family { get; }

    /// <summary>Solves for the squares of the unknowns that have only even powers. Null if the family is always solved as it is.</summary>
    public Lazy<SquaredSolver?>? Squares { private get; init; }

    /// <summary>If this family is in the squares of another's unknowns, what completes its answers.</summary>
    public SquaredSolver? Owner { private get; init; }

    /// <summary>
    /// Finds where a condition over ranges fails at a solution, from the system, the values and the coordinates. That takes further
    /// solves, so it is supplied from above. A family with such conditions must have it.
    /// </summary>
    public Func<SystemDefinition, Rational[], AlgebraicNumber[], WorkContext, RealSolution?>? FindCounterexample { get; init; }

    /// <summary>A solver like this one, for a system that is derived from its family.</summary>
    public ExactSolver For(SystemDefinition system) => new(new Family(system)) { FindCounterexample = FindCounterexample };

    public SolveResult Solve(ReadOnlySpan<Rational> values, SolveOptions options) =>
        Solve(Family.General, [.. values], options, options.Certainty);

    /// <summary>The same for values that are known to be of this kind.</summary>
    public SolveResult SolveFrom(Subfamily part, Rational[] values, SolveOptions options) =>
        Solve(part, values, options, options.Certainty);

    /// <summary>The simple isolated solutions of one member.</summary>
    public SolveResult SolveIsolated(Rational[] values, SolveOptions options)
    {
        var (system, isExact) = IsolatedSolutions.Select(Family.System.Substitute(values, options.CancellationToken), options.Work);
        ExactSolver member = For(system);
        Certainty provable = isExact ? Certainty.Proved : Certainty.SolutionsProved;
        return member.Solve(member.Family.General, [], options, options.Certainty & provable);
    }

    private SolveResult Solve(Subfamily part, Rational[] values, SolveOptions options, Certainty wanted)
    {
        WorkContext work = options.Work;
        work.ThrowIfCancelled();
        Family.Signature.CheckValues(values);
        Family.RequireRationals();
        if (Squares?.Value?.TrySolve(values, options with { Certainty = wanted }) is { } bySquares)
            return bySquares;

        while (true)
        {
            var (tripped, answer) = part.WithPlans(plans =>
                plans.GetExact(work) is { } plan ? (plan, TrySolve(part, plans, plan, values, wanted, work)) : default);
            if (answer is not null)
                return new SolveResult(answer);
            part = Family.Narrow(part, tripped, values, work);
        }
    }

    /// <summary>The answer from one plan, or null if the values of its free parameters are special for it.</summary>
    private Answer? TrySolve(Subfamily part, PlanSet plans, RunnablePlan runnable, Rational[] values, Certainty wanted, WorkContext work)
    {
        var (plan, compiled, route) = runnable;
        Rational[] free = part.FreeValues(values);
        if (!RurProblem.TrySolve(plan, free, compiled, work, out IntegerRur? rur))
            return free.Length > 0 ? null : throw new RefutedException("the guards of its own plan");

        Certainty proved = wanted == Certainty.Checked
            ? wanted
            : (Certainty)SolveProof.Attempt(part.GetSystem(work.Cancellation), free, plan.Dimension, rur, (Claims)wanted, work);
        if (Owner is not null)
            return Owner.Complete(runnable, rur, values, proved, work);
        SolutionSet? solutions = rur is null ? null : new(rur, plan.Signature, plans.Counts.BoundForSorting)
        {
            FindCounterexample =
                plan.Signature.HasRanges ? (point, inner) => FindCounterexample!(Family.System, values, point, inner) : null,
        };
        if (solutions is not null)
            work.Report("real solutions", 0);
        return new Answer(plan, solutions, solutions?.FindReal(work) ?? [])
        {
            Representation = rur is null ? null : new RationalUnivariateRepresentation(rur, plan.Signature),
            Route = route,
            Certainty = proved,
            Origin = plan.Dimension > 0 || plan.HasMultiplicities ? (this, values) : null,
        };
    }
}
