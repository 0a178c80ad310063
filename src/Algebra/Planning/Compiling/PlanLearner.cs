using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>A plan that was learned at one sample, with all that is needed to learn it again at another.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Generators">The ideal's, and one more if the separating element was made a variable.</param>
/// <param name="Order">The order on all their variables.</param>
/// <param name="Separation">Null unless the solutions are finitely many.</param>
internal sealed record Draft(SolvingPlan Plan, ParametricPolynomial[] Generators, TermOrder Order, Separation? Separation);

/// <summary>Extends recorded bases of one sample to plans, each with the cheapest separating element found.</summary>
/// <param name="ideal">The family.</param>
/// <param name="sample">The member that the bases belong to.</param>
/// <param name="effort">Whether to weigh more than the likeliest separating element.</param>
/// <param name="form">The separating element, if the caller needs a certain one.</param>
internal sealed class PlanLearner(Ideal ideal, Sample sample, PlanningEffort effort, int[]? form)
{
    // Another separating element may take twice the steps of the first one, plus these, so that tiny systems can try them all.
    private const long Allowance = 2_000_000;

    private readonly SeparationSearch _separations = new(ideal.VisibleCount, effort);

    // Making the form a variable takes another run of F4. It is no longer tried once it has failed to help twice more than it helped.
    private int _adjoiningCredit = 2;

    /// <summary>The plan from this run; null only when the given form does not separate the solutions.</summary>
    public Draft? Learn(GroebnerRun run, WorkMeter meter)
    {
        long start = meter.Steps;
        Recording recording = run.Recording;
        if (Dimension.Of(recording, meter) is not 0 and var dimension)
            return new Draft(Guards(ideal, recording, dimension, meter), ideal.Generators, recording.Order, null);

        meter.Context.Report("separating element", 0);
        var quotient = new Quotient(recording, meter);
        if (quotient.Size > SolverLimits.MaxSolutions >> ideal.System.SquaredCount)
            throw SolverLimits.TooManySolutions();
        Func<WorkMeter, Separation?>[] options =
            form is null ? [.. _separations.Options(quotient, meter)] : [inner => _separations.Test(quotient, form, inner)];
        if (Compile(options[0](meter), meter) is not { } best)
            return null;
        if (effort == PlanningEffort.RunTime)
            return best;

        long budget = Math.Min((2 * (run.Steps + meter.Steps - start)) + Allowance, meter.Remaining / 2);
        foreach (Func<WorkMeter, Separation?> option in options.Skip(1))
            best = Cheaper(best, meter.Attempt(budget, inner => Compile(option(inner), inner)));
        if (_adjoiningCredit == 0 || best.Separation is not { } separation || separation.Form.Count(weight => weight != 0) < 2)
            return best;

        Draft cheaper = Cheaper(best, meter.Attempt(budget, inner => Adjoin(separation, recording.Order, inner)));
        _adjoiningCredit += cheaper == best ? -1 : 1;
        return cheaper;

        Draft? Compile(Separation? element, WorkMeter inner) =>
            element is null ? null : new(RurCompiler.Compile(ideal, quotient, element, inner), ideal.Generators, recording.Order, element);
    }

    /// <summary>The draft's computation at another sample; null if its solutions there are of another kind or number.</summary>
    public static SolvingPlan? Repeat(Ideal ideal, Draft draft, Sample other, WorkMeter meter)
    {
        Recording recording = F4.Run(draft.Generators, draft.Order, other, meter);
        if (Dimension.Of(recording, meter) is not 0 and var dimension)
            return Guards(ideal, recording, dimension, meter);

        var quotient = new Quotient(recording, meter);
        return draft.Separation is { } separation && quotient.Size == draft.Plan.CountWithMultiplicity
            && separation.HoldsIn(quotient, meter)
            ? RurCompiler.Compile(ideal, quotient, separation, meter)
            : null;
    }

    private static SolvingPlan Guards(Ideal ideal, Recording recording, int dimension, WorkMeter meter)
    {
        // Guards detect special values of the parameters, so a system without parameters needs none.
        PlanBuilder guards = ideal.Parameters.Length == 0
            ? new PlanBuilder(0)
            : RecordCompiler.Compile(ideal, recording, [], guarded: recording.Basis, meter).Builder;
        return new SolvingPlan(ideal.Signature, guards.Build([]), dimension, 0, 0, [], ideal.Seed);
    }

    private static Draft Cheaper(Draft draft, Draft? rival) => rival?.Plan.Program.Cost < draft.Plan.Program.Cost ? rival : draft;

    /// <summary>
    /// Makes the form a new least variable. The basis gets denser, but most rows of the form's matrix only copy an entry.
    /// </summary>
    private Draft? Adjoin(Separation separation, TermOrder order, WorkMeter meter)
    {
        int added = ideal.Variables.Length;
        ParametricPolynomial definition = ParametricPolynomial.Linear([.. separation.Form, .. new int[added - ideal.VisibleCount], -1]);
        ParametricPolynomial[] generators = [.. ideal.Generators, definition];
        var quotient = new Quotient(F4.Run(generators, order.WithLeast(), sample, meter), meter);
        Invariants.Assert(quotient.Size >= separation.Count);
        Separation adjoined = separation with { Element = Separation.Unit(added, added + 1) };
        return new Draft(RurCompiler.Compile(ideal, quotient, adjoined, meter), generators, quotient.Recording.Order, adjoined);
    }
}
