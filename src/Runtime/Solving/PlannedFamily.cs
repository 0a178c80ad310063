using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Solving;

/// <summary>A plan with all that is needed to run it.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Compiled">The part of it which is C#, if any.</param>
/// <param name="Route">Whether it came from the build.</param>
internal sealed record RunnablePlan(SolvingPlan Plan, Action<PlanMachine>? Compiled, SolveRoute Route)
{
    public ValueBounds ValueBounds => field ??= new(this);
}

/// <summary>A family and its plan, which is made on first use and replaced if it is refuted. Threads may share it.</summary>
/// <param name="define">Gives the family. A plan from the build seldom needs it.</param>
/// <param name="order">The order that the user asked for, or "auto".</param>
/// <param name="generated">The plan from the build, if there is one.</param>
internal sealed class PlannedFamily(Func<CancellationToken, SystemDefinition> define, string order, RunnablePlan? generated = null)
{
    // The general member of a family can be far harder than the members that a caller has in mind. This is about ten seconds.
    private const long FamilyBudget = 10_000_000_000;

    private SystemDefinition? _system;
    private Round _round = new(0);

    public SystemDefinition System => GetSystem(CancellationToken.None);

    public SystemDefinition GetSystem(CancellationToken cancellation) => _system ??= define(cancellation);

    /// <summary>The plan, or null if the family has parameters and is too hard to plan for as a whole.</summary>
    public RunnablePlan? GetPlan(WorkContext work)
    {
        Round round = Volatile.Read(ref _round);
        return round.Refutations == 0 && generated is { Plan.IsFirstFormat: false } ? generated : round.Result ?? Prepare(round, work);
    }

    /// <summary>Makes <see cref="GetPlan"/> plan again at other primes, unless another thread has already seen to that.</summary>
    public void Discard(RunnablePlan refuted)
    {
        Round round = Volatile.Read(ref _round);
        if (ReferenceEquals(refuted, round.Refutations == 0 ? round.Result ?? generated : round.Result))
            Interlocked.CompareExchange(ref _round, new Round(round.Refutations + 1), round);
    }

    private RunnablePlan? Prepare(Round round, WorkContext work) => round.Attempt.Get(
        () => round.Result = round.Refutations == 0 && generated is not null ? Vet(generated, work) : Learn(round.Refutations, work),
        work.Cancellation);

    /// <summary>
    /// A plan of the first format lacks the equations to check with, and its primes came from a weak hash. It stays in use, with a
    /// check made from the text, unless there is a reason to doubt it.
    /// </summary>
    private RunnablePlan? Vet(RunnablePlan old, WorkContext work)
    {
        SystemDefinition system;
        try
        {
            system = GetSystem(work.Cancellation);
        }
        catch (InvalidInputException)
        {
            // The text was accepted when the plan was built, and is now refused as ambiguous. The plan is all that says what it meant.
            return old;
        }

        // Without solutions to substitute, only another plan can confirm the dimension.
        SolvingPlan plan = old.Plan;
        if (plan.Dimension != 0)
            return Learn(0, work) is { } fresh && fresh.Plan.Dimension != plan.Dimension ? fresh : old;
        var ideal = new Ideal(system, work.Cancellation);
        return Planner.MayBeUnlucky(plan, ideal)
            ? Learn(0, work)
            : old with { Plan = plan with { Check = SolutionCheck.For(system, plan.SeparatingForm, work.Cancellation) } };
    }

    private RunnablePlan? Learn(int refutations, WorkContext work)
    {
        SystemDefinition system = GetSystem(work.Cancellation);
        var ideal = new Ideal(system, work.Cancellation);
        for (int i = 0; i < refutations; i++)
            ideal = ideal.Redrawn();
        TermOrder? parsed = TermOrder.Parse(system.Signature.ExpandOrder(order), system.Unknowns);
        var meter = new WorkMeter(work);
        return system.Parameters.Length == 0 ? Plan(meter) : meter.Attempt(FamilyBudget, Plan);

        RunnablePlan Plan(WorkMeter inner) =>
            new(Planner.ForSolving(ideal, parsed, PlanningEffort.RunTime, inner).Plan, null, SolveRoute.General);
    }

    /// <summary>The plan that follows so many refuted ones.</summary>
    private sealed class Round(int refutations)
    {
        public int Refutations => refutations;

        public SharedAttempt<RunnablePlan> Attempt { get; } = new();

        /// <summary>Null until there is a plan.</summary>
        public RunnablePlan? Result { get; set; }
    }
}
