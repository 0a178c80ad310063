using System.Text;
using Microsoft.CodeAnalysis;
using Rootsmith.Language;

namespace Rootsmith.Declarations;

/// <summary>Finds and reads the additional file that a declaration names.</summary>
internal static class SystemFiles
{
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

        // With no byte order mark, the compiler misreads UTF-16 and falls back on the machine's code page. Encoding undoes that.
        string text = source.ToString();
        if (source.Encoding is null or UnicodeEncoding or UTF32Encoding)
            return text;
        Encoding lenient = (Encoding)source.Encoding.Clone();
        lenient.EncoderFallback = EncoderFallback.ReplacementFallback;
        byte[] bytes = lenient.GetBytes(text);

        // An editor's unsaved text may hold characters that the file's encoding lacks.
        return lenient.GetString(bytes) == text ? SourceDecoder.Decode(bytes) : text;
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
