namespace Rootsmith.Language;

internal enum TokenKind : byte
{
    End,
    Number,
    Name,
    Open,
    Close,
    Comma,
    Semicolon,
    Colon,

    // The operators, which join lines.
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Define,

    // The relations, which are operators too.
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// <param name="Kind">What it is.</param>
/// <param name="Text">A number, name or bracket in its plain spelling; empty for the others.</param>
/// <param name="Start">Its offset in the text.</param>
/// <param name="End">The offset just after it.</param>
/// <param name="Indent">The width of the space before it when it is the first on its line, and otherwise -1.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End, int Indent)
{
    public bool StartsLine => Indent >= 0;

    public bool IsOperator => Kind >= TokenKind.Plus;

    public bool IsWord(string keyword) => Kind == TokenKind.Name && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);
}
