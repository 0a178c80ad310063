using System.Globalization;
using System.Text.Json;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>Writes the fields of a stored result. A matrix is a list of rows, and a figure that does not exist is null.</summary>
internal readonly struct StoredWriter(Utf8JsonWriter writer, JsonSerializerOptions options)
{
    /// <summary>JSON has no such number. This is the text that System.Text.Json uses for it.</summary>
    public const string Infinity = "Infinity";

    public void Write(string name, bool value) => writer.WriteBoolean(Name(name), value);

    public void Write(string name, double? value)
    {
        writer.WritePropertyName(Name(name));
        if (value is not { } number)
            writer.WriteNullValue();
        else if (double.IsPositiveInfinity(number))
            writer.WriteStringValue(Infinity);
        else
            WriteValue(number);
    }

    public void Write(string name, FrequencyValue? value)
    {
        writer.WritePropertyName(Name(name));
        if (value is { } pair)
            WriteValue(pair);
        else
            writer.WriteNullValue();
    }

    public void Write(string name, IReadOnlyList<double>? values) => WriteList(name, values, WriteValue);

    public void Write(string name, IReadOnlyList<Complex>? values) => WriteList(name, values, WriteValue);

    public void Write(string name, IReadOnlyList<FrequencyValue>? values) => WriteList(name, values, WriteValue);

    public void Write(string name, double[,] matrix) =>
        WriteList(name, Dense.Entries(matrix).ToArray().Chunk(matrix.GetLength(1)), WriteValue);

    private string Name(string name) => options.PropertyNamingPolicy?.ConvertName(name) ?? name;

    private void WriteList<T>(string name, IEnumerable<T>? values, Action<T> writeValue)
    {
        if (values is null)
        {
            writer.WriteNull(Name(name));
            return;
        }

        writer.WriteStartArray(Name(name));
        foreach (T value in values)
            writeValue(value);
        writer.WriteEndArray();
    }

    // .NET prints a few powers of two, such as 2⁻²⁵, one digit short, and then reads back the double below. Seventeen digits always serve.
    private void WriteValue(double value)
    {
        if (double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == value)
            writer.WriteNumberValue(value);
        else
            writer.WriteRawValue(value.ToString("G17", CultureInfo.InvariantCulture));
    }

    private void WriteValue(double[] row)
    {
        writer.WriteStartArray();
        Array.ForEach(row, WriteValue);
        writer.WriteEndArray();
    }

    private void WriteValue(Complex value) => WritePair(nameof(value.Real), value.Real, nameof(value.Imaginary), value.Imaginary);

    private void WriteValue(FrequencyValue value) => WritePair(nameof(value.Frequency), value.Frequency, nameof(value.Value), value.Value);

    private void WritePair(string firstName, double first, string secondName, double second)
    {
        writer.WriteStartObject();
        Write(firstName, first);
        Write(secondName, second);
        writer.WriteEndObject();
    }
}
