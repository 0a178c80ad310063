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

/// <summary>An order that was considered, and the steps that it took; null if it was given up or not tried.</summary>
internal sealed record OrderCandidate(string Name, TermOrder Order, long? Cost);

internal sealed record OrderChoice(TermOrder Order, OrderCandidate[] Candidates);

internal static class OrderChooser
{
    /// <summary>A recorded basis in the given order on the unknowns, or else in the best order found.</summary>
    public static (Recording Recording, OrderChoice Choice) Choose(Ideal ideal, TermOrder? given, Sample sample, PlanningEffort effort, WorkMeter meter)
    {
        TermOrder order = (given ?? TermOrder.Grevlex(ideal.UnknownCount)).WithGreatest(ideal.Variables.Length - ideal.UnknownCount);
        long before = meter.Steps;
        Recording recording = F4.Run(ideal.Generators, order, sample, meter);
        return (recording, new OrderChoice(order, [new OrderCandidate(given is null ? "grevlex" : "given", order, meter.Steps - before)]));
    }
}
