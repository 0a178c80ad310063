namespace Rootsmith.Language;

/// <summary>A text and its tokens, with its brackets paired. Later stages refer to a token by its index.</summary>
internal sealed class Source
{
    private readonly string _text;
    private readonly List<Token> _tokens;
    private readonly Dictionary<int, Bracket> _brackets = [];

    /// <param name="text">The text.</param>
    /// <param name="cancellation">Stops every stage that reads this source.</param>
    /// <param name="otherNames">Names that are declared outside the text.</param>
    /// <param name="verbatim">Names that the lexer must take as they stand.</param>
    public Source(string text, CancellationToken cancellation, IEnumerable<string>? otherNames = null, VerbatimNames? verbatim = null)
    {
        CheckLength(text);
        (_text, Cancellation) = (text, cancellation);
        var lexer = new Lexer(text, Faults, verbatim);
        _tokens = lexer.Read(cancellation);
        if (lexer.MayHaveFractions)
        {
            var names = _tokens.Where(token => token.Kind == TokenKind.Name).Select(token => token.Text);
            _tokens = new Lexer(text, Faults, verbatim, [.. names, .. otherNames ?? []]).Read(cancellation);
        }

        MatchBrackets();
    }

    public FaultLog Faults { get; } = new();

    public CancellationToken Cancellation { get; }

    public int Count => _tokens.Count;

    /// <summary>The count without a semicolon at the very end.</summary>
    public int EndOfExpressions => this[Count - 1].Kind == TokenKind.Semicolon ? Count - 1 : Count;

    /// <summary>Outside the text stands a token of the kind <see cref="TokenKind.End"/>.</summary>
    public Token this[int index] => (uint)index < Count ? _tokens[index] : new(TokenKind.End, "", _text.Length, _text.Length, 0);

    public static void CheckLength(string text)
    {
        if ((text ?? throw new ArgumentNullException(nameof(text))).Length > Limits.MaxTextLength)
            throw new LimitExceededException(ErrorIds.TextTooLong, $"The text is past the limit of {Limits.MaxTextLength} characters.");
    }

    public static SourceSpan Locate(string text, int start, int end)
    {
        var (line, lineStart) = (1, text is ['\uFEFF', ..] && start > 0 ? 1 : 0);
        for (var i = 0; i < start; i++)
        {
            if (Characters.IsLineBreak(text[i]) && !(text[i] == '\r' && i + 1 < text.Length && text[i + 1] == '\n'))
                (line, lineStart) = (line + 1, i + 1);
        }

        return new(start, end - start, line, start - lineStart + 1);
    }

    /// <summary>Shortens what would swamp a message.</summary>
    public static string Abridge(string text) => text.Length <= 40 ? text : text.Remove(36) + "...";

    public SourceSpan Span(int token) => Locate(_text, this[token].Start, this[token].End);

    /// <summary>The token as it was typed, in quotes.</summary>
    public string Quote(int token)
    {
        var (_, _, start, end, _) = this[token];
        return $"'{Abridge(_text.Substring(start, Math.Min(Math.Max(end - start, 1), _text.Length - start)))}'";
    }

    /// <summary>Whether nothing stands between the token and the one before it.</summary>
    public bool IsAttached(int token) => this[token - 1].End == this[token].Start;

    public InvalidInputException Error(string id, string message, int token) => new(id, message, Span(token));

    /// <summary>What the pair of brackets that opens at this token holds.</summary>
    public Bracket BracketAt(int open) => _brackets[open];

    /// <summary>The tokens from one index up to another, without those inside brackets and the closing brackets.</summary>
    public IEnumerable<int> Outermost(int start, int end)
    {
        for (var at = start; at < end; at = After(at))
            yield return at;
    }

    /// <summary>The index after a token, or for an opening bracket, after its partner.</summary>
    public int After(int token) => (this[token].Kind == TokenKind.Open ? _brackets[token].Close : token) + 1;

    public bool Has(TokenKind kind, int start, int end) => _tokens.FindIndex(start, end - start, token => token.Kind == kind) >= 0;

    private void MatchBrackets()
    {
        var open = new Stack<int>();
        for (var at = 0; at < Count; at++)
        {
            var token = _tokens[at];
            if (token.Kind == TokenKind.Open)
            {
                open.Push(at);
                _brackets[at] = new();
            }
            else if (token.Kind == TokenKind.Close)
            {
                Close(open, at);
            }
            else if (open.Count > 0 && token.Kind > TokenKind.Close)
            {
                _brackets[open.Peek()].Note(token);
            }

            if (open.Count > Limits.MaxNesting)
            {
                var message = $"Brackets are nested more than {Limits.MaxNesting} deep, which is the limit. Name inner parts with ':='.";
                throw new LimitExceededException(ErrorIds.NestingTooDeep, message, Span(at));
            }
        }

        foreach (var at in open)
            Unbalanced(at, $"This {Quote(at)} is never closed. Add its closing bracket.");
    }

    private void Close(Stack<int> open, int at)
    {
        if (open.Count == 0)
        {
            Unbalanced(at, $"This {Quote(at)} closes nothing. Remove it, or add its opening bracket.");
            return;
        }

        var opening = open.Pop();
        _brackets[opening].Close = at;
        var closing = ")]}"["([{".IndexOf(_tokens[opening].Text[0])];
        if (_tokens[at].Text[0] != closing)
            Unbalanced(at, $"The open {Quote(opening)} needs '{closing}' here, not {Quote(at)}.");
    }

    private void Unbalanced(int at, string message)
    {
        Faults.Add(Error(ErrorIds.UnbalancedBracket, message, at));
        _tokens[at] = _tokens[at] with { Kind = TokenKind.Invalid };
    }
}
