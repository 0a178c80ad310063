using System.Text.Json;
using Rootsmith.Basics;
using Rootsmith.Language;

namespace Rootsmith.Serialization;

/// <summary>
/// An answer for a whole family, which would take long to find again. It is stored with its system, so that it can be used as before,
/// and with a checksum, since one changed digit would otherwise go unnoticed.
/// </summary>
/// <param name="noun">What messages call the type.</param>
internal abstract class FamilyAnswerJson<T>(string noun) : StoredForm<T>(noun)
    where T : class
{
    // In the order of ConditionKind.
    private static readonly string[] ConditionNames = ["hurwitz", "schur", "positive", "nonNegative"];

    protected static void WriteObjects<TItem>(Utf8JsonWriter writer, string name, IEnumerable<TItem> items, Action<TItem> writeMembers) =>
        WriteArray(writer, name, items, item =>
        {
            writer.WriteStartObject();
            writeMembers(item);
            writer.WriteEndObject();
        });

    protected static void WritePolynomial(Utf8JsonWriter writer, string name, Polynomial polynomial)
    {
        writer.WritePropertyName(name);
        PolynomialJson.Instance.Write(writer, polynomial);
    }

    protected static void WritePolynomials(Utf8JsonWriter writer, string name, IEnumerable<Polynomial> polynomials) =>
        WriteArray(writer, name, polynomials, polynomial => PolynomialJson.Instance.Write(writer, polynomial));

    protected static void WriteSystem(Utf8JsonWriter writer, PolynomialSystem stored)
    {
        SystemDefinition system = stored.Definition;
        writer.WriteStartObject("system");
        WriteStrings(writer, "unknowns", system.Unknowns);
        WriteStrings(writer, "parameters", system.Parameters);
        WriteStrings(writer, "radicals", system.Radicals);
        WriteStrings(writer, "angles", system.Angles);
        writer.WriteNumber("hidden", system.HiddenCount);
        writer.WriteString("order", stored.Order);
        WritePolynomials(writer, "equations", system.Equations);
        WritePolynomials(writer, "nonZero", system.NonZero);
        WriteObjects(writer, "inequalities", system.Inequalities, inequality =>
        {
            WritePolynomial(writer, "left", inequality.Left);
            writer.WriteBoolean("strict", inequality.Strict);
        });
        WriteObjects(writer, "conditions", system.Conditions, condition =>
        {
            writer.WriteString("kind", ConditionNames[(int)condition.Kind]);
            WritePolynomials(writer, "coefficients", condition.Coefficients);
            if (condition.IsRanged)
                WriteObjects(writer, "ranges", condition.Ranges, WriteRange);
        });
        writer.WriteEndObject();

        void WriteRange(VariableRange range)
        {
            writer.WriteString("name", range.Name);
            writer.WriteString("from", range.Lower?.ToString());
            writer.WriteString("to", range.Upper?.ToString());
            writer.WriteBoolean("includesFrom", range.HasLower);
            writer.WriteBoolean("includesTo", range.HasUpper);
        }
    }

    protected Polynomial ReadPolynomial(JsonElement json, string name, WorkContext work) =>
        PolynomialJson.Instance.Read(Member(json, name), work);

    protected Polynomial[] ReadPolynomials(JsonElement json, string name, WorkContext work) =>
        Items(json, name, item => PolynomialJson.Instance.Read(item, work));

    protected PolynomialSystem ReadSystem(JsonElement answer, WorkContext work)
    {
        JsonElement json = Member(answer, "system");
        var system = new SystemDefinition(
            Strings(json, "unknowns"),
            Strings(json, "parameters"),
            Strings(json, "radicals"),
            ReadPolynomials(json, "equations", work),
            ReadPolynomials(json, "nonZero", work),
            Items(json, "inequalities", item => new Inequality(ReadPolynomial(item, "left", work), Member(item, "strict").GetBoolean())),
            Characteristic: 0)
        {
            Angles = Strings(json, "angles"),
            HiddenCount = Member(json, "hidden").GetInt32(),
            Conditions = Items(json, "conditions", item => new PolynomialCondition(Kind(item), ReadPolynomials(item, "coefficients", work))
            {
                Ranges = item.TryGetProperty("ranges", out _) ? Items(item, "ranges", ReadRange) : [],
            }),
        };
        return new PolynomialSystem(system, Member(json, "order").GetString()!);

        VariableRange ReadRange(JsonElement range) => new(
            Member(range, "name").GetString()!,
            End(range, "from"),
            End(range, "to"),
            Member(range, "includesFrom").GetBoolean(),
            Member(range, "includesTo").GetBoolean());

        Rational? End(JsonElement range, string name) =>
            range.TryGetProperty(name, out JsonElement end) && end.ValueKind != JsonValueKind.Null
            ? RationalJson.Read(end, work)
            : default(Rational?);

        ConditionKind Kind(JsonElement item) => Array.IndexOf(ConditionNames, Member(item, "kind").GetString()) is >= 0 and var kind
            ? (ConditionKind)kind
            : throw Damaged("a condition is of no known kind");
    }

    protected void RequireChecksum(JsonElement json, string computed)
    {
        if (Member(json, "checksum").GetString() != computed)
            throw Damaged("it does not match its checksum, so a value in it has changed");
    }
}
