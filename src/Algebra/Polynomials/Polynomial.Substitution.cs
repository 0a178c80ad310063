using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith;

public sealed partial class Polynomial
{
    /// <summary>The partial derivative.</summary>
    public Polynomial Derivative(string variable)
    {
        var index = IndexOf(variable);
        if (index < 0)
            return Zero;
        var terms = _terms.Where(term => term.Exponents[index] > 0).Select(term =>
        {
            int[] exponents = [.. term.Exponents];
            return new Term(exponents, term.Coefficient * exponents[index]--);
        });
        return DropUnusedVariables(_variables, [.. terms]);
    }

    /// <summary>The coefficients of the powers 0, 1, ... of a variable, as polynomials in the others. Empty for the polynomial 0.</summary>
    public IReadOnlyList<Polynomial> Coefficients(string variable)
    {
        var index = IndexOf(variable);
        if (index < 0)
            return IsZero ? [] : [this];
        string[] others = [.. _variables.Where(name => name != variable)];
        var places = Places(_variables, others);
        var byPower = _terms.ToLookup(term => term.Exponents[index], term => Move(term, places, others.Length));
        return [.. Enumerable.Range(0, Degree(variable) + 1).Select(power => DropUnusedVariables(others, [.. byPower[power]]))];
    }

    /// <summary>Replaces a variable by a number or a polynomial.</summary>
    public Polynomial Substitute(string variable, Polynomial value)
    {
        if (variable is null)
            throw new ArgumentNullException(nameof(variable));
        if (NotNull(value).IsConstant)
            return Substitute(new Dictionary<string, Rational> { [variable] = value.ConstantTerm });
        return Coefficients(variable).Reverse().Aggregate(Zero, (sum, coefficient) => sum * value + coefficient);
    }

    /// <summary>Replaces the named variables by numbers, and keeps the others.</summary>
    public Polynomial Substitute(IReadOnlyDictionary<string, Rational> values) =>
        Substitute(values ?? throw new ArgumentNullException(nameof(values)), Budget.Unlimited);

    internal Polynomial Substitute(IReadOnlyDictionary<string, Rational> values, Budget budget)
    {
        string[] kept = [.. _variables.Where(name => !values.ContainsKey(name))];
        if (kept.Length == _variables.Length)
            return this;
        var places = Places(_variables, kept);
        var powers = new Dictionary<(int Index, int Exponent), Rational>();
        var terms = Array.ConvertAll(_terms, term =>
        {
            var (exponents, coefficient) = term;
            for (var i = 0; i < places.Length; i++)
            {
                if (places[i] >= 0 || exponents[i] == 0)
                    continue;
                if (!powers.TryGetValue((i, exponents[i]), out var power))
                    powers[(i, exponents[i])] = power = budget.Pow(values[_variables[i]], exponents[i]);
                coefficient = budget.Multiply(coefficient, power);
            }

            return Move(new(exponents, coefficient), places, kept.Length);
        });
        return Collect(kept, terms, budget);
    }

    /// <summary>The image in one variable, at residues for the others; null if one has none, or the prime divides a denominator.</summary>
    internal ResiduePolynomial? Modulo(PrimeField field, IReadOnlyDictionary<string, uint> point, string variable)
    {
        if (!Array.TrueForAll(_variables, name => name == variable || point.ContainsKey(name)))
            return null;
        var (index, image) = (IndexOf(variable), new uint[Degree(variable) + 1]);
        var values = Array.ConvertAll(_variables, name => name == variable ? 1 : point[name]);
        foreach (var (exponents, coefficient) in _terms)
        {
            if (field.Residue(coefficient.Numerator, coefficient.Denominator) is not { } value)
                return null;
            for (var i = 0; i < exponents.Length; i++)
                value = i == index ? value : field.Multiply(value, field.Power(values[i], (ulong)exponents[i]));
            var power = index < 0 ? 0 : exponents[index];
            image[power] = field.Add(image[power], value);
        }

        return new ResiduePolynomial(field, image);
    }

    /// <summary>The exact value at a point.</summary>
    /// <exception cref="ArgumentException">A variable that occurs has no value.</exception>
    public Rational Evaluate(IReadOnlyDictionary<string, Rational> values)
    {
        var value = Substitute(values);
        return Array.Find(_variables, name => !values.ContainsKey(name)) is { } missing
            ? throw new ArgumentException($"The variable '{missing}' has no value.", nameof(values))
            : value.ConstantTerm;
    }

    /// <summary>The exact value at a point: <c>p.Evaluate(("x", 2), ("y", 0.5))</c>.</summary>
    /// <exception cref="ArgumentException">A variable that occurs has no value, or a name is given twice.</exception>
    public Rational Evaluate(params (string Variable, Rational Value)[] values) =>
        Evaluate((values ?? throw new ArgumentNullException(nameof(values))).ToDictionary(pair => pair.Variable, pair => pair.Value));
}
