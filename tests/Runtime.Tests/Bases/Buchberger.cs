using Rootsmith.Groebner;

using Terms = System.Collections.Generic.List<(int[] Monomial, Rootsmith.Rational Coefficient)>;

namespace Rootsmith.Tests.Bases;

/// <summary>Buchberger's algorithm as textbooks give it. It shares only the numbers with the code under test.</summary>
/// <param name="names">The variables.</param>
/// <param name="blocks">The order: the positions of the variables, greatest first, with grevlex inside each block.</param>
/// <param name="prime">The characteristic.</param>
internal sealed class Buchberger(string[] names, int[][] blocks, int prime = 0)
{
    /// <summary>The reduced monic basis, by ascending leading term.</summary>
    public Polynomial[] Basis(IEnumerable<Polynomial> generators)
    {
        List<Terms> basis = [];
        var pairs = new PriorityQueue<(Terms, Terms), int[]>(Comparer<int[]>.Create(Compare));
        foreach (Polynomial generator in generators)
            Include(Read(generator));
        while (pairs.TryDequeue(out var pair, out int[]? lcm))
            Include(Sum(Times(pair.Item1, lcm, 1), Times(pair.Item2, lcm, -1)));

        List<Terms> minimal = [.. basis.Where(f => !basis.Exists(g => g != f && Divides(g[0].Monomial, f[0].Monomial)))];
        minimal.Sort((f, g) => Compare(f[0].Monomial, g[0].Monomial));
        return [.. minimal.Select(f => Write(Remainder(f, minimal.FindAll(g => g != f))))];

        void Include(Terms candidate)
        {
            if (Remainder(candidate, basis) is not [var (lead, coefficient), ..] rest)
                return;
            Terms monic = Times(rest, lead, 1 / coefficient);
            foreach (Terms other in basis.Where(other => other[0].Monomial.Zip(lead, Math.Min).Any(exponent => exponent > 0)))
                pairs.Enqueue((other, monic), [.. other[0].Monomial.Zip(lead, Math.Max)]);
            basis.Add(monic);
        }
    }

    public Polynomial NormalForm(Polynomial polynomial, IEnumerable<Polynomial> basis) =>
        Write(Remainder(Read(polynomial), [.. basis.Select(Read)]));

    /// <summary>The most variables that no leading term is made of, or -1.</summary>
    public int Dimension(IEnumerable<Polynomial> basis)
    {
        int[] supports = [.. basis.Select(element => Read(element)[0].Monomial.Select((exponent, i) => exponent > 0 ? 1 << i : 0).Sum())];
        return Enumerable.Range(0, 1 << names.Length).Where(set => supports.All(support => (support & ~set) != 0))
            .Select(int.PopCount).DefaultIfEmpty(-1).Max();
    }

    private static bool Divides(int[] divisor, int[] multiple) => divisor.Zip(multiple).All(pair => pair.First <= pair.Second);

    private int Compare(int[] a, int[] b)
    {
        foreach (int[] block in blocks)
        {
            int degree = 0, last = 0;
            foreach (int i in block)
                (degree, last) = (degree + a[i] - b[i], a[i] == b[i] ? last : b[i] - a[i]);
            if (degree != 0 || last != 0)
                return degree != 0 ? degree : last;
        }

        return 0;
    }

    private Terms Remainder(Terms rest, List<Terms> divisors)
    {
        Terms remainder = [];
        while (rest is [var (monomial, coefficient), ..])
        {
            if (divisors.Find(divisor => Divides(divisor[0].Monomial, monomial)) is { } found)
            {
                rest = Sum(rest, Times(found, monomial, -coefficient));
                continue;
            }

            remainder.Add(rest[0]);
            rest = rest[1..];
        }

        return remainder;
    }

    /// <summary>The multiple of f, by the factor and a monomial, that leads with this monomial.</summary>
    private Terms Times(Terms f, int[] lead, Rational factor) =>
        f.ConvertAll(term =>
            (term.Monomial.Select((e, i) => e + lead[i] - f[0].Monomial[i]).ToArray(), InField(term.Coefficient * factor)));

    private Terms Sum(Terms f, Terms g)
    {
        Terms sum = [];
        for (int i = 0, j = 0; i < f.Count || j < g.Count;)
        {
            int order = i == f.Count ? -1 : j == g.Count ? 1 : Compare(f[i].Monomial, g[j].Monomial);
            sum.Add(order > 0 ? f[i++] : order < 0 ? g[j++] : (f[i].Monomial, InField(f[i++].Coefficient + g[j++].Coefficient)));
        }

        return sum.FindAll(term => !term.Coefficient.IsZero);
    }

    private Rational InField(Rational value) =>
        prime == 0 ? value : ((value.Numerator * BigInteger.ModPow(value.Denominator, prime - 2, prime) % prime) + prime) % prime;

    private Terms Read(Polynomial polynomial) =>
        polynomial.TermsIn(names).Aggregate(new Terms(), (sum, term) => Sum(sum, [(term.Exponents, InField(term.Coefficient))]));

    private Polynomial Write(Terms terms) => terms.Aggregate(Polynomial.Zero, (sum, term) =>
        sum + names.Select((name, i) => Polynomial.Variable(name).Pow(term.Monomial[i]))
            .Aggregate((Polynomial)term.Coefficient, (a, b) => a * b));
}
