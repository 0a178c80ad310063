using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Bases;

/// <summary>A reduced basis modulo one prime, as rules "lead = tail" in ascending order of their leads.</summary>
/// <param name="Monomials">Of each element, descending from its lead.</param>
/// <param name="Tails">The coefficients of each tail.</param>
/// <param name="Compile">Makes the plan whose outputs are the tails, end to end, at other primes.</param>
internal sealed record RecordedBasis(int[][][] Monomials, uint[][] Tails, Func<WorkMeter, Plan> Compile)
{
    /// <summary>Reduces the tails of a minimal basis that was recorded in the wanted order.</summary>
    public static RecordedBasis Reduce(Ideal ideal, Recording recording, BasisOrder wanted, WorkMeter meter)
    {
        MonomialTable table = recording.Monomials;
        SparsePolynomial one = recording.Introduce(ParametricPolynomial.One);
        int[] leads = [.. recording.Basis.Select(element => element.Lead).Where(lead => wanted.Keeps(table.Exponents(lead)))];
        SparsePolynomial[] tails = recording.NormalForms(Array.ConvertAll(leads, lead => new Multiple(lead, one)), meter);

        // Elements share most of their monomials.
        var known = new Dictionary<int, int[]>();
        return new(
            [.. leads.Select((lead, i) => (int[][])[Exponents(lead), .. tails[i].Monomials.Select(Exponents)])],
            Array.ConvertAll(tails, tail => tail.Coefficients),
            later =>
            {
                var (builder, slots) = RecordCompiler.Compile(ideal, recording, tails, guarded: [], later);
                return builder.Build([.. slots.SelectMany(tail => tail)]);
            });

        int[] Exponents(int monomial)
        {
            meter.Charge(table.StepCost);
            return known.TryGetValue(monomial, out int[]? exponents) ? exponents : known[monomial] = table.Exponents(monomial);
        }
    }
}
