using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>
/// Writes the cosine and sine of an integer combination of unknowns, such as 2a - b + pi/2, as polynomials in the variables cos(a),
/// sin(a), cos(b) and sin(b). Those unknowns become angles, and may then stand nowhere else.
/// </summary>
internal sealed class Trigonometry(Source source, Scope scope, FractionArithmetic arithmetic, Budget budget)
{
    // No declared name starts with '#'.
    private const string Pi = "#pi";

    // Multiples of pi/12, which is 15 degrees, need no roots but those of 2 and 3.
    private const int StepsInHalfTurn = 12;

    private readonly Dictionary<string, int> _firstAsAngle = [];
    private readonly Dictionary<string, int> _firstPlain = [];
    private int _lastPi;

    public bool IsAngle(string name) => _firstAsAngle.ContainsKey(name);

    /// <summary>The value of the built-in name pi: a variable that only <see cref="CosineAndSine"/> can take.</summary>
    public Fraction HalfTurn(int token)
    {
        _lastPi = token;
        return Fraction.Of(Polynomial.Variable(Pi));
    }

    public (Polynomial Cos, Polynomial Sin) CosineAndSine(Fraction angle, int token)
    {
        var sum = angle.HasDenominator ? null : arithmetic.Numerator(angle);
        if (sum is null || sum.TotalDegree > 1)
            throw Refusal(
                "An angle must be a sum of whole multiples of unknowns, as in cos(2a - b). Declare an unknown for this one.", token);
        if (!sum.ConstantTerm.IsZero)
        {
            throw Refusal(
                "The sine and cosine of a number of radians are not algebraic. Write a multiple of pi/12, or expand with decimals, "
                + "as in 0.54*cos(a) - 0.84*sin(a) for cos(a + 1).",
                token);
        }

        (Polynomial Cos, Polynomial Sin) total = (Polynomial.One, Polynomial.Zero);
        foreach (var (exponents, multiple) in sum.Terms)
        {
            var name = sum.Variables[Array.IndexOf(exponents, 1)];
            var (cos, sin) = name == Pi ? OfHalfTurns(multiple, token) : OfMultiple(name, multiple, token);
            total = (Add(Times(total.Cos, cos), -Times(total.Sin, sin)), Add(Times(total.Sin, cos), Times(total.Cos, sin)));
        }

        return total;
    }

    /// <summary>Records that these variables stand outside sin, cos and tan, in the statement or step at this token.</summary>
    public void NotePlainUse(IEnumerable<string> variables, int token)
    {
        foreach (var name in variables)
        {
            if (name == Pi)
            {
                var message = $"{source.Quote(_lastPi)} is not declared, and is built in only inside sin, cos and tan. "
                    + "Constants are exact: write a decimal for it, or add it to 'parameters:'.";
                throw source.Error(ErrorIds.UndeclaredName, message, _lastPi);
            }

            if (!_firstPlain.TryGetValue(name, out var first) || token < first)
                _firstPlain[name] = token;
        }
    }

    /// <summary>
    /// Reports each angle that also has a plain use. The error is shown at the later of the two, where they first conflict.
    /// </summary>
    public void CheckUses()
    {
        foreach (var name in _firstAsAngle.Keys.Where(_firstPlain.ContainsKey))
        {
            var (inside, outside, a) = (_firstAsAngle[name], _firstPlain[name], Source.Abridge(name));
            var message = $"'{a}' is an angle, as it stands in {source.Quote(inside)} in line {source.Span(inside).Line}, "
                + $"but it also stands outside sin, cos and tan in line {source.Span(outside).Line}. That is not a polynomial system. "
                + $"Use its sine and cosine there, as in 'sin({a}) > 0' for 0 < {a} < pi.";
            source.Faults.Add(source.Error(ErrorIds.InvalidAngle, message, Math.Max(inside, outside)));
        }
    }

    /// <summary>cos(n a) = T(cos a) and sin(n a) = sin(a) U(cos a), where T and U are Chebyshev's polynomials.</summary>
    private (Polynomial Cos, Polynomial Sin) OfMultiple(string name, Rational multiple, int token)
    {
        CheckIsUnknown(name, token);
        if (!multiple.IsInteger)
        {
            var (a, parts) = (Source.Abridge(name), Source.Abridge(((Rational)multiple.Denominator).ToString()));
            throw Refusal(
                $"An angle takes whole multiples only. Declare an unknown h for {a}/{parts}, and write {parts}*h for {a}.", token);
        }

        if (BigInteger.Abs(multiple.Numerator) > Limits.MaxDegree)
            throw Limits.DegreeTooHigh();
        Polynomial cos = Polynomial.Variable(DeclaredUnknown.Cosine(name)), twice = 2 * cos;
        if (!IsAngle(name))
        {
            // With this, a rotation times its transpose is the identity, and does not raise the degree of an equation.
            _firstAsAngle.Add(name, token);
            arithmetic.Tower.AddIdentity(DeclaredUnknown.Sine(name), 1 - cos * cos);
        }

        // Both obey f(k + 1) = 2 cos(a) f(k) - f(k - 1).
        (Polynomial Cos, Polynomial Sin) last = (Polynomial.One, Polynomial.Zero),
            next = (cos, Polynomial.Variable(DeclaredUnknown.Sine(name)));
        for (var k = 1; k < BigInteger.Abs(multiple.Numerator); k++)
            (last, next) = (next, (Add(Times(twice, next.Cos), -last.Cos), Add(Times(twice, next.Sin), -last.Sin)));
        return (next.Cos, multiple.Sign * next.Sin);
    }

    private void CheckIsUnknown(string name, int token)
    {
        if (scope.Unknowns.Contains(name))
            return;
        var a = Source.Abridge(name);
        throw Refusal(
            scope.Parameters.Contains(name)
                ? $"'{a}' is a parameter, and its sine and cosine would not be exact. Make the parameter h = tan({a}/2) instead, "
                    + "and write (1 - h^2)/(1 + h^2) for the cosine and 2*h/(1 + h^2) for the sine; or pass those two as parameters."
                : $"An angle must be a sum of whole multiples of unknowns, and '{a}' is not one of the unknowns.",
            token);
    }

    private (Polynomial Cos, Polynomial Sin) OfHalfTurns(Rational multiple, int token)
    {
        if (multiple * StepsInHalfTurn is not { IsInteger: true, Numerator: var steps })
            throw Refusal("A fixed angle must be a multiple of pi/12. For another, write its cosine and sine as numbers.", token);
        var step = (int)(steps % (2 * StepsInHalfTurn));
        return (Cosine(step), Cosine(StepsInHalfTurn / 2 - step));
    }

    /// <summary>cos(step * pi/12).</summary>
    private Polynomial Cosine(int step) => (Math.Abs(step) % (2 * StepsInHalfTurn)) switch
    {
        > 12 and var far => Cosine(24 - far),
        > 6 and var obtuse => -Cosine(12 - obtuse),
        0 => 1,
        1 => Times(Root(2), Root(3) + 1) / 4,
        2 => Root(3) / 2,
        3 => Root(2) / 2,
        4 => new Rational(1, 2),
        5 => Times(Root(2), Root(3) - 1) / 4,
        _ => Polynomial.Zero,
    };

    private Polynomial Root(int value) => arithmetic.Tower.SquareRoot(value);

    private Polynomial Times(Polynomial left, Polynomial right) => arithmetic.Tower.Multiply(left, right);

    private Polynomial Add(Polynomial left, Polynomial right) => Polynomial.Sum([left, right], budget);

    private InvalidInputException Refusal(string message, int token) => source.Error(ErrorIds.InvalidAngle, message, token);
}
