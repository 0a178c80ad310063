namespace Rootsmith.Language;

/// <summary>Takes apart the lists in which other programs print a system: [a, b], {a == 0, b == 0} and a == 0 &amp;&amp; b == 0.</summary>
internal static class StatementLists
{
    // Julia prints the type of the items before a list.
    private static readonly string[] ItemTypes = ["Any", "Num", "Equation", "Expression", "QQMPolyRingElem", "ZZMPolyRingElem"];

    /// <summary>The items of a statement, in order. A statement that is no list is its own only item.</summary>
    public static IEnumerable<Statement> Items(Source source, Scope scope, Statement statement)
    {
        if (statement.IsDefinition || statement.Objective is not null)
        {
            yield return statement;
            yield break;
        }

        var pending = new Stack<Statement>([statement]);
        while (pending.Count > 0)
        {
            var item = pending.Pop();
            var parts = Split(source, scope, item);
            if (parts is [var whole] && whole == item)
                yield return item;
            else
                Enumerable.Reverse(parts).ToList().ForEach(pending.Push);
        }
    }

    private static List<Statement> Split(Source source, Scope scope, Statement item)
    {
        var (start, end, _) = item;
        var open = ItemTypes.Contains(source[start].Text) && !scope.IsDeclared(source[start].Text) ? start + 1 : start;
        var isList = open < end && source[open].Kind == TokenKind.Open && source.After(open) == end
            && (open > start || IsList(source, scope, open));
        if (isList)
            (start, end) = (open + 1, end - 1);

        var parts = new List<Statement>();
        foreach (var at in source.Outermost(start, end).Where(at => IsSeparator(source, scope, at)))
        {
            parts.Add(new(start, at, false));
            start = at + 1;
        }

        // A list may have a comma after its last item.
        if (start < end || parts.Count == 0 || source[end - 1].Kind is not (TokenKind.Comma or TokenKind.Semicolon))
            parts.Add(new(start, end, false));

        // Programs print lists of polynomials such as [x-1,2*y] without spaces, so only other lists are checked for decimal commas.
        if (isList && (source[open].Text == "(" || source.BracketAt(open).HasStatements))
            LayoutChecks.CheckCommas(source, parts);
        return parts;
    }

    /// <summary>With semicolons and no relation, brackets hold a matrix, which as a statement equals 0.</summary>
    private static bool IsList(Source source, Scope scope, int open) =>
        source.BracketAt(open) is { HasStatements: true } or { HasSeparator: true, HasSemicolon: false }
        || scope.BuiltinAt(open + 1)?.IsStatement() == true;

    private static bool IsSeparator(Source source, Scope scope, int token) =>
        source[token].Kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.And
        || (source[token].Text == "and" && !scope.IsDeclared("and"));
}
