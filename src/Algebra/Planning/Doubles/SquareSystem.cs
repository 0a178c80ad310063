using Rootsmith.Basics;
using Rootsmith.Language;

namespace Rootsmith.Planning;

/// <summary>
/// The equations of a system, split into as many as it has variables and the others. Krawczyk's test proves a solution of the first
/// kind only. That the others hold there too needs its own proof, since a small residual is none.
/// </summary>
/// <param name="Equations">Their Jacobian is invertible at the solutions of the general member.</param>
/// <param name="Others">With the first, they generate the system's ideal.</param>
/// <param name="Syzygies">The matrix that <see cref="Plans.ValueCounts.SyzygySize"/> describes, if one was found.</param>
internal sealed record SquareSystem(Polynomial[] Equations, Polynomial[] Others, Polynomial[][]? Syzygies = null)
{
    // Essential matrices, rank conditions and redundant orthogonality all have identities whose factors are of degree 2 at most.
    private const int SyzygyDegree = 2;

    // A few hundredths of a second. Without identities the solver is slower, but works.
    private const long SyzygyBudget = 40_000_000;

    // Weights of one size keep the Jacobian well conditioned, and with this many an unlucky one is rare.
    private const int Spread = 1000;

    /// <summary>
    /// With <see cref="Syzygies"/>: a split of random combinations. A plain choice of equations and identities is singular at some simple
    /// solutions, such as skew-symmetric matrices, and real data lie on just those.
    /// </summary>
    public SquareSystem? Spare { get; private init; }

    /// <summary>The equations with integer coefficients, less those that are linear combinations of earlier ones.</summary>
    public static Polynomial[] Independent(SystemDefinition system, WorkMeter meter)
    {
        Polynomial[] all =
            [.. system.Equations.Where(equation => !equation.IsZero).Select(equation => equation * equation.CommonDenominator())];
        if (all.Length <= system.Unknowns.Length + system.Radicals.Length)
            return all;
        var combinations = new Syzygies(all, meter);
        return [.. all.Where((_, i) => combinations.Add(i, Polynomial.One))];
    }

    /// <summary>The degree in these variables alone.</summary>
    public static int Degree(Polynomial polynomial, string[] variables)
    {
        bool[] counts = [.. polynomial.Variables.Select(variables.Contains)];
        return polynomial.Terms.Select(term => term.Exponents.Where((_, i) => counts[i]).Sum()).DefaultIfEmpty().Max();
    }

    /// <summary>This split with identities that imply the other equations at typical solutions; null if none are found.</summary>
    public SquareSystem? WithSyzygies(ModularSolutions solutions, WorkMeter meter) => meter.Attempt(SyzygyBudget, inner =>
    {
        // An equation with further variables, such as one that holds the measurements, rarely takes part in an identity.
        string[] variables = [.. Others.SelectMany(other => other.Variables).Distinct()];
        Polynomial[] related = [.. Others, .. Equations.Where(equation => equation.Variables.All(variables.Contains))];
        var syzygies = new Syzygies(related, inner);
        for (int degree = 0; degree <= SyzygyDegree; degree++)
        {
            foreach (Polynomial monomial in Planning.Syzygies.Monomials(variables, degree))
            {
                inner.Charge(256L * related.Sum(equation => equation.TermCount));
                for (int i = 0; i < related.Length; i++)
                    syzygies.Add(i, monomial);
            }

            Polynomial[][] rows = [.. syzygies.Found
                .Select(factors => factors.AsSpan(0, Others.Length).ToArray())
                .OrderBy(row => row.Sum(factor => factor.TermCount))];
            if (solutions.Basis(rows, Others.Length) is { } chosen)
                return this with { Syzygies = Array.ConvertAll(chosen, i => rows[i]), Spare = MixIdentities(related, syzygies.Found) };
        }

        return null;
    });

    /// <summary>The split with random multiples of the other equations added to the chosen ones.</summary>
    public SquareSystem Mixed(Func<Polynomial, bool> isMixed, ref SplitMix random) => Mixed(Weights(isMixed, ref random));

    private static Polynomial Combine(IEnumerable<Polynomial> polynomials, IEnumerable<int> weights) =>
        Polynomial.Sum([.. polynomials.Zip(weights, (polynomial, weight) => polynomial * weight)]);

    private static int[] Draw(int count, ref SplitMix random)
    {
        var weights = new int[count];
        for (int i = 0; i < count; i++)
            weights[i] = (int)random.Below(2 * Spread) - Spread;
        return weights;
    }

    private int[]?[] Weights(Func<Polynomial, bool> isMixed, ref SplitMix random)
    {
        var weights = new int[]?[Equations.Length];
        for (int i = 0; i < weights.Length; i++)
            weights[i] = isMixed(Equations[i]) ? Draw(Others.Length, ref random) : null;
        return weights;
    }

    private SquareSystem Mixed(int[]?[] weights) => new(
        [.. Equations.Select((equation, i) => weights[i] is { } row ? (equation * Spread) + Combine(Others, row) : equation)], Others);

    /// <summary>Where the mixed equations k f + W e hold, an identity a·e + b·f = 0 reads (k a - b W)·e = 0.</summary>
    /// <param name="related">The other equations e, and then those equations f that the identities cover.</param>
    /// <param name="identities">Each has a factor for each of those.</param>
    private SquareSystem MixIdentities(Polynomial[] related, List<Polynomial[]> identities)
    {
        var random = new SplitMix(0);
        int[]?[] weights = Weights(related.Contains, ref random);
        var rows = new Polynomial[Others.Length][];
        for (int row = 0; row < rows.Length; row++)
        {
            int[] shares = Draw(identities.Count, ref random);
            Polynomial[] factors = [.. related.Select((_, i) => Combine(identities.Select(identity => identity[i]), shares))];
            rows[row] = [.. Others.Select((_, j) =>
                (factors[j] * Spread) - Combine(factors.Skip(Others.Length), weights.OfType<int[]>().Select(mix => mix[j])))];
        }

        return Mixed(weights) with { Syzygies = rows };
    }
}
