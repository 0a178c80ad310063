using Rootsmith.Basics;
using Rootsmith.Model;
using Rootsmith.Planning;

namespace Rootsmith.Compiling;

/// <summary>Plans how SolveReal works in floating point, for a family that has its exact plan.</summary>
internal static class DoubleCompiler
{
    // A few hundredths of a second, so that small families are never cut short.
    private const long LeastBudget = 50_000_000;

    /// <param name="spent">
    /// The meter of the exact plan. This may take as many steps again, and what takes more is left to the first call.
    /// </param>
    /// <param name="compiled">The family so far.</param>
    public static CompiledFamily Add(WorkMeter spent, CompiledFamily compiled)
    {
        // A family with no solutions or infinitely many gets no plan, and no remark either, since it has a warning already.
        if (compiled is not { System: { } system, Planning: { Plan: { Dimension: 0 } plan, Choice.Order: var order } })
            return compiled;
        if (DoublePlanner.Obstacle(plan) is { } obstacle)
            return OnlyExact(obstacle);
        return spent.Attempt(Math.Max(spent.Steps, LeastBudget), meter => DoublePlanner.Learn(system, plan, order, meter) is { } doubles
            ? compiled with { DoublePlan = doubles }
            : OnlyExact("it has more equations than unknowns, and no choice of as many as unknowns was found that isolates its solutions"))
            ?? compiled;

        CompiledFamily OnlyExact(string reason) => compiled with
        {
            Problems =
            [
                .. compiled.Problems,
                new(ErrorIds.OnlyExact,
                    $"SolveReal cannot use floating point for this system, because {reason}. It is right, and as slow as Solve."),
            ],
        };
    }
}
