using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rootsmith.Basics;

namespace Rootsmith.Serialization;

/// <summary>A rational is the string "-22/7", as a value and as the key of a dictionary. A JSON number is read too, and exactly.</summary>
internal sealed class RationalJson : JsonConverter<Rational>
{
    public static void Write(Utf8JsonWriter writer, Rational value) => writer.WriteStringValue(value.ToString());

    public static Rational Read(JsonElement json, WorkContext work) => json.ValueKind switch
    {
        JsonValueKind.String => Parse(json.GetString()!, work),
        JsonValueKind.Number => Parse(json.GetRawText(), work),
        var kind => throw new JsonException($"A rational number is stored as a string such as \"-22/7\", but this is of the kind {kind}."),
    };

    public override void Write(Utf8JsonWriter writer, Rational value, JsonSerializerOptions options) => Write(writer, value);

    public override Rational Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Read(JsonElement.ParseValue(ref reader), default);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, Rational value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString());

    public override Rational ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.GetString()!, default);

    // Arithmetic can pass the limit on digits that Rational.Parse has, and whatever was written must be read. Digits that are
    // written out cost memory in proportion to the text, so only an exponent needs the limit.
    private static Rational Parse(string text, WorkContext work)
    {
        int slash = text.IndexOf('/', StringComparison.Ordinal);
        if (IsInteger(slash < 0 ? text : text.AsSpan(0, slash), out BigInteger above))
        {
            if (slash < 0)
                return above;
            if (IsInteger(text.AsSpan(slash + 1), out BigInteger below) && !below.IsZero)
                return new(above, below);
        }

        // A few characters, such as 1e249999, can ask for a long power of ten. That takes some steps for each of its bits.
        const int Shown = 40, StepsPerBit = 16;
        Rational value = Rational.TryParse(text, out Rational parsed) ? parsed : throw new JsonException(
            $"'{(text.Length > Shown ? text[..Shown] + "..." : text)}' is not a rational number within the limits, such as -22/7.");
        work.Meter?.Charge(StepsPerBit * (long)value.BitLength);
        return value;
    }

    private static bool IsInteger(ReadOnlySpan<char> text, out BigInteger value) =>
        BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);
}
