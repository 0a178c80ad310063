using Rootsmith.Basics;
using Rootsmith.Polynomials;

namespace Rootsmith;

public sealed partial class Polynomial
{
    /// <summary>The opposite.</summary>
    public static Polynomial operator -(Polynomial value) => NotNull(value).Scale(-1, Budget.Unlimited);

    /// <summary>The sum.</summary>
    public static Polynomial operator +(Polynomial left, Polynomial right) => Sum([NotNull(left), NotNull(right)]);

    /// <summary>The difference.</summary>
    public static Polynomial operator -(Polynomial left, Polynomial right) => left + -right;

    /// <summary>The product.</summary>
    public static Polynomial operator *(Polynomial left, Polynomial right) => Multiply(NotNull(left), NotNull(right), Budget.Unlimited);

    /// <summary>Divides every coefficient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is 0.</exception>
    public static Polynomial operator /(Polynomial left, Rational right) => NotNull(left).Scale(1 / right, Budget.Unlimited);

    /// <summary>Raises to a power that is not negative; any polynomial to the power 0 is 1.</summary>
    public Polynomial Pow(int exponent) => exponent >= 0
        ? Pow(exponent, Budget.Unlimited)
        : throw new ArgumentOutOfRangeException(nameof(exponent), exponent, "A polynomial has no negative powers.");

    /// <summary>Adds many polynomials at once, which takes one sort instead of one for each.</summary>
    internal static Polynomial Sum(IReadOnlyList<Polynomial> summands, Budget? budget = null)
    {
        if (summands.Count == 1)
            return summands[0];
        budget ??= Budget.Unlimited;
        var variables = VariablesOf(summands);
        var total = summands.Sum(summand => summand.TermCount);
        budget.SpendOnTerms(total, variables.Length);
        var terms = new Term[total];
        var count = 0;
        foreach (var summand in summands)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            summand.Align(variables).CopyTo(terms, count);
            count += summand.TermCount;
        }

        return Collect(variables, terms, budget);
    }

    internal static Polynomial Multiply(Polynomial left, Polynomial right, Budget budget)
    {
        if (left.IsConstant || right.IsConstant)
            return left.IsConstant ? right.Scale(left.ConstantTerm, budget) : left.Scale(right.ConstantTerm, budget);
        var variables = VariablesOf([left, right]);
        budget.SpendOnTerms(left.TermsToMove(variables) + right.TermsToMove(variables) + 4, variables.Length);
        Term[] rows = left.Align(variables), columns = right.Align(variables);
        if (rows.Length > columns.Length)
            (rows, columns) = (columns, rows);
        return new(variables, rows is [var single] ? Shift(columns, single, budget) : Convolve(rows, columns, budget));
    }

    // The binomial theorem on the leading term and the rest. Squaring would multiply long polynomials with long coefficients.
    internal Polynomial Pow(int exponent, Budget budget)
    {
        if (exponent <= 1 || IsZero)
            return exponent == 0 ? One : this;
        var (exponents, coefficient) = _terms[0];
        Polynomial PowerOfLead(int power, Rational factor) =>
            DropUnusedVariables(_variables, [new(Array.ConvertAll(exponents, e => checked(e * power)), factor)]);

        var scale = budget.Pow(coefficient, exponent);
        var summands = new List<Polynomial> { PowerOfLead(exponent, scale) };
        var rest = DropUnusedVariables(_variables, [.. _terms.Skip(1)]);
        var powerOfRest = One;
        for (var k = 1; k <= exponent && !rest.IsZero; k++)
        {
            // Each remaining round makes at least this many terms three times: in two products and in the final sum.
            budget.ExpectTerms(3L * (exponent - k) * powerOfRest.TermCount, _variables.Length);
            powerOfRest = Multiply(powerOfRest, rest, budget);
            scale = budget.Multiply(scale, new Rational(exponent - k + 1, k) / coefficient);
            summands.Add(Multiply(PowerOfLead(exponent - k, scale), powerOfRest, budget));
        }

        return Sum(summands, budget);
    }

    /// <summary>The quotient by a polynomial that is known to divide this one.</summary>
    internal Polynomial DivideExactly(Polynomial divisor, Budget budget)
    {
        var (quotient, remainder) = DivRem(divisor, budget);
        Invariants.Assert(remainder.IsZero);
        return quotient;
    }

    /// <summary>The divisor's leading term divides no term of the remainder. So that of a sum is the sum of the remainders.</summary>
    internal (Polynomial Quotient, Polynomial Remainder) DivRem(Polynomial divisor, Budget budget)
    {
        if (IsZero || divisor.IsConstant)
            return (IsZero ? this : Scale(1 / divisor.ConstantTerm, budget), Zero);

        // Long division. What is left is kept sorted, so its leading term is always the first.
        string[] variables = VariablesOf([this, divisor]);
        var (by, remainder) = (divisor.Align(variables), new List<Term>());
        var (quotient, inverse, opposite) = (new List<Term>(), 1 / by[0].Coefficient, Array.ConvertAll(by[0].Exponents, e => -e));
        var rest = new SortedDictionary<Term, Rational>(
            Align(variables).ToDictionary(term => term, term => term.Coefficient), ExponentComparer.Instance);
        while (rest.Count > 0)
        {
            var lead = rest.First();
            var term = new Term(Add(lead.Key.Exponents, opposite, new int[opposite.Length]), budget.Multiply(lead.Value, inverse));
            if (Array.Exists(term.Exponents, exponent => exponent < 0))
            {
                remainder.Add(new(lead.Key.Exponents, lead.Value));
                rest.Remove(lead.Key);
                continue;
            }

            quotient.Add(term);
            foreach (var product in Shift(by, term with { Coefficient = -term.Coefficient }, budget))
            {
                var sum = rest.TryGetValue(product, out var known) ? budget.Add(known, product.Coefficient) : product.Coefficient;
                if (sum.IsZero)
                    rest.Remove(product);
                else
                    rest[product] = sum;
            }
        }

        return (DropUnusedVariables(variables, [.. quotient]), DropUnusedVariables(variables, [.. remainder]));
    }

    private static Term[] Shift(Term[] terms, Term by, Budget budget)
    {
        budget.SpendOnTerms(terms.Length, by.Exponents.Length);
        return Array.ConvertAll(terms, term => new Term(
            Add(term.Exponents, by.Exponents, new int[by.Exponents.Length]),
            budget.Multiply(term.Coefficient, by.Coefficient)));
    }

    // Works on integers over one denominator, which leaves one GCD for each term of the result.
    private static Term[] Convolve(Term[] rows, Term[] columns, Budget budget)
    {
        var rowValues = Numerators(rows, budget, out var rowDenominator);
        var columnValues = Numerators(columns, budget, out var columnDenominator);
        var slots = new Dictionary<int[], int>(ExponentComparer.Instance);
        var sums = new List<Rational>();
        var exponents = new int[rows[0].Exponents.Length];
        budget.SpendOnTermProducts((long)rows.Length * columns.Length, exponents.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            for (var j = 0; j < columns.Length; j++)
            {
                budget.Cancellation.ThrowIfCancellationRequested();
                var product = budget.Multiply(rowValues[i], columnValues[j]);
                if (slots.TryGetValue(Add(rows[i].Exponents, columns[j].Exponents, exponents), out var slot))
                {
                    sums[slot] += product;
                    continue;
                }

                budget.SpendOnTerms(1, exponents.Length);
                slots.Add([.. exponents], sums.Count);
                sums.Add(product);
            }
        }

        var scale = 1 / budget.Multiply(rowDenominator, columnDenominator);
        Term[] terms = [.. slots.Where(s => !sums[s.Value].IsZero).Select(s => new Term(s.Key, budget.Multiply(sums[s.Value], scale)))];
        ExponentComparer.Sort(terms);
        return terms;
    }

    private static Rational[] Numerators(Term[] terms, Budget budget, out Rational denominator)
    {
        var common = denominator = budget.CommonDenominator(terms.Select(term => term.Coefficient));
        return Array.ConvertAll(terms, term => budget.Multiply(term.Coefficient, common));
    }

    private static int[] Add(int[] left, int[] right, int[] sum)
    {
        for (var i = 0; i < sum.Length; i++)
            sum[i] = checked(left[i] + right[i]);
        return sum;
    }

    private static Polynomial NotNull(Polynomial value) => value ?? throw new ArgumentNullException(nameof(value));

    private int TermsToMove(string[] variables) => variables.Length == _variables.Length ? 0 : _terms.Length;

    private Polynomial Scale(Rational factor, Budget budget)
    {
        if (factor.IsZero || factor == Rational.One)
            return factor.IsZero ? Zero : this;
        return new(_variables, Array.ConvertAll(_terms, term => term with { Coefficient = budget.Multiply(term.Coefficient, factor) }));
    }
}
