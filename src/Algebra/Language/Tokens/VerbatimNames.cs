namespace Rootsmith.Language;

/// <summary>
/// Names that the language itself would not read as one, such as x(1), $x or x.1. A file in msolve's format may list them.
/// </summary>
internal sealed class VerbatimNames(HashSet<string> names)
{
    private readonly int _longest = names.Max(name => name.Length);

    /// <summary>
    /// The length of the longest stretch from this offset that could be such a name. It ends at a space or an operator, and at a comma
    /// or a closing bracket outside its own brackets.
    /// </summary>
    public static int RunLength(string text, int start, int limit)
    {
        var end = start;
        for (var depth = 0; end < text.Length && end - start <= limit; end++)
        {
            var c = text[end];
            depth += c is '(' or '[' or '{' ? 1 : c is ')' or ']' or '}' ? -1 : 0;
            if (depth < 0 || (c == ',' && depth == 0) || Characters.IsSpace(c) || "+-*/^=<>:;".Contains(Characters.Plain(c)))
                break;
        }

        return end - start;
    }

    /// <summary>The length of the name that stands at this offset, or 0.</summary>
    public int LengthAt(string text, int at) =>
        RunLength(text, at, _longest) is var length && names.Contains(text.Substring(at, length)) ? length : 0;
}
