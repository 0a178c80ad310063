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
        if (Next == TokenKind.Comma && source[At - 1].Kind == TokenKind.Number && source[At + 1].Kind == TokenKind.Number
            && source.IsAttached(At) && source.IsAttached(At + 1))
        {
            string whole = Source.Abridge(source[At - 1].Text), rest = Source.Abridge(source[At + 1].Text);
            var repair = rest.Length == 3 ? $"{whole}.{rest} or {whole}{rest}" : $"{whole}.{rest}";
            return source.Error(ErrorIds.InvalidNumber, $"A number has no comma in it. Write {repair} for {whole},{rest}.", At);
        }

        if (Next == TokenKind.Comma)
        {
            var list = inside ? "Brackets hold one expression, not a list." : "A comma can only end a line.";
            return source.Error(ErrorIds.Syntax, list + " Put each statement on a line of its own.", At);
        }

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
        if (source[callee].IsWord("sqrt"))
            return source.Error(ErrorIds.InvalidSquareRoot, "A square root takes one argument in brackets, as in sqrt(2.5).", callee);
        var count = ArityOf(callee) == 1 ? "one argument" : $"{ArityOf(callee)} arguments";
        return source.Error(ErrorIds.InvalidDefinition, $"{source.Quote(callee)} takes {count}, in brackets after its name.", callee);
    }

    /// <summary>Refuses two operands side by side wherever that could mean something other than their product.</summary>
    private void CheckJuxtaposition(bool afterDivision)
    {
        var previous = source[At - 1];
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
            throw NameAdvice.UnsupportedFunction(source, At - 1);
        var holdsNumber = source[At + 1].Kind == TokenKind.Number && source[At + 2].Kind == TokenKind.Close;
        if (holdsNumber || (source[At].Text == "[" && source.IsAttached(At)))
        {
            var name = Source.Abridge(previous.Text);
            throw Ambiguous($"This looks like an index, but '{name}' is a name of its own. Declare {name}[1], or write {name}*(...).");
        }
    }

    /// <summary>Refuses 2e3 beside a name e3, and 2e-3 beside a name e. Nobody writes e - 3 as 1e-3, or 2e - 3 as 2e-03.</summary>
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
