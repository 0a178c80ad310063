using Rootsmith.Basics;
using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>
/// Runs postfix code on fractions and matrices of them. Calls wait on a stack of its own, so a chain of definitions can be of any length.
/// </summary>
internal sealed partial class Evaluator
{
    // The price of a step, beside that of the arithmetic in it.
    private const int InstructionCost = 100;

    private readonly Source _source;
    private readonly Scope _scope;
    private readonly MatrixArithmetic _matrices;
    private readonly List<Value> _values = [];
    private readonly Dictionary<Call, Value> _results = [];

    public Evaluator(Source source, Scope scope)
    {
        (_source, _scope) = (source, scope);
        Budget = new(Limits.MaxExpansionWork + ReadingAllowance(source, scope), source.Cancellation);
        Arithmetic = new(Budget);
        _matrices = new(Arithmetic, Budget);
        Angles = new(source, scope, Arithmetic, Budget);
        Roots = new(Arithmetic);
    }

    public Budget Budget { get; }

    public FractionArithmetic Arithmetic { get; }

    public Determinants Determinants => _matrices.Determinants;

    public Trigonometry Angles { get; }

    public ExpressionRoots Roots { get; }

    /// <summary>The factors of all that was divided by so far, in normal form, each with the token of its first division.</summary>
    public Dictionary<Polynomial, int> Divisors { get; } = [];

    /// <summary>A prime that no divisor may be a multiple of, or 0.</summary>
    public uint Characteristic { get; init; }

    /// <summary>Does some work. If that throws an error with no place in the text, the error is shown at this token.</summary>
    public T At<T>(int token, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (RootsmithException error) when (error.Span is null)
        {
            throw Placed(error, token);
        }
    }

    public Value Evaluate(List<Instruction> code)
    {
        _values.Clear();
        var frames = new Stack<(List<Instruction> Code, int Next, Call Call)>();
        var (next, call) = (0, new Call("", []));
        try
        {
            while (next < code.Count || frames.Count > 0)
            {
                if (next == code.Count)
                {
                    _results[call] = _values[_values.Count - 1];
                    (code, next, call) = frames.Pop();
                    continue;
                }

                var instruction = code[next++];
                Budget.Spend(InstructionCost);
                if (instruction.Operation != Operation.Call)
                {
                    _values.Add(Execute(instruction, call.Arguments));
                    continue;
                }

                // Remembering results keeps recurrences such as Chebyshev's linear in their length.
                var callee = new Call(instruction.Name ?? _source[instruction.Token].Text, Pop(instruction.Operand));
                Budget.SpendOnTerms(6 + callee.Arguments.Sum(value => value.TermCount), 0);
                if (_results.TryGetValue(callee, out var known))
                {
                    _values.Add(known);
                    continue;
                }

                frames.Push((code, next, call));
                (code, next, call) = (_scope.Definitions[callee.Name].Body, 0, callee);
            }
        }
        catch (RootsmithException error) when (error.Span is null)
        {
            throw Placed(error, code[next - 1].Token);
        }

        Invariants.Assert(_values.Count == 1);
        return Pop();
    }

    /// <summary>What it costs to take in the text as it stands, so that only multiplying out counts against the limit.</summary>
    private static long ReadingAllowance(Source source, Scope scope)
    {
        // The prices of one token, with its share of an exponent vector, and of the digits of a number, which are quadratic.
        long allowance = source.Count * (700L + 2 * Math.Min(scope.Variables.Count, 100));
        for (var i = 0; i < source.Count; i++)
        {
            long digits = source[i].Kind == TokenKind.Number ? Math.Min(source[i].Text.Length, Limits.MaxDigits) : 0;
            allowance += digits * (100 + digits / 10);
        }

        return allowance;
    }

    private RootsmithException Placed(RootsmithException error, int token) => error is LimitExceededException
        ? new LimitExceededException(error.Id, error.Reason, _source.Span(token))
        : _source.Error(error.Id, error.Reason, token);

    private Value Execute(Instruction instruction, List<Value> arguments)
    {
        var (operation, token, operand, name) = instruction;
        return operation switch
        {
            Operation.Number => Number(token),
            Operation.ImaginaryUnit => SquareRoot(Fraction.One.Negate(), token),
            Operation.Variable => Variable(_source[token].Text),
            Operation.MatrixVariable => MatrixVariable(_scope.Matrices[name ?? _source[token].Text]),
            Operation.Argument => arguments[operand],
            Operation.Sum => _matrices.Sum(Pop(operand)),
            Operation.Negate => _matrices.Negate(Pop()),
            Operation.Builtin => Apply((Builtin)operand, Pop(((Builtin)operand).Arity()), token),
            Operation.Row => _matrices.SideBySide(Pop(operand)),
            Operation.Stack => _matrices.Stack(Pop(operand)),
            Operation.NestedLists => _matrices.NestedLists(Pop(operand)),
            Operation.Select => _matrices.Select(Pop(), _scope.Selections[operand], name is null ? null : _scope.Matrices[name].Ranges),
            _ => Combine(right: Pop(), left: Pop(), operation: operation, token: token),
        };
    }

    private Fraction Number(int token)
    {
#pragma warning disable CA1305 // This overload is the invariant one, and the only one that the generator has.
        var number = Rational.Parse(_source[token].Text);
#pragma warning restore CA1305
        if (Characteristic != 0 && (number.Denominator % Characteristic).IsZero)
            throw _source.Error(ErrorIds.DivisionByZero, $"This number's denominator is 0 modulo {Characteristic}.", token);
        Budget.Spend(100 + number.BitLength * (4 + number.BitLength / 4096));
        return new(number, []);
    }

    private Fraction Variable(string name) => Fraction.Of(_scope.Variables[name]);

    private Value MatrixVariable(DeclaredVariable matrix)
    {
        var shape = matrix.Shape;
        Budget.SpendOnTerms(shape.Size, 0);
        return new(shape.Rows, shape.Columns, [.. matrix.Entries.Select(Variable)]);
    }

    private Value Combine(Value left, Operation operation, Value right, int token)
    {
        if (operation == Operation.Power)
            return Power(left, right, token);
        if (operation == Operation.Divide)
            return _matrices.Multiply(left, Invert(right.AsScalar("A divisor", "For an inverse, write A^-1."), token));

        // (x + 1)[2] is a product, but whoever writes (A*v)[2] means an entry.
        if (!left.IsScalar && _source[token].Text == "[" && _source.IsAttached(token) && _source[token + 1].IsInteger)
        {
            const string Message = "Only a name takes an index. Write 'M := ...' and then M[1], or write * for a product.";
            throw _source.Error(ErrorIds.AmbiguousNotation, Message, token);
        }

        return _matrices.Multiply(left, right);
    }

    private Fraction Invert(Fraction divisor, int token)
    {
        if (divisor.IsZero)
            throw _source.Error(ErrorIds.DivisionByZero, "This divides by an expression that is always 0.", token);
        if (Characteristic != 0 && divisor.Factors.Length > 0)
            throw _source.Error(ErrorIds.NotAPolynomial, "Over a prime field, only numbers can be divisors. Multiply through.", token);
        if (Characteristic != 0 && (divisor.Coefficient.Numerator % Characteristic).IsZero)
            throw _source.Error(ErrorIds.DivisionByZero, $"This divides by a number that is 0 modulo {Characteristic}.", token);
        var inverse = Arithmetic.Invert(divisor);
        foreach (var (factor, exponent) in inverse.Factors)
        {
            if (exponent < 0 && !Divisors.ContainsKey(factor))
                Divisors.Add(factor, token);
        }

        return inverse;
    }

    private Value Power(Value value, Value exponent, int token)
    {
        if (Arithmetic.Constant(exponent.AsScalar("An exponent")) is not { IsConstant: true, ConstantTerm: var power })
            throw _source.Error(ErrorIds.InvalidExponent, "An exponent must be an integer, with no unknown or parameter in it.", token);
        if (power.IsInteger)
            return IntegerPower(value, power.Numerator, token);

        // Maple prints every square root as x^(1/2). A decimal such as x^0.5 may be a rounded exponent, and is not taken for one.
        if (power.Denominator == 2 && _source[token + 1].Kind == TokenKind.Open)
            return IntegerPower(SquareRoot(value.AsScalar("The base of a half-integer power"), token), power.Numerator, token);
        var message = $"The exponent {Source.Abridge(power.ToString())} is not an integer. Write sqrt(x) for a square root; "
            + "for another root such as x^(1/3), declare an unknown r, with r^3 = x.";
        throw _source.Error(ErrorIds.InvalidExponent, message, token);
    }

    private Value IntegerPower(Value value, BigInteger exponent, int token)
    {
        if (value.IsScalar)
            return Arithmetic.Pow(exponent.Sign < 0 ? Invert(value[0, 0], token) : value[0, 0], BigInteger.Abs(exponent));
        value.RequireSquare("A power");
        if (exponent.Sign >= 0)
            return _matrices.Pow(value, exponent);
        var (adjugate, determinant) = Determinants.AdjugateOf(value)
            ?? throw _source.Error(ErrorIds.DivisionByZero, "This matrix has no inverse: its determinant is always 0.", token);
        return _matrices.Pow(_matrices.Multiply(adjugate, Invert(determinant, token)), -exponent);
    }

    private Value Pop()
    {
        var top = _values[_values.Count - 1];
        _values.RemoveAt(_values.Count - 1);
        return top;
    }

    private List<Value> Pop(int count)
    {
        var top = _values.GetRange(_values.Count - count, count);
        _values.RemoveRange(_values.Count - count, count);
        return top;
    }

    private sealed record Call(string Name, List<Value> Arguments)
    {
        public bool Equals(Call? other) => other is not null && Name == other.Name && Arguments.SequenceEqual(other.Arguments);

        public override int GetHashCode() =>
            Arguments.Aggregate(Name.GetHashCode(), (hash, value) => unchecked(hash * 31 + value.GetHashCode()));
    }
}
