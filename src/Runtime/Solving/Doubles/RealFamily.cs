using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Solving;

/// <summary>All that is prepared once to solve the members of one family in floating point. Threads share it.</summary>
internal sealed class RealFamily
{
    /// <summary>Stands in <see cref="Zeros"/> and <see cref="Distinct"/> until a call needs the count.</summary>
    public const int NotCounted = -1;

    // What planning for floating point may take at run time: about ten seconds.
    private const long Budget = 10_000_000_000;

    private readonly PlannedFamily _exact;
    private readonly SharedAttempt<RunnablePlan> _separating = new();

    // Enough that a thread seldom finds none, even when others are descheduled with one in hand.
    private readonly RealWorkspace?[] _idle = new RealWorkspace?[4 * Environment.ProcessorCount];

    /// <param name="exact">The family.</param>
    /// <param name="stored">What the build planned for it, if anything.</param>
    /// <param name="work">For cancellation.</param>
    public RealFamily(PlannedFamily exact, RealMethod? stored, WorkContext work)
    {
        _exact = exact;

        // A large square system is tried without a plan first, since learning one can take far longer than solving.
        if (stored is null && RealPlanner.GuessBezout(exact.GetSystem(work.Cancellation), new WorkMeter(work)) is { } guess)
        {
            var method = new RealMethod(guess);
            Method = StartSearch.AtBezoutNumber(method, work.Cancellation) is { } start ? method with { Start = start } : null;
        }

        if (Method is null && GetExactPlan(work) is { } runnable)
        {
            Guarding = runnable;
            Method = stored is not null && runnable.Route == SolveRoute.Generated ? stored : Learn(runnable, work);
            RunnablePlan counting = Method?.Plan.Square is { } square ? new(square, null, SolveRoute.General) : runnable;
            Method = Method is null ? null : Method with { Start = StartSearch.Find(Method, counting, work) };
        }

        Signature = Guarding?.Plan.Signature ?? exact.System.Signature;
        Count = Guarding?.Plan.Count ?? Method?.Plan.Count ?? 0;
        int coordinates = Method is null ? 0 : Method.Plan.Equations.Size + Method.Plan.Equations.Counts.Selecting;
        (Zeros, Distinct) = ([.. Enumerable.Repeat(NotCounted, coordinates)], [.. Enumerable.Repeat(NotCounted, coordinates)]);
    }

    public Signature Signature { get; }

    /// <summary>
    /// The exact plan, whose guards say that a member has <see cref="Count"/> solutions. Null if none was needed, or found.
    /// </summary>
    public RunnablePlan? Guarding { get; }

    /// <summary>Null if floating point cannot solve the family.</summary>
    public RealMethod? Method { get; }

    public int Count { get; }

    public bool IsSmall => Count <= RealPlanner.MaxEliminated;

    /// <summary>For each coordinate, once counted: at how many solutions of a random member it is 0.</summary>
    public int[] Zeros { get; }

    /// <summary>For each coordinate, once counted: how many values it takes at the solutions of that member.</summary>
    public int[] Distinct { get; }

    /// <summary>Whether <see cref="GetExactPlan"/> returns at once.</summary>
    public bool HasExactPlan { get; private set; }

    /// <summary>Whether <see cref="GetSeparatingPlan"/> returns at once.</summary>
    public bool HasSeparatingPlan { get; private set; }

    public RunnablePlan? GetExactPlan(WorkContext work)
    {
        RunnablePlan? plan = Guarding ?? _exact.GetPlan(work);
        HasExactPlan = true;
        return plan;
    }

    /// <summary>A plan whose separating element has random weights, and so tells the solutions of symmetric members apart too.</summary>
    public RunnablePlan? GetSeparatingPlan(WorkContext work)
    {
        RunnablePlan? plan = _separating.Get(() => new WorkMeter(work).Attempt(Budget, LearnSeparating), work.Cancellation);
        HasSeparatingPlan = true;
        return plan;
    }

    public RealOutcome Solve(ReadOnlySpan<double> values, ref RealCall call)
    {
        RealWorkspace? workspace = null;
        for (int i = 0; i < _idle.Length && workspace is null; i++)
            workspace = _idle[i] is null ? null : Interlocked.Exchange(ref _idle[i], null);
        workspace ??= new RealWorkspace(this);
        try
        {
            return workspace.Solve(values, ref call);
        }
        finally
        {
            int place = 0;
            while (place < _idle.Length && Interlocked.CompareExchange(ref _idle[place], workspace, null) is not null)
                place++;
        }
    }

    private RealMethod? Learn(RunnablePlan exact, WorkContext work)
    {
        SystemDefinition system = _exact.GetSystem(work.Cancellation);
        RealPlan? plan = new WorkMeter(work).Attempt(Budget, meter => RealPlanner.Learn(system, exact.Plan, null, meter, exact.Compiled));
        return plan is null ? null : new RealMethod(plan);
    }

    private RunnablePlan? LearnSeparating(WorkMeter meter)
    {
        // Round data give solutions that differ by small fractions, which weights of this size will not cancel.
        const uint Weights = 1 << 20;
        var ideal = new Ideal(_exact.System, meter.Context.Cancellation);
        var random = new SplitMix(ideal.Seed);
        int[] form = [.. Enumerable.Range(0, ideal.VisibleCount).Select(_ => 1 + (int)random.Below(Weights))];
        SolvingPlan? plan = Planner.Learn(ideal, null, PlanningEffort.RunTime, meter, form)?.Plan;
        return plan?.Count == Count ? new RunnablePlan(plan, null, SolveRoute.General) : null;
    }
}
