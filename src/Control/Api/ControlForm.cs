using System.Collections;
using System.Globalization;
using System.Text.Json;
using Rootsmith.Basics;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Serialization;

namespace Rootsmith.Control;

/// <summary>The stored form of a result in doubles. A matrix is a list of rows, and a figure that does not exist is null.</summary>
internal abstract class ControlForm<T>() : StoredForm<T>(typeof(T).Name, followsNaming: true)
    where T : class
{
    // JSON has no such number. This is the text that System.Text.Json uses for it.
    private const string Infinity = "Infinity";

    /// <summary>Each is null, a bool, a number, a <see cref="Complex"/>, a <see cref="FrequencyValue"/>, a matrix, or a list.</summary>
    protected abstract (string Name, object? Value)[] Members(T value);

    protected sealed override void WriteMembers(Utf8JsonWriter writer, T value) => WriteAll(writer, Members(value));

    protected bool IsNull(JsonElement json, string name) => MemberOrNull(json, name) is null;

    /// <summary>A positive number, which may be infinite.</summary>
    protected double Positive(JsonElement json, string name) =>
        Member(json, name) is { ValueKind: JsonValueKind.String } text && text.ValueEquals(Infinity) ? double.PositiveInfinity
        : Number(Member(json, name), name) is > 0 and var value ? value
        : throw Damaged($"'{name}' must be positive");

    protected double? SampleTime(JsonElement json) => IsNull(json, nameof(SampleTime)) ? null : Positive(json, nameof(SampleTime));

    protected double[] Numbers(JsonElement json, string name, int? count = null) => Row(Member(json, name), name, count);

    protected double[,] Square(JsonElement json, string name) =>
        Rows(json, name, null) is var a && a.GetLength(0) == a.GetLength(1) ? a : throw Damaged($"'{name}' must be square");

    protected double[,] Rows(JsonElement json, string name, int? count)
    {
        JsonElement[] rows = List(Member(json, name), name, count);
        int columns = List(rows[0], name, null).Length;
        return Dense.ToArray([.. rows.SelectMany(row => Row(row, name, columns))], columns);
    }

    /// <summary>A list in which a number is a double, and a string is a fraction that no double holds.</summary>
    protected Fraction[] Fractions(JsonElement list, string name, int? count, WorkContext work) => Array.ConvertAll(
        List(list, name, count),
        x => x.ValueKind == JsonValueKind.String ? new Fraction(RationalJson.Read(x, work)) : Fraction.From(Number(x, name)));

    /// <summary>A matrix of such lists. One with no entries is not read.</summary>
    protected Block<Fraction> Fractions(JsonElement json, string name, int rows, int columns, WorkContext work) => new(
        rows, columns,
            rows * columns == 0 ? [] : [.. List(Member(json, name), name, rows).SelectMany(row => Fractions(row, name, columns, work))]);

    protected Complex[] Complexes(JsonElement json, string name, int count) => Array.ConvertAll(List(Member(json, name), name, count), z =>
        new Complex(Number(Member(z, nameof(Complex.Real)), name), Number(Member(z, nameof(Complex.Imaginary)), name)));

    private JsonElement[] List(JsonElement list, string name, int? count) =>
        list.ValueKind != JsonValueKind.Array || list.GetArrayLength() == 0 ? throw Damaged($"'{name}' must be a list that is not empty")
        : count is not null && list.GetArrayLength() != count
            ? throw Damaged($"'{name}' has {list.GetArrayLength()} entries where {count} belong")
        : [.. list.EnumerateArray()];

    private double[] Row(JsonElement list, string name, int? count) => Array.ConvertAll(List(list, name, count), x => Number(x, name));

    private double Number(JsonElement item, string name) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out double value) && double.IsFinite(value)
            ? value
            : throw Damaged($"'{name}' holds something that is not a finite number");

    private void WriteAll(Utf8JsonWriter writer, (string Name, object? Value)[] members)
    {
        foreach (var (name, value) in members)
        {
            writer.WritePropertyName(Name(name));
            WriteValue(writer, value);
        }
    }

    private void WriteValue(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case bool truth:
                writer.WriteBooleanValue(truth);
                break;
            case double.PositiveInfinity:
                writer.WriteStringValue(Infinity);
                break;

            // .NET prints a few powers of two, such as 2⁻²⁵, one digit short, and then reads back the double below. 17 digits always serve.
            case double number when double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) != number:
                writer.WriteRawValue(number.ToString("G17", CultureInfo.InvariantCulture));
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case Fraction { AsDouble: { } number }:
                WriteValue(writer, number);
                break;
            case Fraction fraction:
                RationalJson.Write(writer, fraction.Value);
                break;
            case Block<Fraction> block:
                WriteValue(writer, block.Entries.Chunk(Math.Max(block.Columns, 1)));
                break;
            case Complex z:
                WriteObject([(nameof(z.Real), z.Real), (nameof(z.Imaginary), z.Imaginary)]);
                break;
            case FrequencyValue pair:
                WriteObject([(nameof(pair.Frequency), pair.Frequency), (nameof(pair.Value), pair.Value)]);
                break;
            default:
                writer.WriteStartArray();
                foreach (object item in value is double[,] a ? Dense.Entries(a).ToArray().Chunk(a.GetLength(1)) : (IEnumerable)value)
                    WriteValue(writer, item);
                writer.WriteEndArray();
                break;
        }

        void WriteObject((string, object?)[] members)
        {
            writer.WriteStartObject();
            WriteAll(writer, members);
            writer.WriteEndObject();
        }
    }
}
