using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Groebner;

/// <summary>
/// Gives each monomial a number. A monomial is stored block by block, as the block's degree and then its exponents from
/// the least variable up, so that the first difference between two of them decides their order.
/// </summary>
internal sealed class MonomialTable
{
    public const int One = 0;

    private readonly int _width, _maskBits;
    private readonly int[] _positions, _degreePositions;
    private readonly bool[] _isDegree;
    private readonly uint[] _hashWeights;
    private readonly ushort[] _scratch;
    private ushort[] _exponents;
    private Header[] _headers = new Header[64];
    private int[] _buckets = new int[128];

    public MonomialTable(TermOrder order)
    {
        int variables = order.Variables.Length;
        (_positions, _degreePositions) = (new int[variables], new int[variables]);
        _isDegree = new bool[variables + order.Blocks.Count];
        foreach (int[] block in order.Blocks)
        {
            int degreePosition = _width++;
            _isDegree[degreePosition] = true;
            for (int i = block.Length - 1; i >= 0; i--)
                (_positions[block[i]], _degreePositions[block[i]]) = (_width++, degreePosition);
        }

        var random = new SplitMix(0);
        _hashWeights = new uint[_width];
        for (int i = 0; i < _width; i++)
            _hashWeights[i] = (uint)random.Next();
        _maskBits = Math.Max(64 / Math.Max(variables, 1), 1);
        _scratch = new ushort[_width];
        _exponents = new ushort[_headers.Length * _width];
        InternScratch();
    }

    public int Count { get; private set; }

    public int VariableCount => _positions.Length;

    /// <summary>The steps that an operation on monomials counts for: a hash lookup, and one for each stored exponent.</summary>
    public int StepCost => 8 + _width;

    public int Degree(int monomial) => _headers[monomial].Degree;

    public int Exponent(int monomial, int variable) => _exponents[(monomial * _width) + _positions[variable]];

    public int[] Exponents(int monomial) => [.. Enumerable.Range(0, VariableCount).Select(variable => Exponent(monomial, variable))];

    public int Variable(int variable)
    {
        var unit = new int[VariableCount];
        unit[variable] = 1;
        return Intern(unit);
    }

    public int Intern(ReadOnlySpan<int> powers)
    {
        Array.Clear(_scratch, 0, _width);
        for (int variable = 0; variable < powers.Length; variable++)
            SetExponent(variable, powers[variable]);
        return InternScratch();
    }

    [MethodImpl(Kernel.Hot)]
    public int Multiply(int a, int b)
    {
        if (a == One)
            return b;
        if (Degree(a) + Degree(b) > SolverLimits.MaxDegree)
            throw SolverLimits.DegreeTooHigh();

        ReadOnlySpan<ushort> x = Stored(a), y = Stored(b);
        Span<ushort> product = _scratch;
        for (int i = 0; i < product.Length; i++)
            product[i] = (ushort)(x[i] + y[i]);
        return InternScratch(_headers[a].Hash + _headers[b].Hash);
    }

    /// <summary>a / b, where b divides a.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Divide(int a, int b)
    {
        Invariants.Assert(Divides(b, a));
        ReadOnlySpan<ushort> x = Stored(a), y = Stored(b);
        for (int i = 0; i < _width; i++)
            _scratch[i] = (ushort)(x[i] - y[i]);
        return InternScratch(_headers[a].Hash - _headers[b].Hash);
    }

    [MethodImpl(Kernel.Hot)]
    public int LeastCommonMultiple(int a, int b)
    {
        Array.Clear(_scratch, 0, _width);
        for (int variable = 0; variable < _positions.Length; variable++)
            SetExponent(variable, Math.Max(Exponent(a, variable), Exponent(b, variable)));
        return InternScratch();
    }

    [MethodImpl(Kernel.Inline)]
    public bool Divides(int divisor, int multiple)
    {
        if ((_headers[divisor].Mask & ~_headers[multiple].Mask) != 0)
            return false;

        ReadOnlySpan<ushort> x = Stored(divisor), y = Stored(multiple);
        for (int i = _headers[divisor].Start, end = _headers[divisor].End; i < end; i++)
        {
            if (x[i] > y[i])
                return false;
        }

        return true;
    }

    [MethodImpl(Kernel.Inline)]
    public bool AreCoprime(int a, int b)
    {
        if ((_headers[a].Mask & _headers[b].Mask) == 0)
            return true;

        for (int i = Math.Max(_headers[a].Start, _headers[b].Start), end = Math.Min(_headers[a].End, _headers[b].End); i < end; i++)
        {
            if (_exponents[(a * _width) + i] != 0 && _exponents[(b * _width) + i] != 0 && !_isDegree[i])
                return false;
        }

        return true;
    }

    [MethodImpl(Kernel.Hot)]
    public int Compare(int a, int b)
    {
        ReadOnlySpan<ushort> x = Stored(a), y = Stored(b);
        int i = x.CommonPrefixLength(y);
        return i == x.Length ? 0 : _isDegree[i] ? x[i] - y[i] : y[i] - x[i];
    }

    [MethodImpl(Kernel.Inline)]
    private ReadOnlySpan<ushort> Stored(int monomial) => _exponents.AsSpan(monomial * _width, _width);

    private void SetExponent(int variable, int exponent)
    {
        if (_scratch[_degreePositions[variable]] + exponent > SolverLimits.MaxDegree)
            throw SolverLimits.DegreeTooHigh();
        _scratch[_positions[variable]] = (ushort)exponent;
        _scratch[_degreePositions[variable]] += (ushort)exponent;
    }

    private int InternScratch()
    {
        // The hash is linear, so that of a product is the sum of two.
        uint hash = 0;
        for (int i = 0; i < _width; i++)
            hash += _hashWeights[i] * _scratch[i];
        return InternScratch(hash);
    }

    [MethodImpl(Kernel.Hot)]
    private int InternScratch(uint hash)
    {
        int bucket = FirstBucket(hash);
        for (; _buckets[bucket] != 0; bucket = (bucket + 1) & (_buckets.Length - 1))
        {
            int candidate = _buckets[bucket] - 1;
            if (_headers[candidate].Hash == hash && Stored(candidate).SequenceEqual(_scratch))
                return candidate;
        }

        int degree = 0, start = _width, end = 0;
        ulong mask = 0;
        for (int variable = 0; variable < _positions.Length; variable++)
        {
            int exponent = _scratch[_positions[variable]];
            if (exponent == 0)
                continue;

            degree += exponent;
            mask |= ulong.MaxValue >> (64 - Math.Min(exponent, _maskBits)) << (variable * _maskBits % 64);
            (start, end) = (Math.Min(start, _positions[variable]), Math.Max(end, _positions[variable] + 1));
        }

        _headers[Count] = new Header(mask, hash, degree, start, end);
        _scratch.CopyTo(_exponents, Count * _width);
        _buckets[bucket] = ++Count;
        if (Count == _headers.Length)
            Grow();
        return Count - 1;
    }

    // Multiplying by 2^32 over the golden ratio spreads hashes that differ little.
    private int FirstBucket(uint hash) => (int)(((ulong)(hash * 0x9E3779B1) * (uint)_buckets.Length) >> 32);

    private void Grow()
    {
        SolverLimits.CheckMemory(2L * Count * ((2 * _width) + 32), "The monomials of this computation");
        Array.Resize(ref _headers, 2 * Count);
        Array.Resize(ref _exponents, 2 * Count * _width);
        _buckets = new int[4 * Count];
        for (int monomial = 0; monomial < Count; monomial++)
        {
            int bucket = FirstBucket(_headers[monomial].Hash);
            while (_buckets[bucket] != 0)
                bucket = (bucket + 1) & (_buckets.Length - 1);
            _buckets[bucket] = monomial + 1;
        }
    }

    /// <summary>
    /// The mask has some bits for each variable, of which as many are set as its exponent. A divisor's bits are then among its
    /// multiple's, which settles most tests of divisibility. The others need only compare from Start to End, as all else is zero.
    /// </summary>
    private readonly record struct Header(ulong Mask, uint Hash, int Degree, int Start, int End);
}
