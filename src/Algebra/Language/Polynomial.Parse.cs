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
        source.Faults.ThrowIfAny();
        var scope = new Scope(source, hasFunctions: false);
        foreach (var at in Enumerable.Range(0, source.Count).Where(at => NameAdvice.IsNewVariable(source, scope, at)))
            scope.DeclareUnknown(at);

        var parser = new ExpressionParser(source, scope, 0, source.EndOfExpressions);
        var code = parser.Read();
        if (parser.Next >= TokenKind.Equal)
            throw source.Error(ErrorIds.NotAPolynomial, "A polynomial has no relation in it. Move all to the left side.", parser.At);
        parser.ExpectEnd();

        var evaluator = new Evaluator(source, scope);
        if (evaluator.Evaluate(code).Entries is not [var value])
            throw source.Error(ErrorIds.NotAPolynomial, "This is a list or a matrix. Give one polynomial.", 0);
        if (evaluator.Divisors.Count > 0)
            throw source.Error(ErrorIds.NotAPolynomial, "A polynomial can be divided by numbers only.", evaluator.Divisors.Values.Min());
        var polynomial = evaluator.At(0, () => evaluator.Arithmetic.Numerator(value));
        if (evaluator.Roots.All.Count > 0 || !polynomial.Variables.All(scope.IsDeclared))
        {
            var root = code.Find(instruction => instruction is { Operation: Operation.Builtin, Operand: (int)Builtin.Sqrt }).Token;
            throw source.Error(ErrorIds.NotAPolynomial, "Coefficients are rational. Use a variable for the square root.", root);
        }

        return polynomial;
    }
}
