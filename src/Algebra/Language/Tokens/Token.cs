namespace Rootsmith.Language;

internal enum TokenKind : byte
{
    End,

    /// <summary>A character or a bracket that has been reported as an error. The statement around it is skipped.</summary>
    Invalid,
    Number,
    Name,
    Open,
    Close,
    Comma,
    Semicolon,
    Colon,

    /// <summary>The two dots of 1..3.</summary>
    Range,

    /// <summary>&amp;&amp; between two statements.</summary>
    And,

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
/// <param name="Text">A number, a name, a bracket or the fraction bar // in its plain spelling; empty for the others.</param>
/// <param name="Start">Its offset in the text.</param>
/// <param name="End">The offset just after it.</param>
/// <param name="Indent">The width of the space before it when it is the first on its line, and otherwise -1.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End, int Indent)
{
    public bool StartsLine => Indent >= 0;

    public bool IsOperator => Kind >= TokenKind.Plus;

    public bool IsRelation => Kind >= TokenKind.Equal;

    public bool IsSign => Kind is TokenKind.Plus or TokenKind.Minus;

    /// <summary>Whether this is a number written with digits alone.</summary>
    public bool IsInteger => Kind == TokenKind.Number && Text.All(Characters.IsDigit);

    /// <summary>What this asks for, if it is the keyword of an objective.</summary>
    public ConditionKind? Objective => IsWord("minimize") || IsWord("minimise") ? ConditionKind.Minimum
        : IsWord("maximize") || IsWord("maximise") ? ConditionKind.Maximum
        : null;

    public bool IsWord(string keyword) => Kind == TokenKind.Name && Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);
}
