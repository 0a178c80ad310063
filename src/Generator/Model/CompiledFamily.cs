using Rootsmith.Critical;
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

    /// <summary>The critical systems of the objective; null without one.</summary>
    public CriticalPart[]? Parts { get; init; }

    /// <summary>Whether there are further critical systems, which only the runtime can derive.</summary>
    public bool LacksParts { get; init; }

    /// <summary>The points that a buffer needs room for.</summary>
    public int MaxSolutions => Parts is null
        ? DoublePlanner.MaxSolutions(System!, Planning?.Plan)
        : FaceSystems.MaxSolutions(
            Parts.Select(part => DoublePlanner.MaxSolutions(part.System, part.Plan)).Append(LacksParts ? DoublePlanner.SmallBuffer : 0));

    /// <summary>The stored closed form; null when there is none, or it is left to run time.</summary>
    public byte[]? ClosedForm { get; init; }

    public Problem[] Problems { get; init; } = [];

    public CompiledFamily With(Problem problem) => this with { Problems = [.. Problems, problem] };

    public bool Equals(CompiledFamily? other) => Family == other?.Family;

    public override int GetHashCode() => Family.GetHashCode();
}
