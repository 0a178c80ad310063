using Rootsmith.Language;
using Rootsmith.Plans;

namespace Rootsmith.Model;

/// <summary>One of the systems whose solutions are the candidates for an optimum. A plan is null if it is left to run time.</summary>
internal sealed record CriticalPart(SystemDefinition System, SolvingPlan? Plan = null, DoublePlan? DoublePlan = null);
