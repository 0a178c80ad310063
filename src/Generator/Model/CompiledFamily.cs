using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Model;

/// <summary>What the algebra made of a family. The same family always gives the same, so equality looks at nothing else.</summary>
internal sealed record CompiledFamily(Family Family)
{
    /// <summary>Null after an error.</summary>
    public SystemDefinition? System { get; init; }

    /// <summary>Null when planning is left to run time.</summary>
    public PlanningResult? Planning { get; init; }

    /// <summary>How SolveReal works in floating point; null if it cannot, or if that is left to run time.</summary>
    public DoublePlan? DoublePlan { get; init; }

    /// <summary>The stored closed form; null when there is none, or it is left to run time.</summary>
    public byte[]? ClosedForm { get; init; }

    public Problem[] Problems { get; init; } = [];

    public bool Equals(CompiledFamily? other) => Family == other?.Family;

    public override int GetHashCode() => Family.GetHashCode();
}
