namespace Rootsmith.Language;

// A line in brackets that starts with a sign. It may be the rest of the entry above, or a new row as in MATLAB:
//     [0, 1
//      - 2, -3]     is [0, 1 - 2, -3], or [0, 1; -2, -3].
internal sealed partial class ExpressionParser
{
    private bool? _mentionsMatrix;

    /// <summary>Whether a matrix stands anywhere among this parser's tokens, by name or written out.</summary>
    public bool MentionsMatrix => _mentionsMatrix ??= HasMatrix(_start, end);

    /// <summary>
    /// Refuses the line if both readings are possible. Where the text speaks for a wrapped entry, as semicolons between the rows do, it is
    /// read so, and gets a warning if rows would fit too.
    /// </summary>
    private void CheckLineWithSign(bool looksLikeEntry)
    {
        if (!looksLikeEntry && (_group.HasLineWithSign || _group.Bracket == None || _group.Callee != None))
            return;
        _group.HasLineWithSign = true;
        var (open, close) = (_group.Bracket, source.After(_group.Bracket) - 1);
        var isGroup = _group.Matrix is null;
        if (isGroup && (source[open].Text != "[" || !scope.HasFunctions))
            return;

        // Blocks have any width, so counting the entries cannot rule rows out.
        var rowsFit = LinesMakeEqualRows(open, close);
        var isRefused = isGroup ? MayBeColumn(open, close) : !HasMarkedRows(open, close) && (rowsFit || HasMatrix(open + 1, close));
        var readings = $"To start a row, end the line above with ';'. To continue the entry, move the {source.Quote(At)} to the end of "
            + "that line.";
        if (looksLikeEntry || isRefused)
            throw Ambiguous("This line may be a new row, or the rest of the entry above. " + readings);
        if (rowsFit && source.Faults.WantsWarnings)
            source.Faults.Warn(ErrorIds.DoubtfulReading, "This is read as the rest of the entry above. " + readings, source.Span(At));
    }

    /// <summary>Whether semicolons stand between the rows, or these brackets hold one row of [[a, b], [c, d]].</summary>
    private bool HasMarkedRows(int open, int close) =>
        source.Outermost(open + 1, close - 1).Any(at => source[at].Kind == TokenKind.Semicolon)
        || (_outer.Peek() is { Matrix: { IsNested: true } list } outer && list.EntryStart == open
            && source[close + 1].Kind is TokenKind.Comma or TokenKind.Close && !source.BracketAt(outer.Bracket).HasSemicolon);

    /// <summary>Whether cutting at some of the line breaks, one of them before a sign, gives rows with equally many entries.</summary>
    private bool LinesMakeEqualRows(int open, int close)
    {
        // For each entry at which a row could end, the entry that the next row would start with. A sign cuts its own entry in two.
        Dictionary<int, int> nextRow = [];
        var (entries, hasComma) = (1, false);
        foreach (var at in source.Outermost(open + 1, close))
        {
            var kind = source[at].Kind;
            if (StartsLineWithSign(at))
                nextRow[entries] = entries;
            if (kind is not (TokenKind.Comma or TokenKind.Semicolon) || at + 1 == close)
                continue;
            if ((kind == TokenKind.Semicolon || source[at + 1].StartsLine) && !nextRow.ContainsKey(entries))
                nextRow[entries] = entries + 1;
            (entries, hasComma) = (entries + 1, hasComma || kind == TokenKind.Comma);
        }

        return !hasComma || nextRow.Keys.Any(width => width > 1 && Fits(width));

        bool Fits(int width)
        {
            var (last, cutsEntry) = (width, false);
            while (last < entries && nextRow.TryGetValue(last, out var first))
                (last, cutsEntry) = (first + width - 1, cutsEntry || first == last);
            return last == entries && cutsEntry;
        }
    }

    /// <summary>
    /// Square brackets without a separator also group a sum, as in y = 2*[a + b - c]. They may be a column where other matrices are
    /// near, where they are a whole statement or definition, and in a definition that has one term to a line.
    /// </summary>
    private bool MayBeColumn(int open, int close)
    {
        var restFitsAnyShape = close + 1 == end || (source[close + 1].IsRelation && source[close + 2].Text is "0" or "[");
        return MentionsMatrix
            || (open == _start && restFitsAnyShape)
            || (arguments is not null && !source.Outermost(open + 1, close).Any(at => JoinsTerms(at) && !source[at].StartsLine));
    }

    private bool StartsLineWithSign(int token) => source[token].StartsLine && JoinsTerms(token);

    private bool JoinsTerms(int token) =>
        source[token].IsSign && source[token - 1].Kind is TokenKind.Number or TokenKind.Name or TokenKind.Close;

    private bool HasMatrix(int from, int to) => Enumerable.Range(from, to - from).Any(at => source[at] switch
    {
        { Kind: TokenKind.Open, Text: not "(" } => source.BracketAt(at).HasSeparator,
        { Kind: TokenKind.Name, Text: var name } => scope.Matrices.ContainsKey(name) || scope.BuiltinAt(at) == Builtin.Eye
            || (scope.Definitions.TryGetValue(name, out var definition) && definition.MentionsMatrix),
        _ => false,
    });
}
