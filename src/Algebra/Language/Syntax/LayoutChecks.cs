namespace Rootsmith.Language;

/// <summary>
/// Finds text that the rules would read as one system where its author may well have meant another: a wrapped line that looks like
/// two equations, a count that looks like an equation, and a decimal comma that looks like a separator.
/// </summary>
internal static class LayoutChecks
{
    /// <summary>Checks the statements of a system, after its lists have been taken apart.</summary>
    public static void Check(Source source, Scope scope, List<Statement> statements)
    {
        List<Statement> equations = [.. statements.Where(statement => !statement.IsDefinition && !IsCondition(source, scope, statement))];
        CheckCounts(source, equations);
        CheckWrappedLines(source, scope, statements, equations.Count);
    }

    /// <summary>Whether this comma stands between two numbers with no space, as in 1,5.</summary>
    public static bool MayBeDecimalComma(Source source, int comma) =>
        source[comma].Kind == TokenKind.Comma && source[comma - 1].Kind == TokenKind.Number && source[comma + 1].Kind == TokenKind.Number
        && source.IsAttached(comma) && source.IsAttached(comma + 1);

    public static string DecimalAdvice(Source source, int comma)
    {
        // Three digits after the comma may also be a group of thousands.
        string whole = Source.Abridge(source[comma - 1].Text), rest = Source.Abridge(source[comma + 1].Text);
        return $"Write {whole}.{rest}{(rest.Length == 3 ? $" or {whole}{rest}" : "")} for the number {whole},{rest}";
    }

    /// <summary>In 'x = 0,5*y = 1' the comma separates, since an equation has one relation. In 'x = 0,5*y' it may be either.</summary>
    public static void CheckCommas(Source source, List<Statement> statements)
    {
        foreach (var (left, right) in Neighbours(statements))
        {
            if (right.Start == left.End + 1 && MayBeDecimalComma(source, left.End)
                && (CouldBeOne(source, left, right) || CouldBeChain([.. Relations(source, left), .. Relations(source, right)])))
            {
                var message = $"This comma may be part of a number, or end a statement. {DecimalAdvice(source, left.End)}; "
                    + "for two statements, put a space after the comma.";
                source.Faults.Add(source.Error(ErrorIds.InvalidNumber, message, left.End));
            }
        }
    }

    private static IEnumerable<(Statement Left, Statement Right)> Neighbours(List<Statement> statements) =>
        statements.Zip(statements.Skip(1), (left, right) => (left, right));

    private static IEnumerable<TokenKind> Relations(Source source, Statement statement) => source.Outermost(statement.Start, statement.End)
        .Select(at => source[at].Kind)
        .Where(kind => kind >= TokenKind.Define);

    private static bool IsCondition(Source source, Scope scope, Statement statement) =>
        Relations(source, statement).Any(kind => kind != TokenKind.Equal) || scope.BuiltinAt(statement.Start) > Builtin.Eq;

    private static bool CouldBeOne(Source source, Statement left, Statement right) =>
        !Relations(source, left).Any() || !Relations(source, right).Any();

    private static bool CouldBeChain(List<TokenKind> relations) => Math.Abs(relations.Sum(Symbols.Direction)) == relations.Count;

    /// <summary>
    /// Nobody means 2 = 0. A lone 1 may be meant, as the ideal with no zeros, unless it counts the one equation below it.
    /// </summary>
    private static void CheckCounts(Source source, List<Statement> equations)
    {
        foreach (var (start, end, _) in equations.Count > 1 ? equations : [])
        {
            var number = source[start].Text.TrimStart('0');
            var mayBeMeant = number == "" || (number == "1" && (equations.Count != 2 || equations[0].Start != start));
            var isReported = source.Faults.HasErrors && MayBeDecimalComma(source, start - 1);
            if (end != start + 1 || !source[start].IsInteger || mayBeMeant || isReported)
                continue;
            number = Source.Abridge(number);
            var message = $"A number alone would be the equation {number} = 0, which has no solutions. "
                + $"If it is a count or a label, remove it or put # before it. If the equation is meant, write '{number} = 0'.";
            source.Faults.Add(source.Error(ErrorIds.AmbiguousNotation, message, start));
        }
    }

    /// <summary>
    /// A line that starts with a sign, and is not indented, is an equation of its own. It may instead be the rest of the line above.
    /// That is an error where the text gives a reason to think so, and a warning where there are just more equations than unknowns.
    /// </summary>
    private static void CheckWrappedLines(Source source, Scope scope, List<Statement> statements, int equations)
    {
        // 'for all' and matrices turn one statement into many equations, so counting statements says nothing there.
        var isCounted = scope.ForAll.Count == 0 && scope.Matrices.Count == 0;
        var isSquare = isCounted && equations == scope.Unknowns.Count;

        // Where every other statement ends in ';' or ',' (the last need not), a line without one is unfinished.
        List<Statement> ended =
            [.. statements.Where(statement => !statement.IsDefinition && !SignFollows(statement) && EndsLine(statement))];
        var usesTerminators = ended.Count > 1 && ended.Take(ended.Count - 1).All(IsTerminated);

        foreach (var (above, line) in Neighbours(statements).Where(pair => SignFollows(pair.Left) && pair.Right.Start == pair.Left.End))
        {
            var isSpaced = !source.IsAttached(line.Start + 1);
            var isStrayPlus = isSpaced && source[line.Start].Kind == TokenKind.Plus && source[above.Start].Kind != TokenKind.Plus;
            if (!isStrayPlus && !CouldBeOne(source, above, line))
                continue;
            var looksWrapped = isSpaced || IsTerminated(line) || Relations(source, above).Any() != Relations(source, line).Any();
            var isConstant = !source.Has(TokenKind.Name, line.Start, line.End);
            var sign = source.Quote(line.Start);
            var readings = $"To continue the line above, indent this one deeper, or move the {sign} to the end of that line. "
                + "To start an equation, end the line above with ';'.";
            var countIsOff = !isSquare && (isSpaced || equations > scope.Unknowns.Count);
            if (isStrayPlus || usesTerminators || isConstant || (looksWrapped && countIsOff))
                source.Faults.Add(source.Error(ErrorIds.AmbiguousNotation, readings, line.Start));
            else if (isCounted && equations > scope.Unknowns.Count && source.Faults.WantsWarnings)
                source.Faults.Warn(ErrorIds.DoubtfulReading, "This is read as a new equation. " + readings, source.Span(line.Start));
        }

        bool SignFollows(Statement statement) => source[statement.End].IsSign;

        bool EndsLine(Statement statement) => source[statement.End + (IsTerminated(statement) ? 1 : 0)].StartsLine;

        bool IsTerminated(Statement statement) => source[statement.End].Kind is TokenKind.Semicolon or TokenKind.Comma;
    }
}
