namespace Rootsmith.Language;

/// <summary>A pair of brackets, and what stands in it outside any inner pair. That tells a group from a matrix or a list.</summary>
internal sealed class Bracket
{
    /// <summary>The index of the closing token.</summary>
    public int Close { get; set; }

    /// <summary>Whether it has a comma or a semicolon.</summary>
    public bool HasSeparator { get; private set; }

    public bool HasSemicolon { get; private set; }

    public bool HasRange { get; private set; }

    /// <summary>Whether it has a relation or &amp;&amp;, which no expression has.</summary>
    public bool HasStatements { get; private set; }

    public void Note(Token token)
    {
        HasSemicolon |= token.Kind == TokenKind.Semicolon;
        HasSeparator |= token.Kind is TokenKind.Comma or TokenKind.Semicolon;
        HasRange |= token.Kind == TokenKind.Range;
        HasStatements |= token.IsRelation || token.Kind == TokenKind.And;
    }
}
