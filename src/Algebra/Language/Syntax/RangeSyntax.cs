namespace Rootsmith.Language;

/// <summary>An item of a 'for all' line that has relations, such as 1 &lt;= m &lt;= 2 or w &gt; 0.</summary>
/// <param name="Variable">It may be a matrix, whose entries then all have the range.</param>
/// <param name="Token">That of its name.</param>
/// <param name="Ends">For each end, its tokens, whether it is the upper one, and whether it is included.</param>
internal sealed record RangeSyntax(DeclaredVariable Variable, int Token, (int Start, int End, bool IsUpper, bool IsIncluded)[] Ends)
{
    /// <summary>Reads the item that starts here, and moves past it; or returns null if the item has no relation.</summary>
    public static RangeSyntax? Read(Source source, ref int at)
    {
        var (start, end, relations) = (at, at, new List<int>());
        do
        {
            if (source[end].IsRelation)
                relations.Add(end);
            end = source.After(end);
        }
        while (!source[end].StartsLine && source[end].Kind is not (TokenKind.Comma or TokenKind.Semicolon or TokenKind.End));
        if (relations.Count == 0)
            return null;

        // With one relation, the variable is the side that starts with a name.
        var token = relations.Count == 1 && source[start].Kind == TokenKind.Name ? start : relations[0] + 1;
        var next = token;
        var variable = source[token].Kind == TokenKind.Name && token < end ? DeclaredVariable.Read(source, ref next) : null;
        if (variable is null || relations.Count > 2 || next != relations.Append(end).First(position => position > token)
            || Math.Abs(relations.Sum(relation => Symbols.Direction(source[relation].Kind))) != relations.Count)
        {
            const string Message = "A range has one name between numbers, as in 'for all: 1 <= m <= 2', or one end, as in 'w > 0'.";
            throw source.Error(ErrorIds.InvalidForAll, Message, start);
        }

        at = end;
        return new(variable, token, [.. relations.Select(relation =>
        {
            var (kind, isBefore) = (source[relation].Kind, relation < token);
            return (isBefore ? start : relation + 1, isBefore ? relation : end,
                isBefore != kind is TokenKind.Less or TokenKind.LessOrEqual, kind is TokenKind.LessOrEqual or TokenKind.GreaterOrEqual);
        })]);
    }
}
