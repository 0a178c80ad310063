using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Rootsmith.Cli;

internal static class Json
{
    /// <summary>The text of one object, whose members <paramref name="write"/> supplies.</summary>
    public static string Object(Action<Utf8JsonWriter> write)
    {
        // The default encoder guards HTML: it would escape every + in a polynomial and every > in an order.
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartObject();
            write(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length) + "\n";
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (string item in items)
            json.WriteStringValue(item);
        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, long? value)
    {
        if (value is { } number)
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    public static void WriteKind(this Utf8JsonWriter json, SolutionKind kind, int dimension)
    {
        json.WriteString("kind", kind == SolutionKind.None ? "none" : kind == SolutionKind.Finite ? "finite" : "infinite");
        json.WriteNumber("dimension", dimension);
    }
}
