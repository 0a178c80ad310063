using Rootsmith.Plans;

namespace Rootsmith.Families;

/// <summary>A plan with all that is needed to run it.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Compiled">The part of it which is C#, if any.</param>
/// <param name="Route">Whether it came from the build.</param>
internal sealed record RunnablePlan(SolvingPlan Plan, Action<PlanMachine>? Compiled = null, SolveRoute Route = SolveRoute.General);
