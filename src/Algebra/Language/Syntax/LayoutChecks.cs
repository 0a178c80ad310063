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
        CheckCounts(source, scope, equations);
        CheckAfterObjective(source, scope, statements);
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
        statement.Objective is not null || Relations(source, statement).Any(kind => kind != TokenKind.Equal)
        || scope.BuiltinAt(statement.Start) > Builtin.Eq;

    private static bool CouldBeOne(Source source, Statement left, Statement right) =>
        !Relations(source, left).Any() || !Relations(source, right).Any();

    private static bool CouldBeChain(List<TokenKind> relations) => Math.Abs(relations.Sum(Symbols.Direction)) == relations.Count;

    private static bool IsTerminated(Source source, Statement statement) =>
        source[statement.End].Kind is TokenKind.Semicolon or TokenKind.Comma;

    /// <summary>
    /// A whole number alone is the equation n = 0, which a program that prints polynomials may well write. It is an error where it
    /// looks like a count, or like the rest of a decimal, and elsewhere gets a warning.
    /// </summary>
    private static void CheckCounts(Source source, Scope scope, List<Statement> equations)
    {
        foreach (var statement in equations.Count > 1 ? equations : [])
        {
            var (start, end, _) = statement;
            var number = Source.Abridge(source[start].Text.TrimStart('0'));
            var isReported = source.Faults.HasErrors && MayBeDecimalComma(source, start - 1);
            if (end != start + 1 || !source[start].IsInteger || number == "" || isReported)
                continue;
            var isCount = statement == equations[0] && (number == $"{equations.Count - 1}" || number == $"{scope.Unknowns.Count}"
                || (!IsTerminated(source, statement) && equations.Exists(other => IsTerminated(source, other))));
            var message = $"A number alone is the equation {number} = 0, which has no solutions. If it is a count or a label, remove it "
                + $"or put # before it. If the equation is meant, write '{number} = 0'.";
            var followsNumber = source[start - 1].Kind == TokenKind.Comma && source[start - 2].Kind == TokenKind.Number;
            if (isCount || (followsNumber && !source[start].StartsLine))
                source.Faults.Add(source.Error(ErrorIds.AmbiguousNotation, message, start));
            else if (source.Faults.WantsWarnings)
                source.Faults.Warn(ErrorIds.DoubtfulReading, message, source.Span(start));
        }
    }

    /// <summary>An expression alone is an equation. After an objective and a comma or a sign, it is likelier a part of that.</summary>
    private static void CheckAfterObjective(Source source, Scope scope, List<Statement> statements)
    {
        foreach (var (objective, next) in Neighbours(statements).Where(pair => pair.Left.Objective is not null))
        {
            var isJoined = source[objective.End].Kind == TokenKind.Comma || source[objective.End].IsSign;
            if (isJoined && next.Start <= objective.End + 1 && !Relations(source, next).Any()
                && scope.BuiltinAt(next.Start)?.IsStatement() != true)
            {
                const string Message = "An objective is one expression, and this would be an equation beside it. To continue it, "
                    + "join the two by an operator and indent this line. For an equation, add '= 0'.";
                source.Faults.Add(source.Error(ErrorIds.AmbiguousNotation, Message, next.Start));
            }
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
        var (isSquare, hasTooMany) = (isCounted && equations == scope.Unknowns.Count, equations > scope.Unknowns.Count);

        // Where every other statement ends in ';' or ',' (the last need not), a line without one is unfinished.
        var ended = statements.FindAll(statement => !statement.IsDefinition && !SignFollows(statement) && EndsLine(statement));
        var usesTerminators = ended.Count > 1 && ended.Take(ended.Count - 1).All(statement => IsTerminated(source, statement));

        foreach (var (above, line) in Neighbours(statements).Where(pair => SignFollows(pair.Left) && pair.Right.Start == pair.Left.End))
        {
            // In '- y' the sign looks like a subtraction that continues the line above, and in '-y' like the start of an equation.
            var isSpaced = !source.IsAttached(line.Start + 1);
            var isStrayPlus = isSpaced && source[line.Start].Kind == TokenKind.Plus && source[above.Start].Kind != TokenKind.Plus;
            if (!isStrayPlus && (above.Objective is not null || !CouldBeOne(source, above, line)))
                continue;
            var isConstant = !source.Has(TokenKind.Name, line.Start, line.End);
            var isUnlike = IsTerminated(source, line) || Relations(source, above).Concat(Relations(source, line)).Contains(TokenKind.Equal);
            var readings = $"To continue the line above, indent this one deeper, or move the {source.Quote(line.Start)} to the end of "
                + "that line. To start an equation, end the line above with ';'.";
            if (isStrayPlus || usesTerminators || (isSpaced && (isConstant || !isSquare)) || (isUnlike && (isConstant || hasTooMany)))
                source.Faults.Add(source.Error(ErrorIds.AmbiguousNotation, readings, line.Start));
            else if ((isConstant || (isCounted && hasTooMany)) && source.Faults.WantsWarnings)
                source.Faults.Warn(ErrorIds.DoubtfulReading, "This is read as a new equation. " + readings, source.Span(line.Start));
        }

        bool SignFollows(Statement statement) => source[statement.End].IsSign;

        bool EndsLine(Statement statement) => source[statement.End + (IsTerminated(source, statement) ? 1 : 0)].StartsLine;
    }
}
