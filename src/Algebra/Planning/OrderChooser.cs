using Rootsmith.Groebner;
using Rootsmith.Orders;
using Rootsmith.Work;

namespace Rootsmith.Planning;

/// <summary>Who pays for planning: a build pays once for all calls, and can afford to try more.</summary>
internal enum PlanningEffort
{
    RunTime,
    Build,
}

/// <summary>An order on the unknowns that was considered, and the steps that it took; null if it was given up or not tried.</summary>
internal sealed record OrderCandidate(string Name, TermOrder Order, long? Cost);

internal sealed record OrderChoice(TermOrder Order, OrderCandidate[] Candidates);

internal static class OrderChooser
{
    /// <summary>A recorded basis in the given order on the unknowns, or else in the best order found.</summary>
    public static (Recording Recording, OrderChoice Choice) Choose(Ideal ideal, TermOrder? given, Sample sample, PlanningEffort effort, WorkMeter meter)
    {
        OrderCandidate[] candidates = given is null ? Propose(ideal, sample, meter) : [new("given", given, null)];
        for (long budget = given is not null ? long.MaxValue : effort == PlanningEffort.Build ? 4_000_000 : 500_000; ; budget *= 4)
        {
            (Recording Recording, OrderCandidate Candidate)? best = null;
            for (int i = 0; i < candidates.Length && (best is null || effort == PlanningEffort.Build); i++)
            {
                long before = meter.Steps;
                TermOrder order = candidates[i].Order.WithHidden(ideal.Variables.Length - ideal.UnknownCount);
                long share = i == 0 ? budget : Math.Max(budget / 16, Math.Min(budget, 4_000_000));
                if (meter.Within(share, inner => F4.Run(ideal.Generators, order, sample, inner)) is not { } recording)
                    continue;
                candidates[i] = candidates[i] with { Cost = meter.Steps - before };
                if (best is null || candidates[i].Cost < best.Value.Candidate.Cost)
                    best = (recording, candidates[i]);
            }

            if (best is var (winner, candidate))
                return (winner, new OrderChoice(candidate.Order, candidates));
        }
    }

    internal static OrderCandidate[] Propose(Ideal ideal, Sample sample, WorkMeter meter)
    {
        Equation[] equations = Equation.At(sample, ideal.Generators);
        var (full, partial) = SubstitutionOrder.Find(equations, ideal.UnknownCount, meter);
        return
        [
            new("grevlex", TermOrder.Grevlex(ideal.UnknownCount), null),
            new("substitution", full, null),
            new("partial-substitution", partial, null),
            new("sawada", SawadaOrder.Find(equations, ideal.Variables.Length, meter).Restrict(ideal.UnknownCount), null),
        ];
    }
}
