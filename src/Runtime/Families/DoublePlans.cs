using Rootsmith.Doubles;
using Rootsmith.Language;
using Rootsmith.Planning;

namespace Rootsmith.Families;

/// <summary>All that is prepared once to solve the members of one subfamily on doubles. Threads share it.</summary>
/// <param name="Owner">The set that these belong to.</param>
/// <param name="Signature">The names and conditions.</param>
/// <param name="Guarding">The exact plan, whose guards say that a member has <see cref="Count"/> solutions, if one is needed.</param>
/// <param name="Method">Null if doubles cannot solve the subfamily.</param>
internal sealed record DoublePlans(PlanSet Owner, Signature Signature, RunnablePlan? Guarding, DoubleMethod? Method)
{
    public int Count { get; } = Guarding?.Plan.Count ?? Method?.Plan.Count ?? 0;

    public bool IsSmall => Count <= DoublePlanner.MaxEliminated;

    /// <summary>Whether several members can be solved at once, one in each lane.</summary>
    public bool SuitsBatches { get; } = Method is not null && BatchFinder.Serves(Method.Plan);

    /// <summary>The workspaces of single calls.</summary>
    public IdlePlaces Idle { get; } = new();

    /// <summary>The workspaces of batches.</summary>
    public IdlePlaces IdleBatches { get; } = new();
}
