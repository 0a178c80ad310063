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
                return this with { Syzygies = Array.ConvertAll(chosen, i => rows[i]) };
        }

        return null;
    });
}
