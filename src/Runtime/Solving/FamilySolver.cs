using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Proofs;
using Rootsmith.Solutions;

namespace Rootsmith.Solving;

/// <summary>
/// Solves members of a family. It runs the family's plan; if the values trip its guards, the plan for their kind of special values;
/// and if an answer fails its check or its proof, a new plan.
/// </summary>
internal sealed class FamilySolver
{
    // Each narrower kind may take a new plan. After this many, the values are planned for alone.
    private const int Narrowings = 3;

    // The plans for special values that are kept: as many as make up this cost together (some 200 MB), but within these bounds.
    private const long KeptCost = 300_000_000;
    private const int LeastKept = 4, MostKept = 128;

    private readonly PlannedFamily _general;
    private readonly SolvingPlan? _generated;
    private RecentCache<ValueKind, PlannedFamily>? _special;

    /// <param name="system">The family.</param>
    /// <param name="order">The order that the user asked for, or "auto".</param>
    /// <param name="generated">The plan from the build, if there is one.</param>
    /// <param name="compiled">The part of that plan which is C#.</param>
    public FamilySolver(Lazy<SystemDefinition> system, string order, SolvingPlan? generated = null, Action<PlanMachine>? compiled = null)
    {
        (Order, _generated) = (order, generated);
        _general = new PlannedFamily(_ => system.Value, order, generated is null ? null : new(generated, compiled, SolveRoute.Generated));
        Squares = generated is null ? new(() => SquaredSolver.For(this)) : null;
    }

    /// <summary>Solves for the squares of the unknowns that have only even powers. Null if the family is always solved as it is.</summary>
    public Lazy<SquaredSolver?>? Squares { private get; init; }

    /// <summary>If this family is in the squares of another's unknowns, what completes its answers.</summary>
    public SquaredSolver? Owner { private get; init; }

    /// <summary>The whole family, as opposed to one kind of its members.</summary>
    public PlannedFamily General => _general;

    public SystemDefinition System => _general.System;

    /// <summary>Unlike <see cref="System"/>, this needs no parsing when there is a plan from the build.</summary>
    public Signature Signature => field ??= _generated?.Signature ?? System.Signature;

    public string Order { get; }

    /// <summary>The plan for ordinary values, or null if the family is too hard to plan for as a whole.</summary>
    public RunnablePlan? GetPlan(WorkContext work)
    {
        if (_generated is null)
            RequireRationals();
        return _general.GetPlan(work);
    }

    public PlanGuards? CreateGuards(WorkContext work) => GetPlan(work) is var (plan, compiled, _) ? new PlanGuards(plan, compiled) : null;

    /// <summary>The members of one kind as a family of their own. The most recently used are kept, with their plans.</summary>
    public PlannedFamily OfKind(ValueKind kind, WorkContext work = default)
    {
        if (_special is null)
        {
            long affordable = GetPlan(work) is { } general ? KeptCost / (general.Plan.Program.Cost + 1) : 0;
            Interlocked.CompareExchange(ref _special, new((int)Math.Clamp(affordable, LeastKept, MostKept)), null);
        }

        return _special.GetOrAdd(kind, static (key, solver) => new(token => key.Specialise(solver.System, token), solver.Order), this);
    }

    public SolveResult Solve(ReadOnlySpan<Rational> values, SolveOptions options) => Solve([.. values], options, options.Certainty);

    /// <summary>The simple isolated solutions of one member.</summary>
    public SolveResult SolveIsolated(Rational[] values, SolveOptions options)
    {
        var (system, isExact) = IsolatedSolutions.Select(System.Substitute(values, options.CancellationToken), options.Work);
        Certainty provable = isExact ? Certainty.Proved : Certainty.SolutionsProved;
        return new FamilySolver(new Lazy<SystemDefinition>(system), "auto").Solve([], options, options.Certainty & provable);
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

    private SolveResult Solve(Rational[] values, SolveOptions options, Certainty wanted)
    {
        WorkContext work = options.Work;
        work.ThrowIfCancelled();
        Signature.CheckValues(values);
        if (_generated is null)
            RequireRationals();
        if (Squares?.Value?.TrySolve(values, options with { Certainty = wanted }) is { } bySquares)
            return bySquares;

        var (family, free) = (_general, values);
        ValueKind? kind = null;
        for (int narrowings = 0, attempts = 1; ;)
        {
            RunnablePlan? runnable = family.GetPlan(work);
            try
            {
                if (runnable is not null && TrySolve(family, runnable, free, values, wanted, work) is { } answer)
                    return new SolveResult(answer);
            }
            catch (RefutedException) when (runnable is not null && attempts++ < Replanning.Attempts)
            {
                family.Discard(runnable);
                continue;
            }

            kind ??= ValueKind.General(values.Length);
            kind = runnable is null || ++narrowings > Narrowings
                ? kind.Pin(kind.Free, values)
                : SpecialValues.Narrow(kind, values, runnable.Plan, runnable.Compiled, work.Cancellation);
            (family, free) = (OfKind(kind, work), kind.FreeValues(values));
        }
    }

    /// <summary>The answer from one plan, or null if the values of its free parameters are special for it.</summary>
    private Answer? TrySolve(
        PlannedFamily family, RunnablePlan runnable, Rational[] free, Rational[] values, Certainty wanted, WorkContext work)
    {
        var (plan, compiled, route) = runnable;
        if (!RurProblem.TrySolve(plan, free, compiled, work, out IntegerRur? rur))
            return free.Length > 0 ? null : throw new RefutedException("the guards of its own plan");

        Certainty proved = wanted == Certainty.Checked
            ? wanted
            : (Certainty)SolveProof.Attempt(family.GetSystem(work.Cancellation), free, plan.Dimension, rur, (Claims)wanted, work);
        if (Owner is not null)
            return Owner.Complete(runnable, rur, values, proved, work);
        SolutionSet? solutions = rur is null ? null : new(rur, plan.Signature, plan.HasUnitParameter ? null : runnable.ValueBounds.Of);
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
