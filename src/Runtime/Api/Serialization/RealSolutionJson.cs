using System.Text.Json;
using Rootsmith.Solutions;

namespace Rootsmith.Serialization;

internal sealed class RealSolutionJson(bool isDerived)
    : SolutionJson<RealSolution, AlgebraicNumber>(AlgebraicNumberJson.Instance, isDerived)
{
    protected override void WriteMembers(Utf8JsonWriter writer, RealSolution value)
    {
        WriteMembers(writer, value.Names, value.Values, value.Multiplicity);
        if (value.Names.Signature.Angles.Length == 0)
            return;

        // These are for other readers. The cosines and sines are what is read back.
        writer.WriteStartObject("radians");
        foreach (string angle in value.Names.Signature.Angles)
            writer.WriteString(angle, value.GetAngle(angle).ToString());
        writer.WriteEndObject();
    }

    protected override RealSolution Create(UnknownNames names, AlgebraicNumber[] values, int multiplicity) =>
        names.Signature.Declared.All(unknown =>
            !unknown.IsAngle || AngleJson.IsOnCircle(values[unknown.Position], values[unknown.Position + 1]))
            ? new(names, values, multiplicity)
            : throw Damaged("a cosine and its sine do not belong together");
}
