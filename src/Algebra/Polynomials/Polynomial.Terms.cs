using Rootsmith.Basics;
using Rootsmith.Polynomials;

namespace Rootsmith;

public sealed partial class Polynomial
{
    /// <summary>The sum of the terms, whose exponents refer to the distinct <paramref name="variables"/>. The arrays are copied.</summary>
    internal static Polynomial FromTerms(IReadOnlyList<string> variables, IEnumerable<Term> terms)
    {
        var sorted = variables.ToArray();
        Array.Sort(sorted, NameComparer.Instance);
        var places = Places(variables, sorted);
        return Collect(sorted, [.. terms.Select(term => Move(term, places, sorted.Length))], Budget.Unlimited);
    }

    /// <summary>The polynomial in one variable with these ascending numerators over one denominator.</summary>
    internal static Polynomial FromCoefficients(
        string variable, BigInteger[] numerators, BigInteger denominator, CancellationToken cancellation = default) =>
        FromTerms([variable], numerators.Select((numerator, i) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new Term([i], new Rational(numerator, denominator));
        }));

    /// <summary>The terms with fresh exponent vectors over a list that contains every variable that occurs.</summary>
    internal Term[] TermsIn(IReadOnlyList<string> variables)
    {
        var places = Places(_variables, variables);
        if (Array.IndexOf(places, -1) is >= 0 and var missing)
            throw new ArgumentException($"The list lacks the variable '{_variables[missing]}'.", nameof(variables));
        return Array.ConvertAll(_terms, term => Move(term, places, variables.Count));
    }

    /// <summary>The least positive integer whose product with this polynomial has integer coefficients.</summary>
    internal BigInteger CommonDenominator() => Rational.CommonDenominator(_terms.Select(term => term.Coefficient));

    /// <summary>A <see cref="Digest"/> of all terms, to draw primes and points from.</summary>
    internal static ulong Hash(IEnumerable<Polynomial> polynomials) => Digest.Of(polynomials.SelectMany(polynomial => polynomial._terms
        .SelectMany(term => (BigInteger[])[term.Coefficient.Numerator, term.Coefficient.Denominator, .. term.Exponents])
        .Prepend(polynomial.TermCount)));

    /// <summary>Takes over terms in any order, over sorted variables, and adds the like ones.</summary>
    private static Polynomial Collect(string[] variables, Term[] terms, Budget budget)
    {
        ExponentComparer.Sort(terms);
        var count = 0;
        for (var next = 0; next < terms.Length;)
        {
            var (exponents, sum) = terms[next++];
            while (next < terms.Length && ExponentComparer.Instance.Equals(exponents, terms[next].Exponents))
                sum = budget.Add(sum, terms[next++].Coefficient);
            if (!sum.IsZero)
                terms[count++] = new(exponents, sum);
        }

        Array.Resize(ref terms, count);
        return DropUnusedVariables(variables, terms);
    }

    private static Polynomial DropUnusedVariables(string[] variables, Term[] terms)
    {
        var used = new List<string>(variables.Length);
        var places = new int[variables.Length];
        for (var i = 0; i < places.Length; i++)
        {
            var first = 0;
            while (first < terms.Length && terms[first].Exponents[i] == 0)
                first++;
            places[i] = first < terms.Length ? used.Count : -1;
            if (first < terms.Length)
                used.Add(variables[i]);
        }

        return used.Count == variables.Length
            ? new(variables, terms)
            : new([.. used], Array.ConvertAll(terms, term => Move(term, places, used.Count)));
    }

    private static string[] VariablesOf(IEnumerable<Polynomial> polynomials)
    {
        var names = new HashSet<string>();
        foreach (var polynomial in polynomials)
            names.UnionWith(polynomial._variables);
        var sorted = names.ToArray();
        Array.Sort(sorted, NameComparer.Instance);
        return sorted;
    }

    /// <summary>Where each name stands in the list, or -1.</summary>
    private static int[] Places(IReadOnlyList<string> names, IReadOnlyList<string> list)
    {
        var places = new int[names.Count];
        var at = 0;
        for (var i = 0; i < places.Length; i++)
        {
            // The two are mostly in the same order, so the search goes on from the last hit.
            var tried = 0;
            for (; tried < list.Count && list[at] != names[i]; tried++)
                at = at + 1 == list.Count ? 0 : at + 1;
            places[i] = tried < list.Count ? at : -1;
        }

        return places;
    }

    private static Term Move(Term term, int[] places, int length)
    {
        var exponents = new int[length];
        for (var i = 0; i < places.Length; i++)
        {
            if (places[i] >= 0)
                exponents[places[i]] = term.Exponents[i];
        }

        return new(exponents, term.Coefficient);
    }

    /// <summary>The terms over a sorted superset of the variables, still sorted, and shared when nothing moves.</summary>
    private Term[] Align(string[] variables) => variables.Length == _variables.Length ? _terms : TermsIn(variables);
}
