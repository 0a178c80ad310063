using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Orders;
using Rootsmith.Plans;
using Rootsmith.Work;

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
            var (recording, choice) = OrderChooser.Choose(ideal, order, Sample.Draw(ref random, ideal.Parameters.Length), effort, meter);
            SolvingPlan? first = Compile(ideal, recording, meter, quotient => Separate(quotient, ideal.VisibleCount, form, meter));
            if (first is null && ++refusals == 2)
                return null;
            if (first is null)
                continue;

            // A coefficient that vanishes by accident changes the tables, so equal tables mean that both samples are generic.
            var separation = new Separation(first.SeparatingForm, first.Count);
            recording = F4.Run(ideal.Generators, recording.Order, Sample.Draw(ref random, ideal.Parameters.Length), meter);
            SolvingPlan? second = Compile(ideal, recording, meter, quotient => separation.HoldsIn(quotient, meter) ? separation : null);
            if (second is not null && PlanFormat.Write(first).AsSpan().SequenceEqual(PlanFormat.Write(second)))
                return new PlanningResult(first, choice);
        }

        throw new InvalidOperationException($"No two of {2 * Attempts} random samples of this system agreed. Please report it.");
    }

    public static PlanningResult Learn(Ideal ideal, TermOrder? order, PlanningEffort effort, WorkMeter meter) =>
        Learn(ideal, order, effort, meter, null) ?? throw new InvalidOperationException("A separating element always exists.");

    private static Separation? Separate(Quotient quotient, int visible, int[]? form, WorkMeter meter)
    {
        meter.Context.Report("separating element", 0);
        if (form is null)
            return Separation.Find(quotient, visible, meter);

        int count = DistinctValues.Count(quotient, form, meter);
        return count == quotient.Size || count >= Separation.CountSolutions(quotient, visible, meter) ? new Separation(form, count) : null;
    }

    private static SolvingPlan? Compile(Ideal ideal, Recording recording, WorkMeter meter, Func<Quotient, Separation?> separate)
    {
        int dimension = Dimension.Of(recording, meter);
        if (dimension != 0)
        {
            // Without parameters there are no other values for guards to protect against.
            PlanBuilder guards = ideal.Parameters.Length == 0 ? new PlanBuilder(0) : RecordCompiler.Compile(ideal, recording, [], meter).Builder;
            return new SolvingPlan(guards.Build([]), dimension, 0, 0, [], ideal.Seed);
        }

        var quotient = new Quotient(recording, meter);
        return separate(quotient) is { } separation ? RurCompiler.Compile(ideal, quotient, separation, meter) : null;
    }
}
