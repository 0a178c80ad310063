using System.Globalization;
using Rootsmith.Modular;

namespace Rootsmith.Language;

/// <summary>Reads msolve's input format: a line of names, a line with the characteristic, then polynomials separated by commas.</summary>
internal static class MsolveParser
{
    /// <summary>The system language cannot start with a line of bare names, and has a colon in each declaration.</summary>
    public static bool Recognises(Source source) =>
        EndOfNames(source) is > 0 and var end && source[end].StartsLine && !source.Has(TokenKind.Colon, end, source.Count);

    public static bool HasCharacteristic(Source source) =>
        EndOfNames(source) is var end && source[end].Kind == TokenKind.Number && source[end + 1].StartsLine;

    public static SystemDefinition Parse(Source source)
    {
        var (scope, end) = (new Scope(source, hasFunctions: false), EndOfNames(source));
        for (var at = 0; at < end; at += 2)
            scope.DeclareUnknown(at);
        return PolynomialList.Read(source, scope, end + 1, TokenKind.Comma, ReadCharacteristic(source, end));
    }

    /// <summary>
    /// msolve takes almost any text between the commas of its first line as a name. These are the ones that the lexer would take apart,
    /// such as x(1) and $y; null if there are none, or the text does not start like such a file.
    /// </summary>
    public static VerbatimNames? UnusualNames(string text)
    {
        var (items, at) = (new List<string>(), SkipSpaces(text, 0));
        while (at < text.Length && !"([{#.".Contains(text[at]) && !Characters.IsDigit(text[at]) && items.Count <= Limits.MaxVariables)
        {
            items.Add(text.Substring(at, VerbatimNames.RunLength(text, at, text.Length)));
            at = SkipSpaces(text, at + items[items.Count - 1].Length);
            if (at == text.Length || text[at] != ',')
                break;
            at = SkipSpaces(text, at + 1);
        }

        if (at == text.Length || !Characters.IsDigit(text[at]) || items.Contains(""))
            return null;

        // In 'y#comment', the # starts a comment, unless the polynomials spell the name so too.
        HashSet<string> unusual = [.. items.Where(item => Lexer.ReadLeniently(item) is not [{ Kind: TokenKind.Name } name]
            || (name.End < item.Length && text.IndexOf(item, at, StringComparison.Ordinal) >= 0))];
        return unusual.Count == 0 ? null : new(unusual);
    }

    private static int SkipSpaces(string text, int at)
    {
        while (at < text.Length && Characters.IsSpace(text[at]))
            at++;
        return at;
    }

    private static int EndOfNames(Source source)
    {
        var end = 0;
        while (source[end].Kind == TokenKind.Name && source[end + 1].Kind == TokenKind.Comma)
            end += 2;
        return source[end].Kind == TokenKind.Name ? end + 1 : end;
    }

    private static uint ReadCharacteristic(Source source, int token)
    {
        if (!HasCharacteristic(source))
        {
            const string Message = "In msolve's format, a line with the characteristic (0 or a prime) follows the names. "
                + "In the system language, write 'unknowns:' before them.";
            throw source.Error(ErrorIds.InvalidCharacteristic, Message, token);
        }

        var fits = int.TryParse(source[token].Text, NumberStyles.None, CultureInfo.InvariantCulture, out var value);
        if (fits && (value == 0 || Primes.IsPrime((uint)value)))
            return (uint)value;
        var message = $"The characteristic is 0 or a prime below 2^31, not {source.Quote(token)}.";
        throw source.Error(ErrorIds.InvalidCharacteristic, message, token);
    }
}
