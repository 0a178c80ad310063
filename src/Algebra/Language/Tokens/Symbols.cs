using System.Globalization;

namespace Rootsmith.Language;

/// <summary>The punctuation of the language, and advice for the punctuation it lacks.</summary>
internal static class Symbols
{
    /// <summary>The symbol that starts with these characters and its length, which is 0 when there is none.</summary>
    public static (TokenKind Kind, int Length) Match(char first, char second) => (first, second) switch
    {
        ('*', '*') => (TokenKind.Power, 2),
        (':', '=') => (TokenKind.Define, 2),
        ('=', '=') => (TokenKind.Equal, 2),
        ('!', '=') or ('<', '>') => (TokenKind.NotEqual, 2),
        ('<', '=') => (TokenKind.LessOrEqual, 2),
        ('>', '=') => (TokenKind.GreaterOrEqual, 2),
        ('.', '.') => (TokenKind.Range, 2),
        ('&', '&') => (TokenKind.And, 2),
        ('=', '<' or '>') or ('/', '*') or ('~', '=') => (TokenKind.End, 0),
        ('&' or '∧', _) => (TokenKind.And, 1),
        ('+', _) => (TokenKind.Plus, 1),
        ('-', _) => (TokenKind.Minus, 1),
        ('*', _) => (TokenKind.Times, 1),
        ('/', _) => (TokenKind.Divide, 1),
        ('^', _) => (TokenKind.Power, 1),
        ('(' or '[' or '{', _) => (TokenKind.Open, 1),
        (')' or ']' or '}', _) => (TokenKind.Close, 1),
        (',', _) => (TokenKind.Comma, 1),
        (';', _) => (TokenKind.Semicolon, 1),
        (':', _) => (TokenKind.Colon, 1),
        ('≔', _) => (TokenKind.Define, 1),
        ('=' or '~', _) => (TokenKind.Equal, 1),
        ('≠', _) => (TokenKind.NotEqual, 1),
        ('<', _) => (TokenKind.Less, 1),
        ('>', _) => (TokenKind.Greater, 1),
        ('≤' or '⩽' or '≦', _) => (TokenKind.LessOrEqual, 1),
        ('≥' or '⩾' or '≧', _) => (TokenKind.GreaterOrEqual, 1),
        ('√', _) => (TokenKind.Name, 1),
        _ => (TokenKind.End, 0),
    };

    /// <summary>-1 for &lt; and &lt;=, 1 for &gt; and &gt;=, and otherwise 0.</summary>
    public static int Direction(TokenKind relation) => relation switch
    {
        TokenKind.Less or TokenKind.LessOrEqual => -1,
        TokenKind.Greater or TokenKind.GreaterOrEqual => 1,
        _ => 0,
    };

    /// <summary>The message for a character that starts no token.</summary>
    public static string Explain(string text, int at)
    {
        var c = text[at];
        var paired = char.IsSurrogatePair(text, at);
        var code = "U+" + (paired ? char.ConvertToUtf32(text, at) : c).ToString("X4", CultureInfo.InvariantCulture);
        var shown = char.IsControl(c) || char.IsSurrogate(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format
            ? code
            : c < 0x80 ? $"'{c}'" : $"'{c}' ({code})";
        return $"The character {shown} cannot be used here. " + Characters.Plain(c) switch
        {
            '=' => "Write inequalities as <= and >=.",
            '~' => "Write != for 'not equal', or = for an equation.",
            '!' => "Write != for 'not equal', and a factorial as its value.",
            '\'' => "Write transpose(A) for a transposed matrix.",
            '@' => "Write * for a product, also of matrices.",
            '/' or '%' => "Comments start with # or //.",
            '.' or '…' => "Write plain *, / and ^, and write out every item of a list.",
            '|' => "Write sqrt(x^2) for an absolute value, and p*q = 0 for 'p = 0 or q = 0'.",
            '±' or '∓' => "Declare an unknown s with s^2 = 1, and multiply by it.",
            '\\' or '$' => "LaTeX is not read, and a long line goes on when it ends in an operator.",
            '\0' or '\uFFFD' => "The file is not text in a known encoding: save it as UTF-8.",
            (>= '¼' and <= '¾') or (>= '⅐' and <= '⅞') => "Write a fraction as in (1/2).",
            _ => "Expressions are made of numbers, names, brackets and + - * / ^.",
        };
    }
}
