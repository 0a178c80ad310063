using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Proofs;

namespace Rootsmith.Solving;

/// <summary>The solve loop's front: runs the family's plan, and plans for the values themselves when they trip its guards.</summary>
/// <param name="system">The family.</param>
/// <param name="order">The order that the user asked for, or "auto".</param>
/// <param name="generated">The plan from the build, if there is one.</param>
/// <param name="compiled">The part of that plan which is C#.</param>
internal sealed class FamilySolver(
    Lazy<SystemDefinition> system, string order, SolvingPlan? generated = null, Action<PlanMachine>? compiled = null)
{
    // The general member of a family can be far harder than the members that a caller has in mind.
    private const long FamilyBudget = 10_000_000_000;

    private readonly SharedAttempt<SolvingPlan> _learned = new();

    public SystemDefinition System => system.Value;

    /// <summary>Unlike <see cref="System"/>, this needs no parsing when there is a plan from the build.</summary>
    public Signature Signature => field ??= generated?.Signature ?? System.Signature;

    public string Order => order;

    public SolveResult Solve(ReadOnlySpan<Rational> values, SolveOptions options)
    {
        WorkContext work = options.Work;
        work.ThrowIfCancelled();
        Rational[] point = [.. values];
        Signature.CheckValues(point);
        if (generated is null)
            RequireRationals();

        SolvingPlan? plan = generated ?? _learned.Get(() => LearnFamily(work), work.Cancellation);
        SolveRoute route = generated is null ? SolveRoute.General : SolveRoute.Generated;
        SystemDefinition? planned = null;
        if (plan is null || !RurProblem.TrySolve(plan, point, compiled, work, out IntegerRur? rur))
        {
            (planned, point) = (System.Substitute(point, work.Cancellation), []);
            (plan, route) = (Learn(planned, new WorkMeter(work)), SolveRoute.General);
            if (!RurProblem.TrySolve(plan, [], null, work, out rur))
                throw new InvalidOperationException("The plan for this system fails at every prime. Please report it.");
        }

        Certainty wanted = options.Certainty;
        Certainty proved = wanted == Certainty.Checked
            ? wanted
            : (Certainty)SolveProof.Attempt(planned ?? System, point, plan.Dimension, rur, (Claims)wanted, work);
        return new SolveResult(new Answer(plan, rur, route, work) { Certainty = proved });
    }

    public T[] SolveMany<T>(IEnumerable<IReadOnlyList<Rational>> instances, Func<SolveResult, T> selector, SolveOptions options)
    {
        // Whole instances to a thread: there is nothing to wait for between them.
        Rational[][] points = [.. instances.Select(instance => instance.ToArray())];
        var results = new T[points.Length];
        SolveOptions single = options with { Threads = 1, Progress = null };
        WorkContext work = options.Work;
        int done = 0;
        work.For(points.Length, i =>
        {
            results[i] = selector(Solve(points[i], single));
            work.Report("instances", Interlocked.Increment(ref done), points.Length);
        });
        return results;
    }

    public void RequireRationals()
    {
        if (System.Characteristic != 0)
        {
            throw new InvalidInputException(
                ErrorIds.NotOverTheRationals,
                $"Solving needs characteristic 0, and this system has {System.Characteristic}. "
                + "Ask for its Gröbner basis, or write 0 on line 2.");
        }
    }

    private SolvingPlan? LearnFamily(WorkContext work)
    {
        if (System.Parameters.Length == 0)
            return Learn(System, new WorkMeter(work));
        try
        {
            return new WorkMeter(work).Within(FamilyBudget, meter => Learn(System, meter));
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private SolvingPlan Learn(SystemDefinition definition, WorkMeter meter)
    {
        var ideal = new Ideal(definition, meter.Context.Cancellation);
        return Planner.Learn(ideal, TermOrder.Parse(order, definition.Unknowns), PlanningEffort.RunTime, meter).Plan;
    }
}
