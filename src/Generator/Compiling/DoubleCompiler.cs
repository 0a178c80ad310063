using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Model;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Compiling;

/// <summary>Plans how SolveReal works in floating point, for a system that has its exact plan.</summary>
internal static class DoubleCompiler
{
    // A few hundredths of a second, so that small families are never cut short.
    private const long LeastBudget = 50_000_000;

    private const string NotSquare =
        "it has more equations than unknowns, and no choice of as many as unknowns was found that isolates its solutions";

    /// <param name="spent">The meter of the exact plan.</param>
    /// <param name="compiled">The family so far.</param>
    public static CompiledFamily Add(WorkMeter spent, CompiledFamily compiled)
    {
        // A family with no solutions or infinitely many gets no plan, and no remark either, since it has a warning already.
        if (compiled is not { System: { HasObjective: false } system, Planning: { Plan.Dimension: 0 } planning })
            return compiled;
        var (plan, obstacle) = Learn(system, planning, spent.Steps, spent);
        return obstacle is null ? compiled with { DoublePlan = plan } : compiled.With(OnlyExact("this system", obstacle));
    }

    /// <summary>
    /// The plan, or why there can be none. It may take as many steps as the exact plan took, and what takes more is left to the first call.
    /// </summary>
    public static (DoublePlan? Plan, string? Obstacle) Learn(SystemDefinition system, PlanningResult exact, long steps, WorkMeter meter)
    {
        string? obstacle = DoublePlanner.Obstacle(exact.Plan);
        DoublePlan? plan = obstacle is not null || exact.Plan.Dimension < 0 ? null : meter.Attempt(Math.Max(steps, LeastBudget), inner =>
        {
            DoublePlan? learned = DoublePlanner.Learn(system, exact.Plan, exact.Choice.Order, inner);
            obstacle = learned is null ? NotSquare : null;
            return learned;
        });
        return (plan, obstacle);
    }

    public static Problem OnlyExact(string subject, string obstacle) => new(
        ErrorIds.OnlyExact, $"SolveReal cannot use floating point for {subject}, because {obstacle}. It is right, and as slow as Solve.");
}
