using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Bases;

/// <summary>
/// Pads terms to one degree with a new least variable. A basis of the padded polynomials, with that variable set to 1, is a
/// basis of the original ones.
/// </summary>
internal static class Homogenisation
{
    public static IEnumerable<int[]> Pad(int[][] monomials)
    {
        int degree = monomials.Max(exponents => exponents.Sum());
        return monomials.Select(exponents => (int[])[.. exponents, degree - exponents.Sum()]);
    }

    /// <summary>Gives <paramref name="target"/> a minimal basis, in its own order, of the ideal of <paramref name="source"/>.</summary>
    public static void Convert(Recording source, Recording target, Sample sample, WorkMeter meter)
    {
        int count = source.Monomials.VariableCount;
        var padded = new Recording(new TermOrder([.. target.Order.Blocks, [count]]), sample);
        F4.Run(padded, padded.Continue(source, source.Basis, Pad, meter), meter);

        // An element is redundant if the lead of another divides its own. The basis ascends, so that other one comes first.
        MonomialTable table = target.Monomials;
        List<int> leads = [];
        List<SparsePolynomial> minimal = [];
        foreach (SparsePolynomial element in padded.Basis)
        {
            meter.Charge(leads.Count);
            int lead = table.Intern(padded.Monomials.Exponents(element.Lead).AsSpan(0, count));
            if (leads.Exists(other => table.Divides(other, lead)))
                continue;
            leads.Add(lead);
            minimal.Add(element);
        }

        target.Basis = [.. target.Continue(padded, minimal, monomials => monomials.Select(exponents => exponents[..count]), meter)];
    }
}
