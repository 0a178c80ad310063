using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>A plan, and how it was arrived at.</summary>
internal sealed record PlanningResult(SolvingPlan Plan, OrderChoice Choice);

/// <summary>Learns a plan at one sample of a family, and confirms it at another.</summary>
internal static class Planner
{
    private const int Attempts = 12;

    /// <param name="ideal">The family, or a single system.</param>
    /// <param name="order">An order on the unknowns, or null to choose one.</param>
    /// <param name="effort">How much the choice of order may cost.</param>
    /// <param name="meter">Counts the work.</param>
    /// <param name="form">The separating element, if the caller needs a certain one.</param>
    /// <returns>The plan; null only when the given form does not separate the solutions.</returns>
    public static PlanningResult? Learn(Ideal ideal, TermOrder? order, PlanningEffort effort, WorkMeter meter, int[]? form)
    {
        var random = new SplitMix(ideal.Seed);
        for (int attempt = 0, refusals = 0; attempt < Attempts; attempt++)
        {
            var sample = Sample.Draw(ref random, ideal.Parameters.Length);
            var (draft, choice) = new OrderChooser(ideal, sample, effort, new PlanLearner(ideal, sample, effort, form)).Plan(order, meter);
            if (draft is null && ++refusals == 2)
                return null;
            if (draft is null)
                continue;

            // A coefficient that vanishes by accident changes the tables, so equal tables mean that both samples are generic.
            SolvingPlan? second = PlanLearner.Repeat(ideal, draft, Sample.Draw(ref random, ideal.Parameters.Length), meter);
            if (second is not null && PlanFormat.Write(draft.Plan).AsSpan().SequenceEqual(PlanFormat.Write(second)))
                return new PlanningResult(draft.Plan, choice);
        }

        throw new InvalidOperationException($"No two of {2 * Attempts} random samples of this system agreed. Please report it.");
    }

    public static PlanningResult Learn(Ideal ideal, TermOrder? order, PlanningEffort effort, WorkMeter meter) =>
        Learn(ideal, order, effort, meter, null) ?? throw new InvalidOperationException("A separating element always exists.");
}
