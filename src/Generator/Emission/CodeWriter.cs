using System.Text;

namespace Rootsmith.Emission;

/// <summary>Writes indented C#, with the same line endings on every platform.</summary>
internal sealed class CodeWriter
{
    private const int Width = 120;

    private static readonly string Version = typeof(CodeWriter).Assembly.GetName().Version.ToString(3);

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _atBlockStart = true;

    /// <summary>The characters written so far.</summary>
    public int Length => _text.Length;

    /// <summary>A name or a formula as it may stand in a documentation comment.</summary>
    public static string Code(string text) => $"<c>{text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")}</c>";

    public void Line(string line)
    {
        _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
        _atBlockStart = false;
    }

    /// <summary>An empty line, except at the start of a block.</summary>
    public void Gap()
    {
        if (!_atBlockStart)
            Line("");
    }

    /// <summary>Starts a member.</summary>
    public void Summary(string text)
    {
        Gap();
        Line($"/// <summary>{text}</summary>");
    }

    /// <summary>Marks the next member of the user's type, so that analyzers and coverage tools leave it alone.</summary>
    public void MarkGenerated() => Line($"[global::System.CodeDom.Compiler.GeneratedCode(\"Rootsmith\", \"{Version}\")]");

    public void Indented(params IEnumerable<string> lines)
    {
        _depth++;
        foreach (string line in lines)
            Line(line);
        _depth--;
    }

    /// <summary>Items between an opening and a closing: on one line if they fit, else each on its own.</summary>
    public void List(string opening, IReadOnlyList<string> items, string separator, string closing)
    {
        string line = opening + string.Join(separator + " ", items) + closing;
        if ((4 * _depth) + line.Length <= Width || items.Count == 0)
        {
            Line(line);
            return;
        }

        Line(opening.TrimEnd());
        Indented(items.Select((item, i) => item + (i == items.Count - 1 ? closing : separator)));
    }

    public void Open()
    {
        Line("{");
        (_depth, _atBlockStart) = (_depth + 1, true);
    }

    public void Close()
    {
        _depth--;
        Line("}");
    }

    public override string ToString() => _text.ToString();
}
