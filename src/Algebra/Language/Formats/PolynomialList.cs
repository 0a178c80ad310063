namespace Rootsmith.Language;

/// <summary>The body of a file in msolve's or PHCpack's format: polynomials that equal 0, with line breaks anywhere.</summary>
internal static class PolynomialList
{
    /// <summary>Reads from a token to the end of the source. The last polynomial may have a separator after it.</summary>
    public static SystemDefinition Read(Source source, Scope scope, int start, TokenKind separator, uint characteristic)
    {
        var evaluator = new Evaluator(source, scope) { Characteristic = characteristic };
        var builder = new SystemBuilder(source, scope, evaluator);
        var last = source.EndOfExpressions;
        foreach (var end in source.Outermost(start, last).Where(at => source[at].Kind == separator).Append(last))
        {
            if (start < last && !source.Has(TokenKind.Invalid, start, end))
                source.Faults.Try(() => builder.Add(Evaluate(start, end), TokenKind.Equal, Fraction.Zero, start));
            start = end + 1;
        }

        var system = builder.Build();
        source.Faults.ThrowIfAny();
        return system;

        Value Evaluate(int from, int to)
        {
            var parser = new ExpressionParser(source, scope, from, to);
            var code = parser.Read();
            if (parser.Next >= TokenKind.Equal)
                throw source.Error(ErrorIds.InvalidRelation, "This format lists polynomials. Move all to the left side.", parser.At);
            parser.ExpectEnd();
            return evaluator.Evaluate(code);
        }
    }
}
