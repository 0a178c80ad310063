using System.Text.Json;
using Rootsmith.Basics;

namespace Rootsmith.Serialization;

/// <summary>An optimum is its kind, and its exact value if it has one.</summary>
internal sealed class OptimumJson() : StoredForm<Optimum>("optimum")
{
    // In the order of OptimumKind.
    private static readonly string[] Kinds = ["attained", "notAttained", "unbounded", "infeasible"];

    public static OptimumJson Instance { get; } = new();

    protected override void WriteMembers(Utf8JsonWriter writer, Optimum value)
    {
        writer.WriteString("kind", Kinds[(int)value.Kind]);
        writer.WriteBoolean("maximum", value.IsMaximum);
        writer.WriteBoolean("allPoints", value.HasAllPoints);
        if (value.Value is null)
            return;
        writer.WritePropertyName("value");
        AlgebraicNumberJson.Instance.Write(writer, value.Value);
    }

    protected override Optimum ReadMembers(JsonElement json, WorkContext work)
    {
        var kind = Array.IndexOf(Kinds, Member(json, "kind").GetString()) is >= 0 and var index
            ? (OptimumKind)index
            : throw Damaged("it is of no known kind");
        AlgebraicNumber? value = kind <= OptimumKind.NotAttained ? AlgebraicNumberJson.Instance.Read(Member(json, "value"), work) : null;
        return new(kind, value, Member(json, "allPoints").GetBoolean(), Member(json, "maximum").GetBoolean());
    }
}
