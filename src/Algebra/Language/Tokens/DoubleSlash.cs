namespace Rootsmith.Language;

/// <summary>
/// Decides what // means after an operand. Here it starts a comment, but Julia writes the fraction 3/4 as 3//4. It is a fraction bar
/// when it touches an operand and a whole number that no words follow, or when a bracket closes after it, as in (3 // 4)*x.
/// </summary>
/// <param name="text">The text.</param>
/// <param name="start">The offset of the two slashes.</param>
/// <param name="before">The tokens so far. The last is an operand on the same line.</param>
/// <param name="names">The names that occur outside comments.</param>
internal sealed class DoubleSlash(string text, int start, List<Token> before, HashSet<string> names)
{
    // Enough to tell a formula from words. Without a bound, a long line with many fractions would take quadratic time.
    private const int Lookahead = 200;

    /// <summary>Records an error where both readings are likely, and a warning where a fraction is possible but less likely.</summary>
    public bool IsFractionBar(FaultLog faults)
    {
        var (left, rest) = (before[before.Count - 1], RestOfLine());
        if (rest.Count == 0 || IsInDeclaration() || HasSecondRelation(rest))
            return false;
        bool touchesLeft = left.End == start, touchesRight = rest[0].Start == 0;
        var number = rest is [{ Kind: TokenKind.Minus }, _, ..] ? 1 : 0;
        if (rest[number].Kind != TokenKind.Number)
        {
            if (touchesLeft && touchesRight && !rest[0].IsOperator && HasName(rest) && IsFormula(rest))
                faults.Add(new(ErrorIds.AmbiguousNotation, BothReadings(rest), Span()));
            return false;
        }

        // Julia takes no decimals in a fraction, and its formatters put a space on both sides or on neither.
        if (StartsWords(rest, number + 1) || touchesLeft != touchesRight
            || !rest[number].IsInteger || (left.Kind == TokenKind.Number && !left.IsInteger))
        {
            return false;
        }

        if (touchesLeft || (ClosesBracket(rest) && LineHasOpenBracket()))
            return true;
        if (!IsFormula(rest))
            return false;
        if (HasName(rest) || rest.Exists(token => token.IsRelation))
            faults.Add(new(ErrorIds.AmbiguousNotation, BothReadings(rest), Span()));
        else if (faults.WantsWarnings)
            faults.Warn(ErrorIds.DoubtfulReading, "This is read as a comment. " + BothReadings(rest), Span());
        return false;
    }

    private static bool HasName(List<Token> tokens) => tokens.Exists(token => token.Kind == TokenKind.Name);

    private static TokenKind? FirstRelation(IEnumerable<Token> tokens) => tokens
        .TakeWhile(token => token.Kind is not (TokenKind.Comma or TokenKind.Semicolon or TokenKind.And) && token.Text != "and")
        .Where(token => token.IsRelation)
        .Select(token => (TokenKind?)token.Kind)
        .FirstOrDefault();

    private static bool ClosesBracket(List<Token> tokens) => HasUnpaired(tokens, TokenKind.Close, TokenKind.Open);

    private static bool HasUnpaired(IEnumerable<Token> tokens, TokenKind bracket, TokenKind partner)
    {
        var depth = 0;
        return tokens.Any(token => (depth += token.Kind == partner ? 1 : token.Kind == bracket ? -1 : 0) < 0);
    }

    private SourceSpan Span() => Source.Locate(text, start, start + 2);

    private string BothReadings(List<Token> rest)
    {
        var shown = Source.Abridge(text.Substring(start + 2, rest[rest.Count - 1].End).Trim());
        return $"// may start a comment or be a fraction bar. Write '/{shown}' to divide, or '# {shown}' for a comment.";
    }

    /// <summary>The tokens up to the end of the line or the next // or #. Their offsets count from just after the slashes.</summary>
    private List<Token> RestOfLine()
    {
        var end = start + 2;
        while (end < text.Length && end - start < Lookahead && !Characters.IsLineBreak(text[end]))
            end++;
        return Lexer.ReadLeniently(text.Substring(start + 2, end - start - 2));
    }

    /// <summary>Whether the number before this position opens a remark, as in '2 roots', '2nd', '1: circle' or '1) circle'.</summary>
    private bool StartsWords(List<Token> rest, int at) => at < rest.Count && rest[at].Kind switch
    {
        TokenKind.Name => !names.Contains(rest[at].Text) || (at + 1 < rest.Count && IsWord(rest[at + 1])),
        TokenKind.Close => !LineHasOpenBracket() && at + 1 < rest.Count && IsWord(rest[at + 1]),
        TokenKind.Colon or TokenKind.Invalid => true,
        _ => false,
    };

    private bool IsWord(Token token) => token.Kind == TokenKind.Name && !names.Contains(token.Text);

    private bool IsFormula(List<Token> rest) =>
        !rest.Exists(token => IsWord(token) || token.Kind is TokenKind.Invalid or TokenKind.Colon or TokenKind.Define);

    /// <summary>Whether reading on would give one statement two relations that are no chain, as in 'x = 2 // 2x = 4'.</summary>
    private bool HasSecondRelation(List<Token> rest) =>
        FirstRelation(LineBackwards()) is { } first && FirstRelation(rest) is { } second
        && Symbols.Direction(first) * Symbols.Direction(second) != 1;

    // An objective and the end of a range are formulas.
    private bool IsInDeclaration() => LineBackwards().FirstOrDefault().Kind != TokenKind.Number && LineBackwards()
        .TakeWhile(token => token.Kind != TokenKind.Semicolon)
        .SkipWhile(token => token.Kind != TokenKind.Colon).Take(2).ToList() is [_, ..] heading
        && heading[heading.Count - 1].Objective is null;

    private bool LineHasOpenBracket() => HasUnpaired(LineBackwards(), TokenKind.Open, TokenKind.Close);

    private IEnumerable<Token> LineBackwards()
    {
        for (var at = before.Count - 1; at >= Math.Max(0, before.Count - Lookahead); at--)
        {
            yield return before[at];
            if (before[at].StartsLine)
                yield break;
        }
    }
}
