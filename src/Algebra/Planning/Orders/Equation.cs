using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>An equation at one sample of its family, as the heuristics for orders see it: terms that cancel are gone.</summary>
internal sealed class Equation
{
    // A substitution that takes more products than this makes the equations too large to be of help.
    private const int SubstitutionLimit = 50_000;

    private readonly PrimeField _field;
    private readonly int _unknowns;
    private readonly uint[] _coefficients;

    private Equation(PrimeField field, int unknowns, IEnumerable<KeyValuePair<int[], uint>> terms)
    {
        KeyValuePair<int[], uint>[] kept = [.. terms.Where(term => term.Value != 0)];
        (_field, _unknowns) = (field, unknowns);
        (Monomials, _coefficients) = (Array.ConvertAll(kept, term => term.Key), Array.ConvertAll(kept, term => term.Value));
        Degrees = Array.ConvertAll(Monomials, monomial => monomial.Sum());
        Degree = kept.Length == 0 ? 0 : Degrees.Max();

        var weights = new long[kept.Length == 0 ? 0 : Monomials[0].Length];
        for (int i = 0; i < Monomials.Length; i++)
        {
            for (int variable = 0; variable < weights.Length; variable++)
                weights[variable] += Monomials[i][variable] > 0 ? Degrees[i] : 0;
        }

        Variables = [.. Enumerable.Range(0, weights.Length).Where(variable => weights[variable] > 0)];
        Solved = Array.FindAll(Variables, variable => variable < unknowns && weights[variable] == 1);
    }

    /// <summary>The exponents of each term.</summary>
    public int[][] Monomials { get; }

    /// <summary>The total degree of each term.</summary>
    public int[] Degrees { get; }

    public int Degree { get; }

    /// <summary>Those that occur, ascending.</summary>
    public int[] Variables { get; }

    /// <summary>Each unknown x for which the equation reads x = g(the others), ascending.</summary>
    public int[] Solved { get; }

    /// <summary>The variables from <paramref name="unknowns"/> on are hidden: they occur, but nothing is solved for them.</summary>
    public static Equation[] At(
        Sample sample, IEnumerable<ParametricPolynomial> generators, int unknowns, CancellationToken cancellation = default) =>
    [
        .. generators.Select(generator =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new Equation(sample.Field, unknowns, generator.Exponents.Select((exponents, i) =>
                new KeyValuePair<int[], uint>(exponents, sample.Evaluate(generator.Coefficients[i]))));
        }),
    ];

    public bool Contains(int variable) => Array.BinarySearch(Variables, variable) >= 0;

    /// <summary>The other equations, with a variable that this one is solved for replaced; null if they grow too large.</summary>
    public Equation[]? Eliminate(int variable, IEnumerable<Equation> equations, WorkMeter meter)
    {
        uint scale = _field.Negate(_field.Inverse(_coefficients[Array.FindIndex(Monomials, monomial => monomial[variable] > 0)]));
        (int[], uint)[] value = [.. Monomials
            .Select((monomial, i) => (monomial, _field.Multiply(scale, _coefficients[i])))
            .Where(term => term.monomial[variable] == 0)];

        List<Equation> result = [];
        foreach (Equation other in equations.Where(other => other != this))
        {
            if ((other.Contains(variable) ? other.Substitute(variable, value, meter) : other) is not { } replaced)
                return null;
            result.Add(replaced);
        }

        return [.. result];
    }

    private Equation? Substitute(int variable, (int[] Monomial, uint Coefficient)[] value, WorkMeter meter)
    {
        ILookup<int, int> byPower = Enumerable.Range(0, Monomials.Length).ToLookup(i => Monomials[i][variable]);
        var sum = new Dictionary<int[], uint>(ExponentComparer.Instance);
        long products = 0;

        // Horner's rule.
        for (int power = byPower.Max(group => group.Key); power >= 0; power--)
        {
            if ((products += (long)sum.Count * value.Length) > SubstitutionLimit)
                return null;
            meter.Charge((((long)sum.Count * value.Length) + byPower[power].Count()) * 4 * (8 + Monomials[0].Length));
            Dictionary<int[], uint> previous = sum;
            sum = new(ExponentComparer.Instance);
            foreach (KeyValuePair<int[], uint> term in previous)
            {
                foreach (var (monomial, coefficient) in value)
                    Add(term.Key, monomial, _field.Multiply(term.Value, coefficient));
            }

            foreach (int i in byPower[power])
                Add(Monomials[i], [], _coefficients[i]);
        }

        var result = new Equation(_field, _unknowns, sum);
        return result.Degree <= SolverLimits.MaxDegree ? result : null;

        void Add(int[] monomial, int[] factor, uint coefficient)
        {
            int[] product = [.. monomial];
            product[variable] = 0;
            for (int i = 0; i < factor.Length; i++)
                product[i] += factor[i];
            sum[product] = sum.TryGetValue(product, out uint old) ? _field.Add(old, coefficient) : coefficient;
        }
    }
}
