using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;

namespace Rootsmith.Bases;

/// <summary>An ideal that monomials generate. A Gröbner basis has the same dimension and count of solutions as its leads.</summary>
internal sealed class LeadIdeal
{
    private readonly Recording _leads;

    public LeadIdeal(IEnumerable<int[]> monomials, int variables)
    {
        // Coefficients play no part, so any field will do.
        _leads = new Recording(TermOrder.Grevlex(variables), new Sample(new PrimeField(2), []));
        int[] leads = [.. monomials.Select(exponents => _leads.Monomials.Intern(exponents))];
        leads = leads.Contains(MonomialTable.One) ? [MonomialTable.One] : leads;
        _leads.Basis = [.. leads.Select(lead => new SparsePolynomial([lead], [1]))];
    }

    /// <summary>The number of solutions with multiplicity, or null when there are infinitely many.</summary>
    public static int? Count(Recording basis, WorkMeter meter) => Groebner.Dimension.Of(basis, meter) switch
    {
        < 0 => 0,
        0 => new Quotient(basis, meter).Size,
        _ => null,
    };

    /// <inheritdoc cref="Count(Recording, WorkMeter)"/>
    public int? Count(WorkMeter meter) => Count(_leads, meter);

    public int Dimension(WorkMeter meter) => Groebner.Dimension.Of(_leads, meter);
}
