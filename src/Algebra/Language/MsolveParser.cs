using System.Globalization;
using Rootsmith.Modular;

namespace Rootsmith.Language;

/// <summary>Reads msolve's input format: a line of names, a line with the characteristic, then polynomials separated by commas.</summary>
internal static class MsolveParser
{
    /// <summary>Returns null when the text is not in this format. The system language cannot start with a line of bare names.</summary>
    public static SystemDefinition? TryParse(Source source)
    {
        var end = 0;
        while (source[end].Kind == TokenKind.Name && source[end + 1].Kind == TokenKind.Comma)
            end += 2;
        if (source[end].Kind == TokenKind.Name)
            end++;
        if (end == 0 || !source[end].StartsLine || Enumerable.Range(end, source.Count - end).Any(i => source[i].Kind == TokenKind.Colon))
            return null;

        var scope = new Scope(source);
        List<string> unknowns = [.. Enumerable.Range(0, end).Where(i => source[i].Kind == TokenKind.Name).Select(scope.DeclareVariable)];
        var evaluator = new Evaluator(source, scope) { Characteristic = ReadCharacteristic(source, end) };
        var builder = new SystemBuilder(source, evaluator, unknowns, [], []);
        var parser = new ExpressionParser(source, scope, end + 1, source.EndOfExpressions);
        while (parser.Next != TokenKind.End)
        {
            var start = parser.At;
            var code = parser.Read();
            if (parser.Next >= TokenKind.Equal)
                throw source.Error(ErrorIds.InvalidRelation, "msolve's format lists polynomials. Move all to the left side.", parser.At);
            if (parser.Next == TokenKind.Comma)
                parser.Skip();
            else
                parser.ExpectEnd();
            builder.Add(evaluator.Evaluate(code), TokenKind.Equal, Fraction.Of(Polynomial.Zero), start);
        }

        return builder.Build();
    }

    private static uint ReadCharacteristic(Source source, int token)
    {
        if (source[token].Kind != TokenKind.Number || !source[token + 1].StartsLine)
        {
            const string Message = "In msolve's format, a line with the characteristic (0 or a prime) follows the names. "
                + "In the system language, write 'unknowns:' before them.";
            throw source.Error(ErrorIds.InvalidCharacteristic, Message, token);
        }

        var fits = int.TryParse(source[token].Text, NumberStyles.None, CultureInfo.InvariantCulture, out var value);
        if (fits && (value == 0 || Primes.IsPrime((uint)value)))
            return (uint)value;
        var message = $"The characteristic is 0 or a prime below 2^31, not {source.Quote(token)}.";
        throw source.Error(ErrorIds.InvalidCharacteristic, message, token);
    }
}
