using Rootsmith.Modular;

namespace Rootsmith.Factoring;

/// <summary>Splits polynomials modulo a prime as far as GCDs can, with no factorization.</summary>
internal static class CoprimeFactors
{
    /// <summary>
    /// Sorts the roots of the polynomials by the multiplicities that they have in each, and gives the square-free polynomial of each sort.
    /// For s^2 (s - 1) (s - 2) and s (s - 1), these are s with (2, 1), s - 1 with (1, 1), and s - 2 with (1, 0).
    /// </summary>
    public static List<(ResiduePolynomial Factor, int[] Multiplicities)> Of(ResiduePolynomial[] polynomials, CancellationToken cancellation)
    {
        List<(ResiduePolynomial Factor, int[] Multiplicities)> found = [];
        for (int source = 0; source < polynomials.Length; source++)
        {
            foreach (var (factor, multiplicity) in SquareFreeFactors(polynomials[source], cancellation))
            {
                ResiduePolynomial rest = factor;
                for (int i = found.Count - 1; i >= 0 && rest.Degree > 0; i--)
                {
                    var (known, multiplicities) = found[i];
                    if (multiplicities[source] > 0 || known.Gcd(rest, cancellation) is not { Degree: > 0 } common)
                        continue;
                    (found[i], rest) = ((known.DivRem(common).Quotient, multiplicities), rest.DivRem(common).Quotient);
                    Add(common, [.. multiplicities]);
                }

                Add(rest, new int[polynomials.Length]);
                found.RemoveAll(pair => pair.Factor.Degree == 0);

                void Add(ResiduePolynomial part, int[] multiplicities)
                {
                    multiplicities[source] = multiplicity;
                    found.Add((part, multiplicities));
                }
            }
        }

        return found;
    }

    /// <summary>The polynomial that has each root of any of these once.</summary>
    public static ResiduePolynomial Union(PrimeField field, IEnumerable<ResiduePolynomial> polynomials, CancellationToken cancellation) =>
        polynomials
            .Where(next => next.Degree > 0)
            .Aggregate(new ResiduePolynomial(field, [1]), (all, next) => all * Without(next, all, cancellation))
            .SquareFreePart(cancellation);

    /// <summary>f divided by its GCD with g.</summary>
    public static ResiduePolynomial Without(ResiduePolynomial f, ResiduePolynomial g, CancellationToken cancellation) =>
        f.IsZero ? f : f.DivRem(f.Gcd(g, cancellation)).Quotient;

    /// <summary>Musser's decomposition, for a degree below the prime.</summary>
    private static IEnumerable<(ResiduePolynomial, int)> SquareFreeFactors(ResiduePolynomial f, CancellationToken cancellation)
    {
        if (f.Degree <= 0)
            yield break;
        ResiduePolynomial repeated = f.Gcd(f.Derivative(), cancellation), roots = f.DivRem(repeated).Quotient;
        for (int multiplicity = 1; roots.Degree > 0; multiplicity++)
        {
            ResiduePolynomial higher = roots.Gcd(repeated, cancellation);
            if (higher.Degree < roots.Degree)
                yield return (roots.DivRem(higher).Quotient, multiplicity);
            (roots, repeated) = (higher, repeated.DivRem(higher).Quotient);
        }
    }
}
