using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>Runs postfix code on fractions. Calls wait on a stack of its own, so a chain of definitions can be of any length.</summary>
internal sealed class Evaluator
{
    private const int InstructionCost = 100;

    private readonly Source _source;
    private readonly Scope _scope;
    private readonly List<Fraction> _values = [];
    private readonly Dictionary<Call, Fraction> _results = [];

    public Evaluator(Source source, Scope scope)
    {
        (_source, _scope) = (source, scope);
        Budget = new(Limits.MaxExpansionWork + ReadingAllowance(source, scope), source.Cancellation);
        Arithmetic = new(Budget);
    }

    public Budget Budget { get; }

    public FractionArithmetic Arithmetic { get; }

    /// <summary>The factors of all that was divided by so far, in normal form, each with the token of its first division.</summary>
    public Dictionary<Polynomial, int> Divisors { get; } = [];

    /// <summary>A prime that no divisor may be a multiple of, or 0.</summary>
    public uint Characteristic { get; init; }

    /// <summary>Does the work for a statement, and gives this place to a limit that is met where no better place is known.</summary>
    public T At<T>(int token, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (LimitExceededException error) when (error.Span is null)
        {
            throw new LimitExceededException(error.Id, error.Reason, _source.Span(token));
        }
    }

    public Fraction Evaluate(List<Instruction> code)
    {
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
                var callee = new Call(_source[instruction.Token].Text, Pop(instruction.Operand));
                Budget.SpendOnTerms(6 + callee.Arguments.Sum(value => value.Factors.Sum(factor => (long)factor.Base.TermCount)), 0);
                if (_results.TryGetValue(callee, out var known))
                {
                    _values.Add(known);
                    continue;
                }

                frames.Push((code, next, call));
                (code, next, call) = (_scope.Definitions[callee.Name].Body, 0, callee);
            }
        }
        catch (LimitExceededException error)
        {
            throw new LimitExceededException(error.Id, error.Reason, _source.Span(code[next - 1].Token));
        }

        return Pop();
    }

    /// <summary>What it costs to take in the text as it stands, so that only multiplying out counts against the limit.</summary>
    private static long ReadingAllowance(Source source, Scope scope)
    {
        long allowance = source.Count * (700L + 2 * Math.Min(scope.Variables.Count, 100));
        for (var i = 0; i < source.Count; i++)
        {
            long digits = source[i].Kind == TokenKind.Number ? Math.Min(source[i].Text.Length, Limits.MaxDigits) : 0;
            allowance += digits * (100 + digits / 10);
        }

        return allowance;
    }

    private Fraction Execute(Instruction instruction, List<Fraction> arguments)
    {
        var (operation, token, operand) = instruction;
        switch (operation)
        {
            case Operation.Number:
                var number = Rational.Parse(_source[token].Text);
                if (Characteristic != 0 && (number.Denominator % Characteristic).IsZero)
                    throw _source.Error(ErrorIds.DivisionByZero, $"This number's denominator is 0 modulo {Characteristic}.", token);
                Budget.Spend(100 + number.BitLength * (4 + number.BitLength / 4096));
                return new(number, []);
            case Operation.Variable:
                return Fraction.Of(_scope.Variables[_source[token].Text]);
            case Operation.Argument:
                return arguments[operand];
            case Operation.Sum:
                return Arithmetic.Sum(Pop(operand));
            case Operation.Negate:
                return Pop().Negate();
            case Operation.SquareRoot:
                return SquareRoot(Pop(), token);
            default:
                Fraction right = Pop(), left = Pop();
                return operation == Operation.Power
                    ? Power(left, right, token)
                    : Arithmetic.Multiply(left, operation == Operation.Divide ? Invert(right, token) : right);
        }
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

    private Fraction Power(Fraction value, Fraction exponent, int token)
    {
        if (Constant(exponent) is not { IsConstant: true, ConstantTerm: var power })
            throw _source.Error(ErrorIds.InvalidExponent, "An exponent must be an integer, with no unknown or parameter in it.", token);
        if (!power.IsInteger)
        {
            var message = $"The exponent {Source.Abridge(power.ToString())} is not an integer. Write sqrt(c) for the root of a constant; "
                + "for another root such as x^0.5, declare an unknown r, with r^2 = x and r >= 0.";
            throw _source.Error(ErrorIds.InvalidExponent, message, token);
        }

        return power.Sign < 0 ? Arithmetic.Pow(Invert(value, token), -power.Numerator) : Arithmetic.Pow(value, power.Numerator);
    }

    private Fraction SquareRoot(Fraction value, int token)
    {
        if (Characteristic != 0)
            throw Refusal("No root is the positive one in a prime field. Add a variable r and the polynomial r^2 - c.");
        var radicand = Constant(value)
            ?? throw Refusal("sqrt takes a constant. For the root of a variable x, declare an unknown r, with r^2 = x and r >= 0.");
        return Arithmetic.Tower.Sign(radicand) switch
        {
            < 0 => throw Refusal("This is the root of a negative number. For a complex root of c, declare an unknown r, with r^2 = c."),
            0 => Fraction.Of(radicand),
            _ => Fraction.Of(Arithmetic.Tower.SquareRoot(radicand)),
        };

        InvalidInputException Refusal(string message) => _source.Error(ErrorIds.InvalidSquareRoot, message, token);
    }

    /// <summary>The value as an element of the tower, or null when it has a variable.</summary>
    private Polynomial? Constant(Fraction value)
    {
        if (value.Factors.Length == 0)
            return value.Coefficient;
        return Array.TrueForAll(value.Factors, factor => Arithmetic.Tower.Contains(factor.Base)) ? Arithmetic.Numerator(value) : null;
    }

    private Fraction Pop()
    {
        var top = _values[_values.Count - 1];
        _values.RemoveAt(_values.Count - 1);
        return top;
    }

    private List<Fraction> Pop(int count)
    {
        var top = _values.GetRange(_values.Count - count, count);
        _values.RemoveRange(_values.Count - count, count);
        return top;
    }

    private sealed record Call(string Name, List<Fraction> Arguments)
    {
        public bool Equals(Call? other) => other is not null && Name == other.Name && Arguments.SequenceEqual(other.Arguments);

        public override int GetHashCode() =>
            Arguments.Aggregate(Name.GetHashCode(), (hash, value) => unchecked(hash * 31 + value.GetHashCode()));
    }
}
