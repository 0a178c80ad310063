using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>The field operations on <see cref="Fraction"/>, within the limits and modulo the equations of the square roots.</summary>
internal sealed class FractionArithmetic(Budget budget)
{
    public RadicalTower Tower { get; } = new(budget);

    public Fraction Multiply(Fraction left, Fraction right)
    {
        var coefficient = budget.Multiply(left.Coefficient, right.Coefficient);
        if (coefficient.IsZero || left.Factors.Length == 0 || right.Factors.Length == 0)
            return new(coefficient, coefficient.IsZero ? [] : left.Factors.Length == 0 ? right.Factors : left.Factors);
        var factors = new List<Factor>(left.Factors);
        foreach (var (polynomial, exponent) in right.Factors)
        {
            budget.Spend(25L * (factors.Count + polynomial.TermCount));
            var hash = polynomial.GetHashCode();
            var at = factors.FindIndex(factor => factor.Base.GetHashCode() == hash && factor.Base == polynomial);
            if (at < 0)
                factors.Add(new(polynomial, exponent));
            else if (factors[at].Exponent == -exponent)
                factors.RemoveAt(at);
            else
                factors[at] = new(polynomial, Exponent(factors[at].Exponent + exponent));
        }

        return new(coefficient, [.. factors]);
    }

    /// <summary>Raises to a power that is not negative.</summary>
    public Fraction Pow(Fraction value, BigInteger exponent)
    {
        if (exponent.IsZero)
            return new(Rational.One, []);
        budget.Spend(20L * value.Factors.Length);

        // Only 0, 1 and -1 have powers past 2^30 within the limits, and for them the parity is all that matters.
        var power = exponent > 1 << 30 ? (1 << 30) + (exponent.IsEven ? 0 : 1) : (int)exponent;
        var factors = Array.ConvertAll(value.Factors, factor => factor with { Exponent = Exponent((long)factor.Exponent * power) });
        return new(budget.Pow(value.Coefficient, power), factors);
    }

    public Fraction Sum(IEnumerable<Fraction> values)
    {
        List<Fraction> summands = [.. values.Where(value => !value.IsZero)];
        if (summands.Count == 1)
            return summands[0];
        if (!summands.Exists(summand => summand.HasDenominator))
            return Fraction.Of(Check(Polynomial.Sum(summands.ConvertAll(Numerator), budget)));

        // Adding one by one would multiply the first denominators out again for each summand. By halves, that happens log n times.
        if (summands.Count > 2)
            return Sum([Sum(summands.Take(summands.Count / 2)), Sum(summands.Skip(summands.Count / 2))]);
        var (cleared, scale) = OverCommonDenominator(summands);
        return Multiply(Sum(cleared), scale);
    }

    /// <summary>Writes the values as one fraction 1/d times values that have no denominator.</summary>
    public (List<Fraction> Cleared, Fraction Scale) OverCommonDenominator(List<Fraction> values)
    {
        var below = values.SelectMany(value => value.Factors).Where(factor => factor.Exponent < 0);
        Factor[] common = [.. below.GroupBy(factor => factor.Base, (key, group) => new Factor(key, group.Min(factor => factor.Exponent)))];
        budget.SpendOnTerms(common.Sum(factor => 2L + factor.Base.TermCount), 0);
        return (values.ConvertAll(value => Multiply(value, new(Rational.One, Opposite(common)))), new(Rational.One, common));
    }

    /// <summary>The value as an element of the tower, or null when it has a variable.</summary>
    public Polynomial? Constant(Fraction value)
    {
        if (value.Factors.Length == 0)
            return value.Coefficient;
        return Array.TrueForAll(value.Factors, factor => Tower.Contains(factor.Base)) ? Numerator(value) : null;
    }

    /// <summary>The reciprocal of a value that is not 0. Its denominator is in the form that <see cref="Normalize"/> gives.</summary>
    public Fraction Invert(Fraction value)
    {
        var (coefficient, factors) = Normalize(value);
        var result = new Fraction(1 / coefficient, Opposite(Array.FindAll(factors, factor => !Tower.Contains(factor.Base))));
        foreach (var (constant, exponent) in factors.Where(factor => Tower.Contains(factor.Base)))
            result = Multiply(result, Pow(Fraction.Of(Tower.Invert(constant)), exponent));
        return result;
    }

    /// <summary>Splits variables off each factor, and scales the rest to coprime integers with a positive first one.</summary>
    public Fraction Normalize(Fraction value)
    {
        var result = new Fraction(value.Coefficient, Array.FindAll(value.Factors, factor => factor.Exponent < 0));
        foreach (var (polynomial, exponent) in value.Factors.Where(factor => factor.Exponent > 0))
            result = Multiply(result, Pow(SplitContent(polynomial), exponent));
        return result;
    }

    /// <summary>The coefficient times the factors with positive exponents, multiplied out.</summary>
    public Polynomial Numerator(Fraction value)
    {
        var (names, exponents, degree) = (new List<string>(), new List<int>(), 0L);
        foreach (var (polynomial, exponent) in value.Factors)
        {
            if (exponent > 0 && IsVariable(polynomial))
            {
                names.Add(polynomial.Variables[0]);
                exponents.Add(exponent);
            }

            degree += (long)polynomial.TotalDegree * Math.Max(exponent, 0);
        }

        if (degree > Limits.MaxDegree)
            throw Limits.DegreeTooHigh();
        budget.SpendOnTerms(2 + value.Factors.Length, 0);
        var product = Tower.Reduce(Polynomial.FromTerms(names, [new([.. exponents], value.Coefficient)]));
        foreach (var factor in value.Factors)
        {
            if (factor.Exponent > 0 && !IsVariable(factor.Base))
                product = Check(Tower.Multiply(product, Expand(factor)));
        }

        return product;
    }

    private static Factor[] Opposite(Factor[] factors) => Array.ConvertAll(factors, factor => factor with { Exponent = -factor.Exponent });

    private static int Exponent(long value) => Math.Abs(value) > Limits.MaxDegree ? throw Limits.DegreeTooHigh() : (int)value;

    private static Polynomial Check(Polynomial value) => value.TermCount > Limits.MaxTerms ? throw Limits.TooManyTerms() : value;

    private static bool IsVariable(Polynomial value) => value.Terms is [{ Exponents: [1] } term] && term.Coefficient == Rational.One;

    private Polynomial Expand(Factor factor)
    {
        var (polynomial, exponent) = factor;
        if (polynomial.TotalDegree == 1)
        {
            // A power of a linear form has a term for every choice of its terms, so a binomial coefficient counts them in advance.
            long count = 1;
            for (var k = 1; k < polynomial.TermCount; k++)
            {
                count = count * (exponent + k) / k;
                if (count > Limits.MaxTerms)
                    throw Limits.TooManyTerms();
            }
        }

        return polynomial.Pow(exponent, budget);
    }

    private Fraction SplitContent(Polynomial polynomial)
    {
        var (names, terms) = (polynomial.Variables, polynomial.Terms);
        budget.SpendOnTerms(4 + 2L * terms.Count, names.Count);
        int[] shared = [.. Enumerable.Range(0, names.Count).Select(i => terms.Min(term => term.Exponents[i]))];
        var lead = terms[0].Coefficient;
        var monic = terms.Select(term => budget.Multiply(term.Coefficient, 1 / lead)).ToArray();
        var scale = budget.CommonDenominator(monic);
        var rest = Polynomial.FromTerms(names, terms.Select((term, k) =>
            new Term([.. term.Exponents.Select((exponent, i) => exponent - shared[i])], budget.Multiply(monic[k], scale))));
        var variables = names.Select((name, i) => new Factor(Polynomial.Variable(name), shared[i])).Where(factor => factor.Exponent > 0);
        return new(budget.Multiply(lead, 1 / scale), [.. variables, .. Fraction.Of(rest).Factors]);
    }
}
