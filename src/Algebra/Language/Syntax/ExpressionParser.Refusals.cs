namespace Rootsmith.Language;

internal sealed partial class ExpressionParser
{
    public void ExpectEnd()
    {
        if (Next != TokenKind.End)
            throw Unexpected();
    }

    /// <summary>Explains why the next token cannot follow a complete expression.</summary>
    public InvalidInputException Unexpected()
    {
        var inside = _group.Bracket != None;
        if (Next == TokenKind.Comma && LayoutChecks.MayBeDecimalComma(source, At))
            return source.Error(ErrorIds.InvalidNumber, $"A number has no comma in it. {LayoutChecks.DecimalAdvice(source, At)}.", At);
        if (Next is TokenKind.Comma or TokenKind.Semicolon && inside)
        {
            const string Message = "These brackets hold one expression. A matrix has square brackets of its own, as in det([a, b; c, d]).";
            return source.Error(ErrorIds.Syntax, Message, At);
        }

        if (Next == TokenKind.Range)
            return source.Error(
                ErrorIds.Syntax, "A range belongs to a matrix, as in 'unknowns: v[1..3]'. Write out every item of a list.", At);
        if (inside)
        {
            var message = $"This {source.Quote(_group.Bracket)} is still open at {source.Quote(At)}. Close it before that.";
            return source.Error(ErrorIds.UnbalancedBracket, message, _group.Bracket);
        }

        return Next == TokenKind.Define
            ? source.Error(ErrorIds.InvalidDefinition, "A definition reads 'name := ...' or 'name(x, y) := ...'. An equation has '='.", At)
            : source.Error(ErrorIds.Syntax, $"{source.Quote(At)} cannot stand here. Remove it, or start a new line.", At);
    }

    private InvalidInputException MissingOperand() => Next == TokenKind.End
        ? source.Error(ErrorIds.Syntax, At == 0 ? "There is no expression." : $"An expression must follow {source.Quote(At - 1)}.", At - 1)
        : source.Error(
            ErrorIds.Syntax,
            $"A number, a name or a bracket is missing before {source.Quote(At)}."
                + (source[At].StartsLine && source[At].IsOperator ? " To continue the line above, indent this one deeper." : ""),
            At);

    private InvalidInputException WrongArguments(int callee)
    {
        if (scope.BuiltinAt(callee) == Builtin.Sqrt)
            return source.Error(ErrorIds.InvalidSquareRoot, "A square root takes one argument in brackets, as in sqrt(2.5).", callee);
        var count = ArityOf(callee) == 1 ? "one argument" : $"{ArityOf(callee)} arguments";
        return source.Error(ErrorIds.InvalidDefinition, $"{source.Quote(callee)} takes {count}, in brackets after its name.", callee);
    }

    /// <summary>Refuses two operands side by side wherever that could mean something other than their product.</summary>
    private void CheckJuxtaposition(bool afterDivision)
    {
        var previous = source[At - 1];
        if (SpaceMaySeparateEntries && !source.IsAttached(At))
            throw Ambiguous("In a matrix, write * for a product, a comma between entries and a semicolon between rows.");
        if (source[At].StartsLine)
            throw Ambiguous("Nothing joins this line to the one above. Add an operator, or the separator that ends the one above.");
        if (Next == TokenKind.Number)
        {
            throw previous.Kind == TokenKind.Number
                ? source.Error(ErrorIds.InvalidNumber, "Two numbers stand side by side. Write one number, or add an operator.", At)
                : Ambiguous($"An operator is missing before {source.Quote(At)}. Write * for a product, or ^ for a power.");
        }

        if (afterDivision)
            throw Ambiguous("It is unclear whether this is part of the divisor. For 1/2x, write (1/2)*x or 1/(2*x).");
        if (previous.Kind != TokenKind.Name || Next != TokenKind.Open)
            return;
        if (NameAdvice.IsFunction(previous.Text))
        {
            var message = $"{source.Quote(At - 1)} is declared as a value here, not a function. Rename it, or write * before the bracket.";
            throw source.Error(ErrorIds.UnsupportedFunction, message, At - 1);
        }

        var holdsNumber = source[At + 1].Kind == TokenKind.Number && source[At + 2].Kind == TokenKind.Close;
        if (holdsNumber || (source[At].Text == "[" && source.IsAttached(At)))
        {
            var name = Source.Abridge(previous.Text);
            throw Ambiguous(scope.Matrices.ContainsKey(previous.Text)
                ? $"An index is a whole number in square brackets, as in {name}[1] or {name}[1, 2]. For a product, write {name}*(...)."
                : $"This looks like an index, but '{name}' is a name of its own. Declare {name}[1], or write {name}*(...).");
        }
    }

    /// <summary>
    /// Refuses 2e3 where e3 is a name, and 2e-3 where e is one, since they could be 2*e3 and 2*e - 3. The forms 1e-3 and 2e-03 are
    /// always numbers: nobody writes a factor 1, or a leading zero in a term.
    /// </summary>
    private void CheckScientificNotation()
    {
        var text = source[At].Text;
        var mark = text.AsSpan().IndexOfAny('e', 'E');
        if (mark < 0)
            return;
        var signed = text[mark + 1] is '+' or '-';
        var name = signed ? text.Substring(mark, 1) : text.Substring(mark);
        if (signed && (text[mark + 2] == '0' || (mark == 1 && text[0] == '1')))
            return;
        if (scope.IsDeclared(name) || arguments?.ContainsKey(name) == true)
        {
            string mantissa = Source.Abridge(text.Remove(mark)), tail = Source.Abridge(text.Substring(mark));
            throw Ambiguous($"'{name}' is a name here. Write {mantissa}*10^({tail.Substring(1)}) or {mantissa}*{tail}.");
        }
    }

    private InvalidInputException Ambiguous(string message) => source.Error(ErrorIds.AmbiguousNotation, message, At);
}
