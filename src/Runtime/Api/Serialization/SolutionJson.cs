using System.Text.Json;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Solutions;

namespace Rootsmith.Serialization;

/// <summary>A solution is its exact values by name. A generated subclass is written alike, and is read as its base.</summary>
/// <param name="numbers">The stored form of one value.</param>
/// <param name="isDerived">Whether this converter stands for a derived class.</param>
internal abstract class SolutionJson<TSolution, TNumber>(StoredForm<TNumber> numbers, bool isDerived) : StoredForm<TSolution>("solution")
    where TSolution : class
    where TNumber : class
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(TSolution));

    public override TSolution Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => isDerived
        ? throw new NotSupportedException($"Only its solver makes this type. Read it as {typeof(TSolution)}, which has the values by name.")
        : base.Read(ref reader, typeToConvert, options);

    protected abstract TSolution Create(UnknownNames names, TNumber[] values, int multiplicity);

    protected void WriteMembers(Utf8JsonWriter writer, UnknownNames names, IReadOnlyList<TNumber> values, int multiplicity)
    {
        var all = names.Signature.Unknowns.Zip(values);
        WriteStrings(writer, "unknowns", names.List);
        WriteValues("values", all.Take(names.CoordinateCount));
        if (names.Signature.HiddenCount > 0)
            WriteValues("hidden", all.Skip(names.CoordinateCount));
        if (names.Signature.Angles.Length > 0)
            WriteStrings(writer, "angles", names.Signature.Angles);
        writer.WriteNumber("multiplicity", multiplicity);

        void WriteValues(string member, IEnumerable<(string Name, TNumber Value)> some)
        {
            writer.WriteStartObject(member);
            foreach (var (name, value) in some)
            {
                writer.WritePropertyName(name);
                numbers.Write(writer, value);
            }

            writer.WriteEndObject();
        }
    }

    protected override TSolution ReadMembers(JsonElement json, WorkContext work)
    {
        // Some stores of JSON reorder the members of an object, so the order of the unknowns is a list of its own.
        string[] unknowns = Strings(json, "unknowns"), angles = json.TryGetProperty("angles", out _) ? Strings(json, "angles") : [];

        // Names are looked up in lists, and comparing two takes some 16 steps.
        long listed = unknowns.Length + angles.Length + Member(json, "values").GetPropertyCount();
        work.Meter?.Charge(16 * listed * (unknowns.Length + angles.Length));
        string[] names =
        [
            .. unknowns.SelectMany(name =>
                angles.Contains(name) ? [DeclaredUnknown.Cosine(name), DeclaredUnknown.Sine(name)] : new[] { name }),
        ];
        JsonProperty[] hidden = json.TryGetProperty("hidden", out JsonElement more) ? [.. more.EnumerateObject()] : [];
        int multiplicity = Member(json, "multiplicity").GetInt32();
        if (multiplicity < 1)
            throw Damaged("the multiplicity must be 1 or more");
        if (names.Distinct().Count() < names.Length || !unknowns.Where(angles.Contains).SequenceEqual(angles))
            throw Damaged("the unknowns must differ, and the angles must be among them");

        JsonElement values = Member(json, "values");
        var signature = new Signature([.. names, .. hidden.Select(root => root.Name)], [], [], [])
        {
            Angles = angles,
            HiddenCount = hidden.Length,
        };
        IEnumerable<JsonElement> stored = names.Select(name => Member(values, name)).Concat(hidden.Select(root => root.Value));
        return Create(new(signature), [.. stored.Select(value => numbers.Read(value, work))], multiplicity);
    }
}
