namespace Rootsmith.Language;

internal sealed partial class Evaluator
{
    /// <summary>det(s I - A) for a square matrix A, where s is this variable.</summary>
    public Fraction CharacteristicPolynomial(Value matrix, string variable)
    {
        matrix.RequireSquare("A test of stability");
        var diagonal = _matrices.Multiply(Fraction.Of(Polynomial.Variable(variable)), _matrices.Identity(matrix.Rows));
        return Determinants.Of(_matrices.Sum([diagonal, _matrices.Negate(matrix)]));
    }

    private Value Apply(Builtin function, List<Value> arguments, int token) => function switch
    {
        Builtin.Sqrt => SquareRoot(arguments[0].AsScalar("The argument of sqrt"), token),
        Builtin.Rational => Combine(arguments[0], Operation.Divide, arguments[1], token),
        Builtin.Pi => Angles.HalfTurn(token),
        Builtin.Sin or Builtin.Cos or Builtin.Tan => Trigonometric(function, arguments[0].AsScalar("An angle"), token),
        Builtin.Transpose => _matrices.Transpose(arguments[0]),
        Builtin.Det => Determinants.Of(arguments[0]),
        Builtin.Trace => _matrices.Trace(arguments[0]),
        Builtin.Eye => Identity(arguments[0].AsScalar("The argument of eye"), token),
        Builtin.Dot => _matrices.Dot(arguments[0], arguments[1]),
        Builtin.Cross => _matrices.Cross(arguments[0], arguments[1]),
        Builtin.Ise => SquaredError(arguments[0].AsScalar("The argument of ise"), token),
        _ => throw new ArgumentOutOfRangeException(nameof(function), function, "The parser lets no statement into an expression."),
    };

    private Fraction Trigonometric(Builtin function, Fraction angle, int token)
    {
        var (cos, sin) = Angles.CosineAndSine(angle, token);
        return function == Builtin.Tan
            ? Arithmetic.Multiply(Fraction.Of(sin), Invert(Fraction.Of(cos), token))
            : Fraction.Of(function == Builtin.Cos ? cos : sin);
    }

    private Value Identity(Fraction order, int token) =>
        order is { Factors: [], Coefficient: { IsInteger: true, Sign: > 0, Numerator: var count } }
            ? _matrices.Identity((int)BigInteger.Min(count, Limits.MaxTerms))
            : throw _source.Error(ErrorIds.WrongShape, "eye takes the order of the matrix, a whole number from 1.", token);

    private Fraction SquareRoot(Fraction value, int token)
    {
        if (Characteristic != 0)
            throw Refusal("No root is the positive one in a prime field. Add a variable r and the polynomial r^2 - c.");
        if (Arithmetic.Constant(value) is { } constant)
            return Fraction.Of(Arithmetic.Tower.SquareRoot(constant));
        if (value.Variables.FirstOrDefault(_scope.ForAll.Contains) is { } name)
            throw Refusal($"A square root cannot hold the 'for all' variable '{name}'. Square both sides.");
        Angles.NotePlainUse(value.Variables, token);
        return Fraction.Of(Roots.Of(value));

        InvalidInputException Refusal(string message) => _source.Error(ErrorIds.InvalidSquareRoot, message, token);
    }
}
