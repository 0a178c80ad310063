using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rootsmith.Basics;

namespace Rootsmith.Serialization;

/// <summary>
/// A type that is stored as a JSON object with a version. A subclass writes and reads the other members, and whatever is wrong with
/// them reaches the user as a <see cref="JsonException"/>. docs/json.md describes each form.
/// </summary>
/// <param name="noun">What messages call the type.</param>
internal abstract class StoredForm<T>(string noun) : JsonConverter<T>
    where T : class
{
    // Raise this when a member changes its meaning, and go on reading the earlier versions.
    private const int Version = 1;

    // The work that reading may take, in the steps of a WorkMeter: a few seconds, and more for a long text, whose numbers are long.
    private const long BaseSteps = 3_000_000_000, StepsPerByte = 10_000;

    public sealed override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => Write(writer, value);

    public void Write(Utf8JsonWriter writer, T value)
    {
        writer.WriteStartObject();
        writer.WriteNumber("version", Version);
        WriteMembers(writer, value);
        writer.WriteEndObject();
    }

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        JsonElement json = document.RootElement;
        long steps = BaseSteps + (StepsPerByte * JsonMarshal.GetRawUtf8Value(json).Length);
        return new WorkMeter(default).Within(steps, meter => Read(json, new WorkContext { Meter = meter })) ?? throw new JsonException(
            $"Reading the stored {noun} takes more than {steps} steps, which is the limit for a text of its length. It may be damaged.");
    }

    /// <summary>Reads a part of a stored value. All parts share the limit on work.</summary>
    public T Read(JsonElement json, WorkContext work)
    {
        try
        {
            int version = Member(json, "version").GetInt32();
            return version == Version ? ReadMembers(json, work) : throw new JsonException(
                $"The stored {noun} has version {version}, and this release of Rootsmith reads version {Version}.");
        }
        catch (Exception fault) when (fault is InvalidOperationException or FormatException or ArgumentException or RootsmithException)
        {
            // JsonElement throws the first two for a value of another kind than was asked for.
            throw Damaged(fault.Message.TrimEnd('.'), fault);
        }
    }

    protected static void WriteStrings(Utf8JsonWriter writer, string name, IEnumerable<string> items)
    {
        writer.WriteStartArray(name);
        foreach (string item in items)
            writer.WriteStringValue(item);
        writer.WriteEndArray();
    }

    protected abstract void WriteMembers(Utf8JsonWriter writer, T value);

    protected abstract T ReadMembers(JsonElement json, WorkContext work);

    protected JsonElement Member(JsonElement json, string name) =>
        json.ValueKind != JsonValueKind.Object ? throw Damaged($"there is no object where one with the member '{name}' should be")
        : json.TryGetProperty(name, out JsonElement member) && member.ValueKind != JsonValueKind.Null ? member
        : throw Damaged($"the member '{name}' is missing");

    protected string[] Strings(JsonElement json, string name) =>
        [.. Member(json, name).EnumerateArray().Select(item => item.GetString() ?? throw Damaged($"'{name}' holds a null"))];

    protected JsonException Damaged(string reason, Exception? cause = null) => new($"The stored {noun} is damaged: {reason}.", cause);
}
