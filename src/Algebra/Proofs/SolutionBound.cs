using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Planning;

namespace Rootsmith.Proofs;

/// <summary>Upper bounds on the number of complex solutions, with multiplicity, that need no arithmetic on long numbers.</summary>
internal static class SolutionBound
{
    /// <summary>True only when it is proved that a system without parameters has at most this many.</summary>
    public static bool IsAtMost(Ideal ideal, int count, WorkMeter meter)
    {
        meter.Context.Report("bound on the solutions", 0);
        var random = new SplitMix(ideal.Seed + 1);
        Sample sample = ideal.Draw(ref random);
        int variables = ideal.Variables.Length;
        TermOrder lex = TermOrder.Lex(variables);
        if (ByLeads(TermOrder.Grevlex(variables)) || ByLeads(lex) || ByLeads(new([.. lex.Blocks.Reverse()])))
            return true;

        // Without its conditions, a system can be far harder than the one that was solved, so there is a budget. It grows with the cube
        // of the count, as the work of solving does.
        long budget = ProofAttempt.Budget + (64L * count * count * count);
        Recording? modular = null;
        return ProofAttempt.Succeeds(meter, budget, inner =>
                ByLeads((modular = OrderChooser.Choose(ideal, null, sample, PlanningEffort.RunTime, inner).Recording).Order))
            || ProofAttempt.Succeeds(meter, budget, inner =>
                modular is not null && LeadIdeal.Count(modular, inner) <= count && HasNothingAtInfinity(ideal, sample, inner));

        // The count is the number of monomials that no lead of a basis divides. The equations' own leads divide fewer, so give a bound.
        bool ByLeads(TermOrder order) =>
            ProofAttempt.Succeeds(meter, long.MaxValue, inner => BasisProof.Equations(ideal, order).Leads.Count(inner) <= count);
    }

    /// <summary>
    /// Whether, modulo the prime, the parts of highest degree of the equations have no common zero but 0. A solution with that prime in
    /// a denominator would give such a zero. So every solution has an image modulo the prime, and the count there is a bound.
    /// A system that reaches its Bézout bound is such a case.
    /// </summary>
    private static bool HasNothingAtInfinity(Ideal ideal, Sample sample, WorkMeter meter)
    {
        IEnumerable<ParametricPolynomial> forms = ideal.Generators.Where(generator => generator.Exponents.Length > 0).Select(generator =>
        {
            int degree = generator.Exponents.Max(exponents => exponents.Sum());
            int[] top = [.. Enumerable.Range(0, generator.Exponents.Length).Where(term => generator.Exponents[term].Sum() == degree)];
            return new ParametricPolynomial(
                Array.ConvertAll(top, term => generator.Exponents[term]), Array.ConvertAll(top, term => generator.Coefficients[term]));
        });
        return Dimension.Of(F4.Run(forms, TermOrder.Grevlex(ideal.Variables.Length), sample, meter), meter) <= 0;
    }
}
