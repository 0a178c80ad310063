using System.Text.Json;
using Rootsmith.Basics;

namespace Rootsmith.Serialization;

/// <summary>A result is written with its counts and its real solutions. Complex ones, which cost more, are left out.</summary>
internal sealed class SolveResultJson() : StoredForm<SolveResult>("result")
{
    private readonly RealSolutionJson _solutions = new(isDerived: false);

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(SolveResult));

    protected override void WriteMembers(Utf8JsonWriter writer, SolveResult value)
    {
        writer.WriteString("kind", value.Kind switch { SolutionKind.None => "none", SolutionKind.Finite => "finite", _ => "infinite" });
        writer.WriteNumber("dimension", value.Dimension);
        WriteStrings(writer, "unknowns", value.Unknowns);
        writer.WriteStartObject("proved");
        writer.WriteBoolean("solutions", value.Certainty.HasFlag(Certainty.SolutionsProved));
        writer.WriteBoolean("completeness", value.Certainty.HasFlag(Certainty.CompletenessProved));
        writer.WriteEndObject();
        if (value.HasUnappliedInequalities)
            writer.WriteBoolean("inequalitiesApplied", false);
        if (value.Optimum is { } optimum)
        {
            writer.WritePropertyName("optimum");
            OptimumJson.Instance.Write(writer, optimum);
        }

        if (value.Kind != SolutionKind.Infinite)
        {
            writer.WriteNumber("count", value.Count);
            writer.WriteNumber("countWithMultiplicity", value.CountWithMultiplicity);
        }
        else if (value.Optimum is null)
        {
            return;
        }

        WriteArray(writer, "real", value.Real, solution => _solutions.Write(writer, solution));
    }

    protected override SolveResult ReadMembers(JsonElement json, WorkContext work) => throw new NotSupportedException(
        $"Only a solve makes a {nameof(SolveResult)}. Read the member 'real' of a stored one as an array of {nameof(RealSolution)}.");
}
