namespace Rootsmith.Language;

// Conditions that hold for every value of 'for all' variables with ranges.
internal sealed partial class SystemBuilder
{
    private readonly Dictionary<string, VariableRange> _ranges = [];

    /// <summary>Evaluates the ends of a range. It must come before any statement, since equal ends make the variable a number.</summary>
    public void AddRange(RangeSyntax syntax)
    {
        var range = new VariableRange(syntax.Variable.Name);
        foreach (var (start, end, isUpper, isIncluded) in syntax.Ends)
        {
            var parser = new ExpressionParser(source, scope, start, end);
            var code = source.Has(TokenKind.Name, start, end) ? throw NotANumber(start) : parser.Read();
            parser.ExpectEnd();
            var number = evaluator.Evaluate(code) is { Entries: [{ Factors: [] } value] } ? value.Coefficient : throw NotANumber(start);
            range = isUpper ? range with { Upper = number, HasUpper = isIncluded } : range with { Lower = number, HasLower = isIncluded };
        }

        var isPoint = range is { HasLower: true, HasUpper: true } && range.Lower == range.Upper;
        if (range.Lower >= range.Upper && !isPoint)
            throw source.Error(ErrorIds.InvalidForAll, $"No value of '{range.Name}' lies between these ends.", syntax.Token);
        foreach (var name in syntax.Variable.Entries)
        {
            if (isPoint)
                scope.Variables[name] = range.Inside;
            _ranges[name] = range with { Name = name };
        }

        InvalidInputException NotANumber(int token) => source.Error(
            ErrorIds.InvalidForAll,
            "The ends of a range are numbers. For ends that vary, let -1 <= u <= 1, and write the value as in m0*(1 + r*u).",
            token);
    }

    /// <summary>The 'for all' variables of a value that have no range.</summary>
    private string[] UnrangedIn(Fraction value) => [.. ForAllIn(value).Where(name => !_ranges.ContainsKey(name))];

    /// <summary>The ranges of the 'for all' variables in some polynomials, in the declared order. One without has the whole line.</summary>
    private VariableRange[] RangesIn(IEnumerable<Polynomial> polynomials, int token)
    {
        HashSet<string> used = [.. polynomials.SelectMany(polynomial => polynomial.Variables)];
        string[] names = [.. scope.ForAll.Where(used.Contains)];
        var message = $"A condition may have {VariableRange.MaxCount} variables with ranges. Give the least uncertain ones a value.";
        return names.Count(_ranges.ContainsKey) > VariableRange.MaxCount
            ? throw new LimitExceededException(ErrorIds.TooManyVariables, message, source.Span(token))
            : Array.ConvertAll(names, name => _ranges.TryGetValue(name, out var range) ? range : new(name));
    }

    /// <summary>
    /// A polynomial with the sign of a real quotient in lowest terms. Its divisors get the condition that they keep one sign.
    /// </summary>
    private Polynomial WithoutPoles(Polynomial numerator, Fraction value, LowestTerms lowest, int token)
    {
        var divisors = value.Denominator.Factors;
        foreach (var name in ForAllIn(value.Denominator))
            (numerator, divisors) = lowest.Cancel(numerator, divisors, name);
        foreach (var (divisor, exponent) in divisors)
        {
            var complex = lowest.ComplexFactor(divisor);
            numerator = exponent % 2 == 0 || complex is not null ? numerator : Tower.Multiply(numerator, SignOf(divisor, token));
            if (divisor.Variables.Any(_forAll.Contains))
                AddNowhereZero(complex ?? divisor, token);
        }

        return numerator;
    }

    /// <summary>Adds that no factor of a value is 0 at any point of its ranges.</summary>
    private void AddNowhereZero(Fraction value, int token)
    {
        foreach (var factor in value.IsZero ? [new(0, 1)] : _arithmetic.Normalize(value).Factors)
            AddNowhereZero(factor.Base, token);
    }

    private void AddNowhereZero(Polynomial polynomial, int token)
    {
        var ranges = RangesIn([polynomial], token);
        if (RadicalTower.IsReal(polynomial))
            AddForAll(ConditionKind.Positive, Tower.Multiply(polynomial, SignOf(polynomial, token)), token);
        else if (Array.Exists(ranges, range => _ranges.ContainsKey(range.Name)))
            _conditions.Add(new(ConditionKind.Positive, [.. polynomial.Coefficients(Signature.ImaginaryUnit)]) { Ranges = ranges });
        else
            AddForAll(ConditionKind.Positive, SquaredModulus(polynomial), token);
    }

    /// <summary>A value without 'for all' variables that has the sign of a polynomial, provided that this is nowhere 0.</summary>
    private Polynomial SignOf(Polynomial polynomial, int token)
    {
        var ranges = RangesIn([polynomial], token);
        var inside = polynomial.Substitute(ranges.ToDictionary(range => range.Name, range => range.Inside));
        var leading =
            ranges is [{ Lower: null, Upper: null, Name: var name }] ? polynomial.Coefficients(name)[polynomial.Degree(name)] : inside;
        return Tower.Contains(inside) ? Tower.Sign(inside) : Tower.Contains(leading) ? Tower.Sign(leading) : inside;
    }

    /// <summary>Adds that a polynomial is positive, or not negative, for all values of its 'for all' variables.</summary>
    private void AddForAll(ConditionKind kind, Polynomial polynomial, int token)
    {
        var ranges = RangesIn([polynomial], token);
        if (Array.Exists(ranges, range => _ranges.ContainsKey(range.Name)))
            _conditions.Add(new(kind, [polynomial]) { Ranges = ranges });
        else
            AddCondition(kind, polynomial, ranges is [var only] ? only.Name : Eigenvalue);
    }

    /// <summary>
    /// A line such as 0 &lt;= w &lt;= 1 is likely meant as a range. As a condition it fails, and with it the whole system.
    /// </summary>
    private void WarnIfFalse(Polynomial left, bool strict, int token)
    {
        if (left.IsConstant || !left.Variables.All(_forAll.Contains) || !source.Faults.WantsWarnings)
            return;

        // Each variable in turn takes its ends, and values between them. No root lies beyond Cauchy's bound, which stands in for infinity.
        const int Steps = 16;
        var ranges = RangesIn([left], token);
        var sizes = left.Terms.Select(term => Rational.Abs(term.Coefficient)).ToList();
        var bound = 2 + (sizes.Max() / sizes.Min());
        foreach (var range in ranges)
        {
            Rational from = range.Lower ?? range.Inside - bound, to = range.Upper ?? range.Inside + bound;
            for (var step = range.HasLower ? 0 : 1; step <= Steps - (range.HasUpper ? 0 : 1); step++)
            {
                var value = from + ((to - from) * step / Steps);
                var point = ranges.ToDictionary(other => other.Name, other => other == range ? value : other.Inside);
                if (left.Evaluate(point).Sign >= (strict ? 1 : 0))
                    continue;
                var message = $"This must hold for every {range.Name}, and fails at {range.Name} = {Source.Abridge(value.ToString())}, so "
                    + $"nothing meets the conditions. To limit {range.Name}, give it a range, as in 'for all: 0 <= {range.Name} <= 1'.";
                source.Faults.Warn(ErrorIds.FalseCondition, message, source.Span(token));
                return;
            }
        }
    }
}
