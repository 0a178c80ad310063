using Rootsmith.Language;

namespace Rootsmith;

public sealed partial class Polynomial
{
    /// <summary>Reads an expression of the system language, such as <c>(x - 1/2)^2 + 3x y</c>. Every name in it is a variable.</summary>
    /// <exception cref="InvalidInputException">The text is not a polynomial over the rationals.</exception>
    /// <exception cref="LimitExceededException">The text is past a stated limit.</exception>
    public static Polynomial Parse(string text)
    {
        var source = new Source(text, default);
        var scope = new Scope(source);
        for (var at = 0; at < source.Count; at++)
        {
            // A name that only ever stands before a bracket is taken for a function, and refused.
            var (token, next) = (source[at], source[at + 1].Kind);
            var called = next == TokenKind.Open || (next == TokenKind.Name && NameAdvice.IsFunction(token.Text));
            if (token.Kind == TokenKind.Name && !called && !token.IsWord("sqrt") && !scope.IsDeclared(token.Text))
                scope.DeclareVariable(at);
        }

        var parser = new ExpressionParser(source, scope, 0, source.EndOfExpressions);
        var code = parser.Read();
        if (parser.Next >= TokenKind.Equal)
            throw source.Error(ErrorIds.NotAPolynomial, "A polynomial has no relation in it. Move all to the left side.", parser.At);
        parser.ExpectEnd();

        var evaluator = new Evaluator(source, scope);
        var value = evaluator.Evaluate(code);
        if (evaluator.Divisors.Count > 0)
            throw source.Error(ErrorIds.NotAPolynomial, "A polynomial can be divided by numbers only.", evaluator.Divisors.Values.Min());
        var polynomial = evaluator.At(0, () => evaluator.Arithmetic.Numerator(value));
        if (polynomial.Variables.Any(evaluator.Arithmetic.Tower.IsRadical))
        {
            var root = code.Find(instruction => instruction.Operation == Operation.SquareRoot).Token;
            throw source.Error(ErrorIds.NotAPolynomial, "Coefficients are rational. Use a variable for the square root.", root);
        }

        return polynomial;
    }
}
