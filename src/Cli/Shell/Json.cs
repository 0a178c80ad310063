using System.Text.Encodings.Web;
using System.Text.Json;

namespace Rootsmith.Cli.Shell;

internal static class Json
{
    /// <summary>One object, whose members <paramref name="write"/> supplies.</summary>
    public static Printout Object(Action<Utf8JsonWriter> write)
    {
        var bytes = new MemoryStream();
        Streamed(write).WriteTo(bytes);
        return new(bytes.WriteTo);
    }

    /// <summary>The same, supplied while it is printed. It is for a <paramref name="write"/> that cannot fail.</summary>
    public static Printout Streamed(Action<Utf8JsonWriter> write) => new(output =>
    {
        // The default encoder guards HTML: it would escape every + in a polynomial and every > in an order.
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using var json = new Utf8JsonWriter(output, options);
        json.WriteStartObject();
        write(json);
        json.WriteEndObject();
        json.Flush();
        output.Write("\n"u8);
    });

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
