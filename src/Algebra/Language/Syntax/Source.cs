namespace Rootsmith.Language;

/// <summary>A text and its tokens, whose brackets are known to match. Later stages refer to a token by its index.</summary>
internal sealed class Source
{
    private readonly string _text;
    private readonly List<Token> _tokens;

    public Source(string text, CancellationToken cancellation)
    {
        _text = text ?? throw new ArgumentNullException(nameof(text));
        if (text.Length > Limits.MaxTextLength)
            throw new LimitExceededException(ErrorIds.TextTooLong, $"The text is past the limit of {Limits.MaxTextLength} characters.");
        _tokens = new Lexer(text).Read(cancellation);
        Cancellation = cancellation;
        MatchBrackets();
    }

    public CancellationToken Cancellation { get; }

    public int Count => _tokens.Count;

    /// <summary>The count without a semicolon at the very end.</summary>
    public int EndOfExpressions => this[Count - 1].Kind == TokenKind.Semicolon ? Count - 1 : Count;

    /// <summary>Outside the text stands a token of the kind <see cref="TokenKind.End"/>.</summary>
    public Token this[int index] => (uint)index < Count ? _tokens[index] : new(TokenKind.End, "", _text.Length, _text.Length, 0);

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

    private void MatchBrackets()
    {
        var open = new Stack<int>();
        for (var at = 0; at < Count; at++)
        {
            if (_tokens[at].Kind == TokenKind.Open)
                open.Push(at);
            if (open.Count > Limits.MaxNesting)
            {
                var message = $"Brackets are nested more than {Limits.MaxNesting} deep, which is the limit. Name inner parts with ':='.";
                throw new LimitExceededException(ErrorIds.NestingTooDeep, message, Span(at));
            }

            if (_tokens[at].Kind != TokenKind.Close)
                continue;
            if (open.Count == 0)
                throw Error(ErrorIds.UnbalancedBracket, $"This {Quote(at)} closes nothing. Remove it, or add its opening bracket.", at);
            var opening = open.Pop();
            var closing = ")]}"["([{".IndexOf(_tokens[opening].Text[0])];
            if (_tokens[at].Text[0] != closing)
                throw Error(ErrorIds.UnbalancedBracket, $"The open {Quote(opening)} needs '{closing}' here, not {Quote(at)}.", at);
        }

        if (open.Count > 0)
            throw Error(ErrorIds.UnbalancedBracket, $"This {Quote(open.Peek())} is never closed. Add its closing bracket.", open.Peek());
    }
}
