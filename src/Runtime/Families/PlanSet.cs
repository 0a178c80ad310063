using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Families;

/// <summary>The plans of one subfamily, each made on first use. They rest on each other, so they are dropped together.</summary>
/// <param name="part">The subfamily.</param>
/// <param name="refutations">How many sets before this one were refuted.</param>
internal sealed class PlanSet(Subfamily part, int refutations)
{
    // The general member of a family can be far harder than the members that a caller has in mind. This is about ten seconds.
    private const long Budget = 10_000_000_000;

    private readonly RunnablePlan? _generated = part.Depth == 0 && refutations == 0 ? part.Family.Generated : null;
    private readonly SharedAttempt<RunnablePlan> _exact = new(), _separating = new();
    private readonly SharedAttempt<DoublePlans> _doubles = new();

    public int Refutations => refutations;

    /// <summary>Whether <see cref="GetExact"/> returns at once.</summary>
    public bool HasExact => _exact.IsDone || _generated is { Plan.IsFirstFormat: false };

    /// <summary>Whether <see cref="GetSeparating"/> returns at once.</summary>
    public bool HasSeparating => _separating.IsDone;

    /// <summary>Null until <see cref="GetDoubles"/> has made them.</summary>
    public DoublePlans? Doubles => _doubles.Value;

    public GeneralCounts Counts => field ??= new(this, _generated?.Plan.Signature ?? part.GetSystem(default).Signature);

    /// <summary>The products in all plans so far, as a measure of their memory.</summary>
    public long Cost => ((_exact.Value ?? _generated)?.Plan.Program.Cost ?? 0) + (_separating.Value?.Plan.Program.Cost ?? 0)
        + (Doubles?.Method?.Plan.Eliminations.Sum(tables => tables.Cost) ?? 0);

    /// <summary>The subfamily as an ideal. It has other primes and points after each refutation.</summary>
    public Ideal GetIdeal(CancellationToken cancellation) =>
        Enumerable.Range(0, refutations).Aggregate(new Ideal(part.GetSystem(cancellation), cancellation), (ideal, _) => ideal.Redrawn());

    /// <summary>The plan to solve with, or null if the subfamily has parameters and is too hard to plan for as a whole.</summary>
    public RunnablePlan? GetExact(WorkContext work) =>
        _generated is { Plan.IsFirstFormat: false } ? _generated : _exact.IsDone ? _exact.Value : PrepareExact(work);

    /// <summary>A plan whose separating element has random weights, and so tells the solutions of symmetric members apart too.</summary>
    public RunnablePlan? GetSeparating(WorkContext work) => _separating.Get(() => Attempt(work, meter =>
    {
        // With round data, solutions differ by simple fractions. Small weights could make those differences cancel, and these hardly can.
        const uint Weights = 1 << 20;
        Ideal ideal = GetIdeal(work.Cancellation);
        var random = new SplitMix(ideal.Seed);
        int[] form = [.. Enumerable.Range(0, ideal.VisibleCount).Select(_ => 1 + (int)random.Below(Weights))];
        return FitsText(work) && Planner.Learn(ideal, null, PlanningEffort.RunTime, meter, form) is var (plan, _)
            ? new RunnablePlan(plan) : null;
    }), work.Cancellation);

    public DoublePlans GetDoubles(WorkContext work) => _doubles.Get(() => PrepareDoubles(work), work.Cancellation)!;

    /// <summary>
    /// Whether the exact plan has the coordinates of the text as it is read today. An earlier release expanded an inequality with poles
    /// into other polynomials, so its plan cannot be used beside one that is made now.
    /// </summary>
    public bool FitsText(WorkContext work) =>
        _generated is null || _generated.Plan.Signature.Conditions.SequenceEqual(part.GetSystem(work.Cancellation).Signature.Conditions);

    private static T? Attempt<T>(WorkContext work, Func<WorkMeter, T?> learn)
        where T : class => new WorkMeter(work).Attempt(Budget, learn);

    private RunnablePlan? PrepareExact(WorkContext work) =>
        _exact.Get(() => _generated is null ? LearnExact(work) : Vet(_generated, work), work.Cancellation);

    private RunnablePlan? LearnExact(WorkContext work)
    {
        Ideal ideal = GetIdeal(work.Cancellation);
        TermOrder? order = TermOrder.Parse(ideal.Signature.ExpandOrder(part.Family.Order), ideal.System.Unknowns);
        return ideal.Parameters.Length == 0 ? Learn(new WorkMeter(work)) : Attempt(work, Learn);

        RunnablePlan Learn(WorkMeter meter) => new(Planner.ForSolving(ideal, order, PlanningEffort.RunTime, meter).Plan);
    }

    /// <summary>
    /// A plan of the first format lacks the equations to check with, and its primes came from a weak hash. It stays in use, with a
    /// check made from the text, unless there is a reason to doubt it.
    /// </summary>
    private RunnablePlan? Vet(RunnablePlan old, WorkContext work)
    {
        Ideal ideal;
        try
        {
            ideal = GetIdeal(work.Cancellation);
        }
        catch (InvalidInputException)
        {
            // The text was accepted when the plan was built, and is now refused as ambiguous. The plan is all that says what it meant.
            return old;
        }

        // A plan for no solutions, or infinitely many, has no answer to substitute. So a fresh plan confirms its dimension.
        SolvingPlan plan = old.Plan;
        if (plan.Dimension != 0)
            return LearnExact(work) is { } fresh && fresh.Plan.Dimension != plan.Dimension ? fresh : old;
        return Planner.MayBeUnlucky(plan, ideal)
            ? LearnExact(work)
            : old with { Plan = plan with { Check = SolutionCheck.For(ideal.System, plan.SeparatingForm, work.Cancellation) } };
    }

    private DoublePlans PrepareDoubles(WorkContext work)
    {
        // A large square system is tried without an exact plan first, since learning one can take far longer than solving.
        DoubleMethod? stored = _generated is null ? null : part.Family.GeneratedDoubles?.Invoke();
        if (stored is null && DoublePlanner.GuessBezout(System(), new WorkMeter(work)) is { } guess)
        {
            var direct = new DoubleMethod(guess);
            if (StartSearch.AtBezoutNumber(direct, work.Cancellation) is { } start && FitsText(work))
                return new(this, System().Signature, null, direct with { Start = start });
        }

        if (GetExact(work) is not { } exact)
            return new(this, System().Signature, null, null);
        DoubleMethod? method = stored is not null && exact.Route == SolveRoute.Generated ? stored : Attempt(work, meter =>
            FitsText(work) && DoublePlanner.Learn(System(), exact.Plan, null, meter, exact.Compiled) is { } plan
                ? new DoubleMethod(plan)
                : null);
        RunnablePlan counting = method?.Plan.Square is { } square ? new(square) : exact;
        return new(
            this, exact.Plan.Signature, exact, method is null ? null : method with { Start = StartSearch.Find(method, counting, work) });

        SystemDefinition System() => part.GetSystem(work.Cancellation);
    }
}
