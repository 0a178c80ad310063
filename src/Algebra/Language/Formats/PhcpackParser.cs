using System.Globalization;

namespace Rootsmith.Language;

/// <summary>
/// Reads PHCpack's format: a line with the number of polynomials and perhaps that of the unknowns, then the polynomials, each ending
/// in a semicolon. The unknowns are the names in the order of their first use, and i or I is the imaginary unit.
/// </summary>
internal static class PhcpackParser
{
    // Two counts with generous spacing.
    private const int MaxHeaderLength = 200;

    private static readonly string[] Keywords = ["unknowns", "unknown", "parameters", "parameter", "for all", "forall"];

    /// <summary>
    /// The text up to the end of its last polynomial, or null when it is not in this format. What follows is free text, such as a title
    /// and lists of solutions, which the lexer must not see.
    /// </summary>
    public static string? Polynomials(string text)
    {
        var header = string.Concat(text.SkipWhile(Characters.IsSpace).Take(MaxHeaderLength).TakeWhile(c => !Characters.IsLineBreak(c)));
        var counts = Lexer.ReadLeniently(header);
        if (counts.Count is not (1 or 2) || !counts.TrueForAll(token => token.IsInteger) || Count(counts[0]) is not (> 0 and var left))
            return null;
        var end = 0;
        for (; end < text.Length && left > 0 && text[end] != ':'; end++)
            left -= text[end] == ';' ? 1 : 0;

        // A colon before that belongs to a declaration of the system language, or to the title of a file that lacks a polynomial.
        var head = text.Substring(0, end);
        return Array.Exists(Keywords, word => head.TrimEnd().EndsWith(word, StringComparison.OrdinalIgnoreCase)) ? null : head;
    }

    /// <param name="source">What <see cref="Polynomials"/> returned.</param>
    /// <param name="given">The unknowns, if the caller has given them.</param>
    public static SystemDefinition Parse(Source source, List<DeclaredVariable> given)
    {
        var start = source[1].StartsLine ? 1 : 2;
        var found = source.Outermost(start, source.Count).Count(at => source[at].Kind == TokenKind.Semicolon);
        if (found != Count(source[0]) && !source.Faults.HasErrors)
        {
            var message = $"In PHCpack's format, this is the number of polynomials, and each ends in ';'. This text has {found}. "
                + "Correct the count, or remove it and start with a line like 'unknowns: x, y'.";
            throw source.Error(ErrorIds.Syntax, message, 0);
        }

        var scope = new Scope(source, hasFunctions: false);
        given.ForEach(variable => scope.Declare(variable, scope.Unknowns, Scope.Outside));
        foreach (var at in Enumerable.Range(start, source.Count - start).Where(at => NameAdvice.IsNewVariable(source, scope, at)))
        {
            if (source[at].Text is "i" or "I")
                DefineImaginaryUnit(source, scope, at);
            else if (given.Count == 0)
                scope.DeclareUnknown(at);
        }

        // With one count, PHCpack expects a square system. That is only insisted on where i might have been meant as an unknown.
        var expected = Count(source[start - 1]);
        var isChecked = given.Count == 0 && (start == 2 || scope.Definitions.Count > 0);
        if (scope.Unknowns.Count == 0 || (isChecked && scope.Unknowns.Count != expected))
        {
            var message = $"This line announces {expected} unknowns, but the polynomials have {scope.Unknowns.Count}"
                + $"{(scope.Definitions.Count > 0 ? ", since i and I are the imaginary unit in PHCpack's format" : "")}. "
                + "Give the numbers of polynomials and of unknowns here.";
            throw source.Error(ErrorIds.InvalidDeclaration, message, start - 1);
        }

        return PolynomialList.Read(source, scope, start, TokenKind.Semicolon, characteristic: 0);
    }

    private static int Count(Token token) =>
        int.TryParse(token.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : 0;

    private static void DefineImaginaryUnit(Source source, Scope scope, int token)
    {
        scope.Declare(source[token].Text, token);
        scope.Definitions.Add(source[token].Text, new(0, [new(Operation.ImaginaryUnit, token)]));
    }
}
