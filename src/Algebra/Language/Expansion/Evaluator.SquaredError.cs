namespace Rootsmith.Language;

// ise(E): the integral of the square of E's impulse response.
internal sealed partial class Evaluator
{
    /// <summary>The denominators that ise was taken of, each with its variable. They must be stable.</summary>
    public HashSet<(Polynomial Denominator, string Variable)> Stable { get; } = [];

    /// <summary>What must be 0 for those quotients to be strictly proper.</summary>
    public HashSet<Polynomial> Excess { get; } = [];

    public List<SquaredError> SquaredErrors { get; } = [];

    /// <summary>
    /// For E = n/d with d of degree m, one polynomial x of lower degree has d(s) x(-s) + d(-s) x(s) = n(s) n(-s). Then E(s) E(-s) is x/d
    /// plus its mirror image, so x/d transforms the autocorrelation, whose value at 0 is the integral: x[m - 1] / d[m].
    /// </summary>
    private Fraction SquaredError(Fraction error, int token)
    {
        if (error.IsZero)
            return error;
        if (error.Variables.Where(_scope.ForAll.Contains).Distinct().ToArray() is not [var s]
            || _scope.Ranges.Exists(range => range.Variable.Entries.Contains(s)))
            throw Refusal("ise takes a quotient in one variable that is declared without a range, such as ise(1/(s + k)).");
        if (!error.Factors.All(factor => RadicalTower.IsReal(factor.Base)))
            throw Refusal("ise takes a quotient with real coefficients, in s and not in I*w.");
        var (numerator, divisors) = new LowestTerms(Arithmetic, Budget).Cancel(Arithmetic.Numerator(error), error.Denominator.Factors, s);
        var holdsS = divisors.ToLookup(divisor => divisor.Base.Variables.Contains(s));
        var denominator = Arithmetic.Numerator(new(1, [.. holdsS[true]]));
        var (n, d, m) = (numerator.Coefficients(s), denominator.Coefficients(s), denominator.Degree(s));
        if (n.Skip(m).Any(coefficient => !coefficient.IsZero && Arithmetic.Tower.Contains(coefficient)))
            throw Refusal($"This does not fall to 0 as {s} grows, so its integral is infinite. For the error after a step, divide by {s}.");
        Excess.UnionWith(n.Skip(m).Where(coefficient => !coefficient.IsZero));
        Stable.Add((denominator, s));
        if (m == 0)
            return Fraction.Zero;

        // Cramer's rule on the coefficients of the even powers. The last column is that of x[m - 1].
        var square = Arithmetic.Tower.Multiply(numerator, numerator.Substitute(s, -Polynomial.Variable(s))).Coefficients(s);
        if (Determinant(m, (k, j) => Entry(d, k, j)) is not { IsZero: false } below)
            throw Refusal("This has a pole at 0, or two poles that add up to 0, whatever the values are. So it is never stable.");
        var above = Determinant(m, (k, j) => j < m - 1 ? Entry(d, k, j) : square.ElementAtOrDefault(2 * k) ?? 0);

        // A time constant of 0 lowers both degrees. With the leading coefficient cancelled, the formula is that of the lower degree there.
        var lead = d[m];
        if (!lead.IsConstant && n.Skip(m - 1).All(coefficient => coefficient.DivRem(lead, Budget).Remainder.IsZero)
            && Arithmetic.Numerator(above).DivRem(lead, Budget) is (var cancelled, { IsZero: true }))
            (above, lead) = (Fraction.Of(cancelled), 1);
        var scale = holdsS[false].Aggregate(
            Fraction.Of(lead), (all, factor) => Arithmetic.Multiply(all, Arithmetic.Pow(Fraction.Of(factor.Base), 2 * factor.Exponent)));
        var value = Arithmetic.Multiply(above, Invert(Arithmetic.Multiply(below, scale), token));

        // The same determinant for n is 0 if two of its roots add up to 0. With unknowns in n, it would seldom be seen not to be.
        var guard = numerator.Variables.All(name => name == s || _scope.Parameters.Contains(name))
            ? n[0] * Arithmetic.Numerator(Determinant(n.Count - 1, (k, j) => Entry(n, k, j)))
            : 0;
        SquaredErrors.Add(new(Arithmetic.Numerator(value), Arithmetic.Numerator(value.Denominator), [.. d], guard));
        return value;

        static Polynomial Entry(IReadOnlyList<Polynomial> p, int k, int j) =>
            (j % 2 == 0 ? 2 : -2) * (p.ElementAtOrDefault((2 * k) - j) ?? 0);

        Fraction Determinant(int size, Func<int, int, Polynomial> entry) => size == 0
            ? Fraction.Of(1)
            : Determinants.Of(new(size, size, [.. Enumerable.Range(0, size * size).Select(i => Fraction.Of(entry(i / size, i % size)))]));

        InvalidInputException Refusal(string message) => _source.Error(ErrorIds.InvalidObjective, message, token);
    }
}
