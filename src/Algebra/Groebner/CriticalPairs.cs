using System.Runtime.CompilerServices;
using Rootsmith.Kernels;
using Rootsmith.Work;

namespace Rootsmith.Groebner;

/// <summary>Two basis elements whose S-polynomial is still to be reduced, when its turn by <paramref name="Degree"/> comes.</summary>
internal readonly record struct CriticalPair(SparsePolynomial First, SparsePolynomial Second, int Lcm, int Degree);

/// <summary>The basis so far and its pairs, thinned by the criteria of Gebauer and Möller.</summary>
/// <param name="monomials">The table of the computation.</param>
/// <param name="bySugar">Whether pairs take turns by sugar, which orders without a total degree need, or by their LCM's degree.</param>
/// <param name="meter">Counts the work.</param>
internal sealed class CriticalPairs(MonomialTable monomials, bool bySugar, WorkMeter meter)
{
    private readonly List<CriticalPair> pairs = [];

    /// <summary>The elements whose lead is not a multiple of a later one's, oldest first.</summary>
    public List<SparsePolynomial> Basis { get; } = [];

    public int Count => pairs.Count;

    public int LeastDegree => pairs.Count == 0 ? int.MaxValue : pairs.Min(pair => pair.Degree);

    public List<CriticalPair> Take(int degree)
    {
        List<CriticalPair> taken = pairs.FindAll(pair => pair.Degree == degree);
        pairs.RemoveAll(pair => pair.Degree == degree);
        return taken;
    }

    [MethodImpl(Kernel.Hot)]
    public void Add(SparsePolynomial element)
    {
        int lead = element.Lead;
        meter.Charge(pairs.Count + ((long)Basis.Count * 4 * monomials.StepCost));
        pairs.RemoveAll(pair => monomials.Divides(lead, pair.Lcm)
            && monomials.LeastCommonMultiple(lead, pair.First.Lead) != pair.Lcm
            && monomials.LeastCommonMultiple(lead, pair.Second.Lead) != pair.Lcm);

        // By degree, so that a divisor comes before its multiples; among equals a coprime pair, which removes the others.
        var lcms = new int[Basis.Count];
        var keys = new long[Basis.Count];
        for (int i = 0; i < keys.Length; i++)
        {
            lcms[i] = monomials.LeastCommonMultiple(lead, Basis[i].Lead);
            keys[i] = ((long)monomials.Degree(lcms[i]) << 33) | (AreCoprime(element, Basis[i], lcms[i]) ? 0 : 1L << 32) | (uint)i;
        }

        Array.Sort(keys);
        List<int> minimal = [];
        foreach (long key in keys)
        {
            int lcm = lcms[(int)key], divisor = 0;
            while (divisor < minimal.Count && !monomials.Divides(minimal[divisor], lcm))
                divisor++;
            if (divisor < minimal.Count)
                continue;

            minimal.Add(lcm);
            SparsePolynomial other = Basis[(int)key];
            if (!AreCoprime(element, other, lcm))
                pairs.Add(new(other, element, lcm, monomials.Degree(lcm) + (bySugar ? Math.Max(Excess(other), Excess(element)) : 0)));
        }

        Basis.RemoveAll(other => monomials.Divides(lead, other.Lead));
        Basis.Add(element);
    }

    private int Excess(SparsePolynomial element) => element.Sugar - monomials.Degree(element.Lead);

    private bool AreCoprime(SparsePolynomial a, SparsePolynomial b, int lcm) =>
        monomials.Degree(lcm) == monomials.Degree(a.Lead) + monomials.Degree(b.Lead);
}
