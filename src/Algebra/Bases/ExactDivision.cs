using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Bases;

/// <summary>Division with remainder by a list of polynomials, in integers over one growing denominator. One thread uses it.</summary>
internal sealed class ExactDivision
{
    private readonly ExactBasis _basis;
    private readonly WorkMeter _meter;
    private readonly MonomialTable _table;
    private readonly (int Lead, BasisElement Element)[] _divisors;
    private readonly Dictionary<int[][], int[]> _interned = [];
    private readonly Dictionary<int, BigInteger> _terms = [];
    private readonly PriorityQueue<int, int> _pending;

    public ExactDivision(ExactBasis basis, WorkMeter meter)
    {
        (_basis, _meter, _table) = (basis, meter, new MonomialTable(basis.Order));
        _divisors = [.. basis.Elements.OrderBy(element => element.Monomials.Length)
            .Select(element => (_table.Intern(element.Lead), element))];
        _pending = new(Comparer<int>.Create((a, b) => _table.Compare(b, a)));
    }

    /// <summary>The terms of the remainder, descending.</summary>
    public IEnumerable<(int[] Monomial, BigInteger Numerator, BigInteger Denominator)> Remainder(BasisElement dividend)
    {
        Clear();
        AddMultiple(1, MonomialTable.One, dividend, firstTerm: 0);
        return Divide();
    }

    public bool Divides(BasisElement dividend) => !Remainder(dividend).Any();

    /// <summary>Buchberger's criterion, on the pairs that the criteria of Gebauer and Möller leave. No lead may divide another.</summary>
    public bool IsGroebnerBasis()
    {
        var pairs = new CriticalPairs(_table, bySugar: false, _meter);
        var elements = _divisors.ToDictionary(divisor => divisor.Lead, divisor => divisor.Element);
        foreach (BasisElement element in _basis.Elements)
            pairs.Add(new SparsePolynomial([_table.Intern(element.Lead)], [1]));

        for (int done = 0, total = pairs.Count; pairs.Count > 0;)
        {
            foreach (var (first, second, lcm, _) in pairs.Take(pairs.LeastDegree))
            {
                _meter.Context.Report("exact S-polynomials", done++, total);
                BasisElement f = elements[first.Lead], g = elements[second.Lead];
                var common = BigInteger.GreatestCommonDivisor(f.Coefficients[0], g.Coefficients[0]);
                Clear();
                AddMultiple(g.Coefficients[0] / common, _table.Divide(lcm, first.Lead), f, firstTerm: 1);
                AddMultiple(-f.Coefficients[0] / common, _table.Divide(lcm, second.Lead), g, firstTerm: 1);
                if (Divide().Any())
                    return false;
            }
        }

        return true;
    }

    private IEnumerable<(int[] Monomial, BigInteger Numerator, BigInteger Denominator)> Divide()
    {
        BigInteger denominator = 1;
        while (_pending.TryDequeue(out int monomial, out _))
        {
            _terms.Remove(monomial, out BigInteger coefficient);
            coefficient = _basis.Characteristic == 0 ? coefficient : coefficient % _basis.Characteristic;
            if (coefficient.IsZero)
                continue;

            _meter.Charge(_divisors.Length);
            var (lead, divisor) = Array.Find(_divisors, candidate => _table.Divides(candidate.Lead, monomial));
            if (divisor is null)
            {
                yield return (_table.Exponents(monomial), coefficient, denominator);
                continue;
            }

            var common = BigInteger.GreatestCommonDivisor(coefficient, divisor.Coefficients[0]);
            BigInteger scale = divisor.Coefficients[0] / common;
            if (!scale.IsOne)
            {
                denominator = Product(denominator, scale);
                foreach (int other in _terms.Keys)
                {
                    ref BigInteger entry = ref CollectionsMarshal.GetValueRefOrNullRef(_terms, other);
                    entry = Product(entry, scale);
                }
            }

            AddMultiple(-coefficient / common, _table.Divide(monomial, lead), divisor, firstTerm: 1);
        }
    }

    private void AddMultiple(BigInteger factor, int shift, BasisElement element, int firstTerm)
    {
        if (!_interned.TryGetValue(element.Monomials, out int[]? monomials))
            _interned[element.Monomials] = monomials = Array.ConvertAll(element.Monomials, exponents => _table.Intern(exponents));
        for (int i = firstTerm; i < monomials.Length; i++)
        {
            int monomial = _table.Multiply(shift, monomials[i]);
            CollectionsMarshal.GetValueRefOrAddDefault(_terms, monomial, out bool exists) += Product(factor, element.Coefficients[i]);
            if (!exists)
                _pending.Enqueue(monomial, monomial);
        }


        // A term takes about 64 bytes besides its digits.
        SolverLimits.CheckMemory(_terms.Count * (64 + (factor.GetBitLength() / 8)), "An exact division");
    }

    private BigInteger Product(BigInteger left, BigInteger right)
    {
        // A fixed cost for allocating, and a step for each pair of 32-bit words.
        _meter.Charge(64 + (((left.GetBitLength() / 32) + 2) * ((right.GetBitLength() / 32) + 2)));
        return left * right;
    }

    private void Clear()
    {
        _terms.Clear();
        _pending.Clear();
    }
}
