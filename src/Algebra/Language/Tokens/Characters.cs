using System.Globalization;

namespace Rootsmith.Language;

/// <summary>The characters of the language, in the forms that keyboards and typeset pages give them.</summary>
internal static class Characters
{
    /// <summary>The ASCII character that this one stands for, or itself.</summary>
    public static char Plain(char c) => c switch
    {
        < '\u0080' => c,
        '−' or (>= '\u2010' and <= '\u2015') or '\uFE63' => '-',
        '·' or '×' or '⋅' or '∙' or '∗' or '•' or '⨯' => '*',
        '÷' or '∕' or '⁄' => '/',
        'ˆ' => '^',
        '′' or '’' => '\'',

        // The full-width forms of East Asian text are ASCII, shifted.
        >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
        _ => c,
    };

    public static bool IsLineBreak(char c) => c is '\n' or '\r' or '\u0085' or '\u2028' or '\u2029';

    /// <summary>Includes the invisible characters that come along from web pages.</summary>
    public static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is (>= '\u200B' and <= '\u200F') or '\u2060' or '\u2062' or '\uFEFF';

    public static bool IsDigit(char c) => c is >= '0' and <= '9';

    public static bool IsSubscript(char c) => c is (>= '₀' and <= '₉') or (>= 'ₐ' and <= 'ₜ') or (>= 'ᵢ' and <= 'ᵪ') or 'ⱼ';

    /// <summary>The value of a superscript digit, or -1.</summary>
    public static int Superscript(char c) => "⁰¹²³⁴⁵⁶⁷⁸⁹".IndexOf(c);

    /// <summary>Leaves out modifier letters, so that xⁿ is not taken for a name.</summary>
    public static bool IsLetter(string text, int at) => at < text.Length && CharUnicodeInfo.GetUnicodeCategory(text, at)
        is UnicodeCategory.LowercaseLetter or UnicodeCategory.UppercaseLetter or UnicodeCategory.OtherLetter;

    public static bool IsAccent(char c) =>
        c >= '\u0300' && char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
