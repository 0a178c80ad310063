using System.Text.Json;
using Rootsmith.Basics;

namespace Rootsmith.Serialization;

/// <summary>An angle is its exact cosine and sine. The radians beside them are for other readers.</summary>
internal sealed class AngleJson() : StoredForm<ExactAngle>("angle")
{
    /// <summary>Catches damage, in doubles. The exact test could pass the limit on degrees, since the two are read apart.</summary>
    public static bool IsOnCircle(AlgebraicNumber cos, AlgebraicNumber sin) =>
        Math.Abs(double.Hypot(cos.ToDouble(), sin.ToDouble()) - 1) < 1e-15;

    protected override void WriteMembers(Utf8JsonWriter writer, ExactAngle value)
    {
        writer.WriteString("radians", value.ToString());
        writer.WritePropertyName("cos");
        AlgebraicNumberJson.Instance.Write(writer, value.Cos);
        writer.WritePropertyName("sin");
        AlgebraicNumberJson.Instance.Write(writer, value.Sin);
    }

    protected override ExactAngle ReadMembers(JsonElement json, WorkContext work)
    {
        AlgebraicNumber cos = AlgebraicNumberJson.Instance.Read(Member(json, "cos"), work);
        AlgebraicNumber sin = AlgebraicNumberJson.Instance.Read(Member(json, "sin"), work);
        return IsOnCircle(cos, sin) ? new(cos, sin) : throw Damaged("its cosine and its sine do not belong together");
    }
}
