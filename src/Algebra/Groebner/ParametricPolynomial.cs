using Rootsmith.Polynomials;

namespace Rootsmith.Groebner;

/// <summary>A polynomial in the variables, whose coefficients are integer polynomials in the parameters.</summary>
/// <param name="Exponents">Of each term, over the variables.</param>
/// <param name="Coefficients">Of each term, with exponents over the parameters.</param>
internal sealed record ParametricPolynomial(int[][] Exponents, Term[][] Coefficients)
{
    /// <summary>The polynomial times the positive number that clears its denominators.</summary>
    public static ParametricPolynomial From(Polynomial polynomial, string[] variables, string[] parameters)
    {
        Term[] terms = polynomial.TermsIn([.. variables, .. parameters]);
        Rational scale = polynomial.CommonDenominator();
        var groups = terms
            .GroupBy(
                term => term.Exponents.AsSpan(0, variables.Length).ToArray(),
                term => new Term(term.Exponents.AsSpan(variables.Length).ToArray(), term.Coefficient * scale),
                ExponentComparer.Instance)
            .ToList();
        return new([.. groups.Select(group => group.Key)], [.. groups.Select(group => group.ToArray())]);
    }

    /// <summary>The sum of weights[i] times variable i.</summary>
    public static ParametricPolynomial Linear(int[] weights)
    {
        int[] used = [.. Enumerable.Range(0, weights.Length).Where(variable => weights[variable] != 0)];
        return new(
            [.. used.Select(variable => (int[])[.. new int[variable], 1])],
            [.. used.Select(variable => new[] { new Term([], weights[variable]) })]);
    }

    public static ParametricPolynomial One { get; } = new([[]], [[new Term([], 1)]]);

    /// <summary>Whether this is one monomial, with coefficient 1 for all values of the parameters.</summary>
    public bool IsMonomial => Coefficients is [[var only]] && only.Coefficient == 1 && Array.TrueForAll(only.Exponents, e => e == 0);
}
