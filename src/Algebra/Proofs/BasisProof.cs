using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Planning;
using Rootsmith.Polynomials;

namespace Rootsmith.Proofs;

/// <summary>Exact arguments about a basis G over the rationals that the modular method found for an ideal I.</summary>
internal static class BasisProof
{
    public static Claims Attempt(Ideal ideal, ExactBasis basis, Claims wanted, WorkMeter meter)
    {
        if (!ProofAttempt.Succeeds(meter, long.MaxValue, inner => ProofAttempt.Require(PassesExactCheck(ideal, basis, inner))))
            return Claims.None;
        return wanted.HasFlag(Claims.Completeness) && IsInside(ideal, basis, meter) ? wanted : wanted & Claims.Solutions;
    }

    /// <summary>The check of Sasaki and Takeshima: G is a Gröbner basis, and I lies in its ideal. The converse is left open.</summary>
    public static bool PassesExactCheck(Ideal ideal, ExactBasis basis, WorkMeter meter)
    {
        var division = new ExactDivision(basis, meter);
        return division.IsGroebnerBasis() && Array.TrueForAll(Equations(ideal, basis.Order).Elements, division.Divides);
    }

    /// <summary>
    /// A grevlex basis of I that is proved. It is found for the equations made homogeneous, because then the exact check is a whole proof.
    /// In each degree, I is a vector space whose dimension can only drop modulo a prime. G has the leads that were found modulo a prime, so
    /// its ideal has that dimension. As it contains I, the two are equal (Arnold, J. Symb. Comput. 35, 2003).
    /// </summary>
    public static ExactBasis ProvedBasis(Ideal ideal, WorkMeter meter)
    {
        int count = ideal.Variables.Length;
        string[] variables = [.. ideal.Variables, "#h"];
        Polynomial[] equations = [.. ideal.Equations.Where(equation => !equation.IsZero).Select(equation =>
        {
            Term[] terms = equation.TermsIn(ideal.Variables);
            IEnumerable<int[]> monomials = Homogenisation.Pad(Array.ConvertAll(terms, term => term.Exponents));
            return Polynomial.FromTerms(variables, monomials.Select((monomial, i) => terms[i] with { Exponents = monomial }));
        })];
        var padded = new Ideal(new(variables, [], [], equations, [], [], 0));
        ExactBasis basis = Replanning.Run(padded, drawn =>
        {
            // Most of the budget is left for the exact check.
            var finder = new ModularBasis(drawn, 0, meter, ProofAttempt.Budget / 4);
            ExactBasis found = finder.Find(new BasisOrder(TermOrder.Grevlex(count + 1), []));
            ProofAttempt.Require(PassesExactCheck(padded, found, meter));
            return found;
        });
        return new(
            ideal.Variables,
            TermOrder.Grevlex(count),
            Array.ConvertAll(basis.Elements, element => element with { Monomials = Array.ConvertAll(element.Monomials, m => m[..count]) }));
    }

    public static ExactBasis Equations(Ideal ideal, TermOrder order) => new(
        ideal.Variables,
        order,
        [.. ideal.Generators.Where(generator => generator.Exponents.Length > 0).Select(generator => BasisElement.Of(generator, order))]);

    /// <summary>Whether G lies in I, given that it has passed the exact check.</summary>
    private static bool IsInside(Ideal ideal, ExactBasis basis, WorkMeter meter)
    {
        if (Array.TrueForAll(ideal.Generators, generator => generator.Exponents.DistinctBy(exponents => exponents.Sum()).Count() <= 1))
            return true;

        // I lies in the ideal of G. So the two are equal if they have the same leads, or the same finite number of solutions.
        int[][] given = Array.ConvertAll(Equations(ideal, basis.Order).Elements, equation => equation.Lead);
        return Array.TrueForAll(basis.Elements, element => given.Contains(element.Lead, ExponentComparer.Instance))
            || ProofAttempt.Succeeds(meter, long.MaxValue, inner =>
                basis.Leads.Count(inner) is { } count && SolutionBound.IsAtMost(ideal, count, inner))
            || ProofAttempt.Succeeds(meter, ProofAttempt.Budget, inner =>
            {
                ExactBasis proved = ProvedBasis(ideal, inner);
                return proved.Leads.Count(inner) is { } count
                    ? ProofAttempt.Require(basis.Leads.Count(inner) == count)
                    : ProofAttempt.Require(Array.TrueForAll(basis.Elements, new ExactDivision(proved, inner).Divides));
            });
    }
}
