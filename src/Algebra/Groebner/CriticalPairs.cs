using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Groebner;

/// <summary>Two basis elements whose S-polynomial is still to be reduced. The least <paramref name="Degree"/> goes first.</summary>
internal readonly record struct CriticalPair(SparsePolynomial First, SparsePolynomial Second, int Lcm, int Degree);

/// <summary>The basis so far and its pairs, thinned by the criteria of Gebauer and Möller (J. Symb. Comput. 6, 1988).</summary>
/// <param name="monomials">The table of the computation.</param>
/// <param name="bySugar">Whether pairs are taken by their <see cref="SparsePolynomial.Sugar"/>, as block orders need, or by degree.</param>
/// <param name="meter">Counts the work.</param>
internal sealed class CriticalPairs(MonomialTable monomials, bool bySugar, WorkMeter meter)
{
    private readonly List<CriticalPair> _pairs = [];

    /// <summary>The elements whose lead is not a multiple of a later one's, oldest first.</summary>
    public List<SparsePolynomial> Basis { get; } = [];

    public int Count => _pairs.Count;

    public int LeastDegree => _pairs.Count == 0 ? int.MaxValue : _pairs.Min(pair => pair.Degree);

    public List<CriticalPair> Take(int degree)
    {
        List<CriticalPair> taken = _pairs.FindAll(pair => pair.Degree == degree);
        _pairs.RemoveAll(pair => pair.Degree == degree);
        return taken;
    }

    [MethodImpl(Kernel.Hot)]
    public void Add(SparsePolynomial element)
    {
        int lead = element.Lead;
        meter.Charge(_pairs.Count + ((long)Basis.Count * 4 * monomials.StepCost));

        // The chain criterion: an old pair is needless if the new lead divides its LCM, and makes smaller LCMs with both its members.
        _pairs.RemoveAll(pair => monomials.Divides(lead, pair.Lcm)
            && monomials.LeastCommonMultiple(lead, pair.First.Lead) != pair.Lcm
            && monomials.LeastCommonMultiple(lead, pair.Second.Lead) != pair.Lcm);

        // Of the new pairs (g, element), one is needless if the lead of another g divides its LCM, and that other pair is kept or has
        // coprime leads. A pair with coprime leads reduces to zero anyway. The others are tried by ascending degree of their LCM.
        List<int> divisors = [];
        List<long> keys = [];
        var lcms = new int[Basis.Count];
        for (int i = 0; i < lcms.Length; i++)
        {
            if (monomials.AreCoprime(lead, Basis[i].Lead))
                divisors.Add(Basis[i].Lead);
            else
                keys.Add(((long)monomials.Degree(lcms[i] = monomials.LeastCommonMultiple(lead, Basis[i].Lead)) << 32) | (uint)i);
        }

        keys.Sort();
        foreach (long key in keys)
        {
            int lcm = lcms[(int)key], divisor = 0;
            while (divisor < divisors.Count && !monomials.Divides(divisors[divisor], lcm))
                divisor++;
            if (divisor < divisors.Count)
                continue;

            SparsePolynomial other = Basis[(int)key];
            divisors.Add(other.Lead);
            _pairs.Add(new(other, element, lcm, monomials.Degree(lcm) + (bySugar ? Math.Max(Excess(other), Excess(element)) : 0)));
        }

        Basis.RemoveAll(other => monomials.Divides(lead, other.Lead));
        Basis.Add(element);
    }

    private int Excess(SparsePolynomial element) => element.Sugar - monomials.Degree(element.Lead);
}
