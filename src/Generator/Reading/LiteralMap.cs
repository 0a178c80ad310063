using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Rootsmith.Language;

namespace Rootsmith.Reading;

/// <summary>Maps the characters of a constant string back to the source that spells them.</summary>
internal static class LiteralMap
{
    /// <summary>
    /// The source of a stretch of <paramref name="value"/>; null unless literals in the expression spell all of the value.
    /// </summary>
    public static TextSpan? Locate(ExpressionSyntax expression, string value, SourceSpan span)
    {
        SyntaxToken[] literals = [.. expression.DescendantTokens().Where(token => token.Parent.IsKind(SyntaxKind.StringLiteralExpression))];
        string spelled = string.Concat(literals.Select(token => token.ValueText));
        if (value.Length == 0 || spelled != value || literals.Any(token => token.ContainsDiagnostics))
            return null;

        // A fault at the very end of the text is shown on its last character.
        TextSpan[] sources = [.. literals
            .SelectMany(token => Characters(token).Take(token.ValueText.Length)
                .Select(at => new TextSpan(token.SpanStart + at.Start, at.Length)))
            .Skip(Math.Min(span.Start, value.Length - 1))
            .Take(Math.Max(span.Length, 1))];
        return sources is [var first, ..] ? TextSpan.FromBounds(first.Start, sources[sources.Length - 1].End) : null;
    }

    // The source of each character of a literal. The list may go on into the closing quotes, and the caller cuts it to length.
    private static IEnumerable<TextSpan> Characters(SyntaxToken token) => token.Kind() switch
    {
        SyntaxKind.MultiLineRawStringLiteralToken => Indented(SourceText.From(token.Text)),
        SyntaxKind.SingleLineRawStringLiteralToken => Plain(token.Text.TakeWhile(c => c == '"').Count(), token.Text.Length),
        _ => token.Text[0] == '@' ? Verbatim(token.Text) : Escaped(token.Text),
    };

    private static IEnumerable<TextSpan> Plain(int start, int end) =>
        Enumerable.Range(start, end - start).Select(at => new TextSpan(at, 1));

    private static IEnumerable<TextSpan> Indented(SourceText text)
    {
        int indent = text.Lines[text.Lines.Count - 1].ToString().IndexOf('"');
        return text.Lines.Skip(1).SelectMany(line => Plain(Math.Min(line.Start + indent, line.End), line.EndIncludingLineBreak));
    }

    private static IEnumerable<TextSpan> Verbatim(string text)
    {
        for (int at = 2, length; at < text.Length; at += length)
            yield return new TextSpan(at, length = text[at] == '"' ? 2 : 1);
    }

    private static IEnumerable<TextSpan> Escaped(string text)
    {
        for (int at = 1, length; at < text.Length - 1; at += length)
        {
            // \u has 4 hexadecimal digits, \U has 8, and \x up to 4.
            length = text[at] != '\\' ? 1 : text[at + 1] switch
            {
                'u' => 6,
                'U' => 10,
                'x' => 2 + text.Substring(at + 2, Math.Min(4, text.Length - at - 2)).TakeWhile(Uri.IsHexDigit).Count(),
                _ => 2,
            };
            yield return new TextSpan(at, length);

            // Past U+FFFF, one escape spells a surrogate pair.
            if (length == 10 && text.Substring(at + 2, 4) != "0000")
                yield return new TextSpan(at, length);
        }
    }
}
