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
/// <param name="followsNaming">
/// Whether members are named like properties, in Pascal case and under the user's naming policy. Otherwise they are fixed, in camel case.
/// Released forms exist of both sorts, so each keeps its own.
/// </param>
internal abstract class StoredForm<T>(string noun, bool followsNaming = false) : JsonConverter<T>
    where T : class
{
    // Raise this when a member changes its meaning, and go on reading the earlier versions.
    private const int Version = 1;

    // The work that reading may take, in the steps of a WorkMeter: a few seconds, and more for a long text, whose numbers are long.
    private const long BaseSteps = 3_000_000_000, StepsPerByte = 10_000;

    private JsonSerializerOptions? _naming;

    private string VersionName => followsNaming ? "Version" : "version";

    public sealed override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => Under(options).Write(writer, value);

    public void Write(Utf8JsonWriter writer, T value)
    {
        writer.WriteStartObject();
        writer.WriteNumber(Name(VersionName), Version);
        WriteMembers(writer, value);
        writer.WriteEndObject();
    }

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        JsonElement json = document.RootElement;
        long steps = BaseSteps + (StepsPerByte * JsonMarshal.GetRawUtf8Value(json).Length);
        return new WorkMeter(default).Within(steps, meter => Under(options).Read(json, new() { Meter = meter })) ?? throw new JsonException(
            $"Reading the stored {noun} takes more than {steps} steps, which is the limit for a text of its length. It may be damaged.");
    }

    /// <summary>Reads a part of a stored value. All parts share the limit on work.</summary>
    public T Read(JsonElement json, WorkContext work)
    {
        try
        {
            double version = Member(json, VersionName).GetDouble();
            return version == Version ? ReadMembers(json, work) : throw new JsonException(
                $"The stored {noun} has version {version}, and this release of Rootsmith reads version {Version}.");
        }
        catch (Exception fault) when (fault is InvalidOperationException or FormatException or ArgumentException or RootsmithException)
        {
            // JsonElement throws the first two for a value of another kind than was asked for.
            throw Damaged(fault.Message.TrimEnd('.'), fault);
        }
    }

    protected static void WriteArray<TItem>(Utf8JsonWriter writer, string name, IEnumerable<TItem> items, Action<TItem> write)
    {
        writer.WriteStartArray(name);
        foreach (TItem item in items)
            write(item);
        writer.WriteEndArray();
    }

    protected static void WriteStrings(Utf8JsonWriter writer, string name, IEnumerable<string> items) =>
        WriteArray(writer, name, items, writer.WriteStringValue);

    protected abstract void WriteMembers(Utf8JsonWriter writer, T value);

    protected abstract T ReadMembers(JsonElement json, WorkContext work);

    /// <summary>The name under which a member is written.</summary>
    protected string Name(string name) => _naming?.PropertyNamingPolicy?.ConvertName(name) ?? name;

    protected JsonElement Member(JsonElement json, string name) =>
        MemberOrNull(json, name) ?? throw Damaged($"the member '{name}' is missing");

    /// <summary>A member that must be there, but may be null.</summary>
    protected JsonElement? MemberOrNull(JsonElement json, string name)
    {
        if (json.ValueKind != JsonValueKind.Object)
            throw Damaged($"there is no object where one with the member '{name}' should be");
        if (!json.TryGetProperty(Name(name), out JsonElement member) && _naming is { PropertyNameCaseInsensitive: true })
            member = json.EnumerateObject().FirstOrDefault(item => item.Name.Equals(Name(name), StringComparison.OrdinalIgnoreCase)).Value;
        return member.ValueKind == JsonValueKind.Undefined ? throw Damaged($"the member '{name}' is missing")
            : member.ValueKind == JsonValueKind.Null ? null : member;
    }

    protected TItem[] Items<TItem>(JsonElement json, string name, Func<JsonElement, TItem> read) =>
        [.. Member(json, name).EnumerateArray().Select(read)];

    protected string[] Strings(JsonElement json, string name) =>
        Items(json, name, item => item.GetString() ?? throw Damaged($"'{name}' holds a null"));

    protected JsonException Damaged(string reason, Exception? cause = null) => new($"The stored {noun} is damaged: {reason}.", cause);

    // One converter may be called with different options, so a copy holds those of each call.
    private StoredForm<T> Under(JsonSerializerOptions options)
    {
        if (!followsNaming)
            return this;
        var copy = (StoredForm<T>)MemberwiseClone();
        copy._naming = options;
        return copy;
    }
}
