using System.Numerics;
using Rootsmith.Polynomials;

namespace Rootsmith;

public sealed partial class Polynomial
{
    /// <summary>The opposite.</summary>
    public static Polynomial operator -(Polynomial value) => NotNull(value).Scale(-1);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, Polynomial right) => Sum([NotNull(left), NotNull(right)]);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, Polynomial right) => left + -right;

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial left, Polynomial right) => Multiply(NotNull(left), NotNull(right), default);

    /// <summary>Divides every coefficient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is 0.</exception>
    public static Polynomial operator /(Polynomial left, Rational right) => NotNull(left).Scale(1 / right);

    /// <summary>Raises to a power that is not negative; any polynomial to the power 0 is 1.</summary>
    public Polynomial Pow(int exponent)
    {
        if (exponent < 0)
            throw new ArgumentOutOfRangeException(nameof(exponent), exponent, "A polynomial has no negative powers.");
        if (exponent <= 1 || IsZero)
            return exponent == 0 ? One : this;
        if (_terms is [var (exponents, coefficient)])
            return new(_variables, [new(Array.ConvertAll(exponents, e => checked(e * exponent)), Rational.Pow(coefficient, exponent))]);

        // Squaring multiplies two long polynomials with long coefficients, and costs more than it saves.
        var power = this;
        for (var i = 1; i < exponent; i++)
            power *= this;
        return power;
    }

    /// <summary>Adds many polynomials at once, which takes one sort instead of one for each.</summary>
    internal static Polynomial Sum(IReadOnlyList<Polynomial> summands)
    {
        if (summands.Count == 1)
            return summands[0];
        var variables = VariablesOf(summands);
        var terms = new Term[summands.Sum(summand => summand.TermCount)];
        var count = 0;
        foreach (var summand in summands)
        {
            summand.Align(variables).CopyTo(terms, count);
            count += summand.TermCount;
        }

        return Collect(variables, terms);
    }

    internal static Polynomial Multiply(Polynomial left, Polynomial right, CancellationToken cancellation)
    {
        if (left.IsConstant || right.IsConstant)
            return left.IsConstant ? right.Scale(left.ConstantTerm) : left.Scale(right.ConstantTerm);
        var variables = VariablesOf([left, right]);
        Term[] rows = left.Align(variables), columns = right.Align(variables);
        if (rows.Length > columns.Length)
            (rows, columns) = (columns, rows);
        return new(variables, rows is [var single] ? Shift(columns, single) : Convolve(rows, columns, cancellation));
    }

    private static Term[] Shift(Term[] terms, Term by) => Array.ConvertAll(
        terms,
        term => new Term(Add(term.Exponents, by.Exponents, new int[by.Exponents.Length]), term.Coefficient * by.Coefficient));

    // Works on integers over one denominator, which leaves one GCD for each term of the result.
    private static Term[] Convolve(Term[] rows, Term[] columns, CancellationToken cancellation)
    {
        var rowValues = Numerators(rows, out var rowDenominator);
        var columnValues = Numerators(columns, out var columnDenominator);
        var slots = new Dictionary<int[], int>(ExponentComparer.Instance);
        var sums = new List<BigInteger>();
        var exponents = new int[rows[0].Exponents.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            for (var j = 0; j < columns.Length; j++)
            {
                cancellation.ThrowIfCancellationRequested();
                var product = rowValues[i] * columnValues[j];
                if (slots.TryGetValue(Add(rows[i].Exponents, columns[j].Exponents, exponents), out var slot))
                {
                    sums[slot] += product;
                    continue;
                }

                slots.Add([.. exponents], sums.Count);
                sums.Add(product);
            }
        }

        var denominator = rowDenominator * columnDenominator;
        Term[] terms = [.. slots.Where(s => !sums[s.Value].IsZero).Select(s => new Term(s.Key, new(sums[s.Value], denominator)))];
        ExponentComparer.Sort(terms);
        return terms;
    }

    private static BigInteger[] Numerators(Term[] terms, out BigInteger denominator)
    {
        var common = denominator = Rational.CommonDenominator(terms.Select(term => term.Coefficient));
        return Array.ConvertAll(terms, term => term.Coefficient.Numerator * (common / term.Coefficient.Denominator));
    }

    private static int[] Add(int[] left, int[] right, int[] sum)
    {
        for (var i = 0; i < sum.Length; i++)
            sum[i] = checked(left[i] + right[i]);
        return sum;
    }

    private static Polynomial NotNull(Polynomial value) => value ?? throw new ArgumentNullException(nameof(value));

    private Polynomial Scale(Rational factor)
    {
        if (factor.IsZero || factor == Rational.One)
            return factor.IsZero ? Zero : this;
        return new(_variables, Array.ConvertAll(_terms, term => term with { Coefficient = term.Coefficient * factor }));
    }
}
