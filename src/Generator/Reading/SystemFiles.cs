using System.Text;
using Microsoft.CodeAnalysis;
using Rootsmith.Language;

namespace Rootsmith.Reading;

/// <summary>Finds and reads the additional file that a declaration names.</summary>
internal static class SystemFiles
{
    private const string Lost = "\uFFFD";

    /// <summary>The file at this path from the project; failing that, those whose path ends so, with case and then without.</summary>
    public static AdditionalText[] Find(string name, string projectDirectory, IReadOnlyList<AdditionalText> files)
    {
        string full = Canonical($"{projectDirectory}/{name}"), ending = Canonical(name);
        Func<string, bool>[] tests =
        [
            path => path == full,
            path => path.EndsWith(ending, StringComparison.Ordinal),
            path => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase),
        ];
        var distinct = files.GroupBy(file => Canonical(file.Path)).ToList();
        return tests
            .Select(test => distinct.Where(group => test(group.Key)).Select(group => group.First()).ToArray())
            .FirstOrDefault(found => found.Length > 0) ?? [];
    }

    /// <summary>The text as <see cref="SourceDecoder"/> reads it, or null if the compiler cannot read the file.</summary>
    public static string? Read(AdditionalText file, CancellationToken cancellation)
    {
        if (file.GetText(cancellation) is not { } source)
            return null;

        // With no byte order mark, the compiler misreads UTF-16 and falls back on the machine's code page. Encoding the text
        // again gives back the bytes, unless the code page was UTF-8 and could not read some of them.
        string text = source.ToString();
        if (source.Encoding is null or UnicodeEncoding or UTF32Encoding)
            return text;
        var lenient = (Encoding)source.Encoding.Clone();
        (lenient.EncoderFallback, lenient.DecoderFallback) = (EncoderFallback.ReplacementFallback, new DecoderReplacementFallback(Lost));
        byte[] bytes = text.Contains(Lost) ? ReadAgain(file.Path) : lenient.GetBytes(text);

        // An editor's unsaved text may differ from the file, or hold characters that its encoding lacks.
        return lenient.GetString(bytes) == text ? SourceDecoder.Decode(bytes) : text;
    }

    private static byte[] ReadAgain(string path)
    {
        try
        {
#pragma warning disable RS1035 // The bytes are used only if they are those that the compiler read, and it gives no other way to them.
            return File.ReadAllBytes(path);
#pragma warning restore RS1035
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return [];
        }
    }

    // Forward slashes, one of them in front, and no '.' or '..'.
    private static string Canonical(string path)
    {
        var parts = new List<string>();
        foreach (string part in path.Split('/', '\\').Where(part => part is not ("" or ".")))
        {
            if (part != "..")
                parts.Add(part);
            else if (parts.Count > 0)
                parts.RemoveAt(parts.Count - 1);
        }

        return "/" + string.Join("/", parts);
    }
}
