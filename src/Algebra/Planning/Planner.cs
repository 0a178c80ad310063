using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>A plan, and how it was arrived at.</summary>
internal sealed record PlanningResult(SolvingPlan Plan, OrderChoice Choice);

/// <summary>Learns a plan at one sample of a family, and confirms it at another.</summary>
internal static class Planner
{
    // Two samples disagree with a chance of about the size of the record over 2^30. So even for the largest, this many tries suffice.
    private const int Attempts = 12;

    /// <param name="ideal">The family, or a single system.</param>
    /// <param name="order">An order on the unknowns, or null to choose one.</param>
    /// <param name="effort">How much the choice of order may cost.</param>
    /// <param name="meter">Counts the work.</param>
    /// <param name="form">The separating element, if the caller needs a certain one.</param>
    /// <returns>The plan; null only when the given form does not separate the solutions.</returns>
    public static PlanningResult? Learn(Ideal ideal, TermOrder? order, PlanningEffort effort, WorkMeter meter, int[]? form)
    {
        // f^2 = 0 has the solutions of f = 0, and a far larger basis. So the repeated factors are dropped first. They are needed only if
        // the solutions turn out to be finitely many, for their multiplicities.
        if (ideal.WithoutPowers(meter.Context.Cancellation) is { } plain
            && Learn(plain, order, PlanningEffort.RunTime, meter) is { Plan.Dimension: not 0 } quick)
            return effort == PlanningEffort.RunTime ? quick : Learn(plain, order, effort, meter);

        var random = new SplitMix(ideal.Seed);
        for (int attempt = 0, refusals = 0; attempt < Attempts; attempt++)
        {
            Sample sample = ideal.Draw(ref random);
            var (draft, choice) = new OrderChooser(ideal, sample, effort, new PlanLearner(ideal, sample, effort, form)).Plan(order, meter);

            // At an unlucky sample a form can fail to separate, so it takes two to refuse it.
            if (draft is null && ++refusals == 2)
                return null;
            if (draft is null)
                continue;

            // At an unlucky sample a coefficient vanishes by accident, which changes the plan. So a plan is trusted once two give it. See
            // Traverso, Gröbner trace algorithms, ISSAC 1988.
            SolvingPlan? second = PlanLearner.Repeat(ideal, draft, ideal.Draw(ref random), meter);
            if (second is not null && PlanFormat.Write(draft.Plan).AsSpan().SequenceEqual(PlanFormat.Write(second)))
                return new PlanningResult(WithCheck(draft.Plan, ideal, meter), choice);
        }

        throw new InvalidOperationException($"No two of {2 * Attempts} random samples of this system agreed. Please report it.");
    }

    public static PlanningResult Learn(Ideal ideal, TermOrder? order, PlanningEffort effort, WorkMeter meter) =>
        Learn(ideal, order, effort, meter, null) ?? throw new InvalidOperationException("A separating element always exists.");

    /// <summary>
    /// A plan for solving members. With complex coefficients it takes sqrt(-1) as a parameter: as a variable, that would raise the
    /// degree of the equations and double the solutions.
    /// </summary>
    public static PlanningResult ForSolving(Ideal ideal, TermOrder? order, PlanningEffort effort, WorkMeter meter)
    {
        if (!ideal.Signature.HasImaginaryUnit)
            return Learn(ideal, order, effort, meter);
        Ideal smaller = new Ideal(ideal.System.WithUnitAsParameter(), meter.Context.Cancellation).WithSeed(ideal.Seed);
        var (plan, choice) = Learn(smaller, order, effort, meter);
        return new(WithCheck(plan with { Signature = ideal.Signature }, ideal, meter), choice);
    }

    /// <summary>
    /// Whether a stored plan of format 1 does not fit the ideal, or may have been learned at a prime that divides a coefficient.
    /// Its seed gives the two samples that it was first tried at.
    /// </summary>
    public static bool MayBeUnlucky(SolvingPlan plan, Ideal ideal)
    {
        var random = new SplitMix(plan.Seed);
        int parameters = ideal.Parameters.Length, vectors = ideal.Coordinates.Length + (plan.HasMultiplicities ? 2 : 1);
        return plan.Program.ParameterCount != parameters
            || plan.SeparatingForm.Length != ideal.VisibleCount
            || plan.Program.Outputs.Length != vectors * plan.Count
            || ideal.HasMultipleOf(Sample.Draw(ref random, parameters).Field)
            || ideal.HasMultipleOf(Sample.Draw(ref random, parameters).Field);
    }

    private static SolvingPlan WithCheck(SolvingPlan plan, Ideal ideal, WorkMeter meter) =>
        plan.Dimension == 0 ? plan with { Check = SolutionCheck.For(ideal.System, plan.SeparatingForm, meter.Context.Cancellation) } : plan;
}
