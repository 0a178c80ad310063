using System.Runtime.CompilerServices;
using Rootsmith.Kernels;
using Rootsmith.Modular;
using Rootsmith.Orders;

namespace Rootsmith.Groebner;

/// <summary>
/// Gives each monomial a number. A monomial is stored block by block, as the block's degree and then its exponents from
/// the least variable up, so that the first difference between two of them decides their order.
/// </summary>
internal sealed class MonomialTable
{
    public const int One = 0;

    private readonly int width, maskBits;
    private readonly int[] positions, degreePositions;
    private readonly bool[] isDegree;
    private readonly uint[] hashWeights;
    private readonly ushort[] scratch;
    private ushort[] exponents;
    private Header[] headers = new Header[64];
    private int[] buckets = new int[128];

    public MonomialTable(TermOrder order)
    {
        int variables = order.Variables.Length;
        (positions, degreePositions) = (new int[variables], new int[variables]);
        isDegree = new bool[variables + order.Blocks.Count];
        foreach (int[] block in order.Blocks)
        {
            int degreePosition = width++;
            isDegree[degreePosition] = true;
            for (int i = block.Length - 1; i >= 0; i--)
                (positions[block[i]], degreePositions[block[i]]) = (width++, degreePosition);
        }

        var random = new SplitMix(0);
        hashWeights = new uint[width];
        for (int i = 0; i < width; i++)
            hashWeights[i] = (uint)random.Next();
        maskBits = Math.Max(64 / Math.Max(variables, 1), 1);
        scratch = new ushort[width];
        exponents = new ushort[headers.Length * width];
        InternScratch();
    }

    public int Count { get; private set; }

    public int VariableCount => positions.Length;

    /// <summary>The steps that an operation on monomials counts for.</summary>
    public int StepCost => 8 + width;

    public int Degree(int monomial) => headers[monomial].Degree;

    public int Exponent(int monomial, int variable) => exponents[(monomial * width) + positions[variable]];

    public int[] Exponents(int monomial) => [.. Enumerable.Range(0, VariableCount).Select(variable => Exponent(monomial, variable))];

    public int Variable(int variable)
    {
        var unit = new int[VariableCount];
        unit[variable] = 1;
        return Intern(unit);
    }

    public int Intern(ReadOnlySpan<int> powers)
    {
        Array.Clear(scratch, 0, width);
        for (int variable = 0; variable < powers.Length; variable++)
            SetExponent(variable, powers[variable]);
        return InternScratch();
    }

    [MethodImpl(Kernel.Hot)]
    public int Multiply(int a, int b)
    {
        if (Degree(a) + Degree(b) > SolverLimits.MaxDegree)
            throw SolverLimits.DegreeTooHigh();

        ReadOnlySpan<ushort> x = Stored(a), y = Stored(b);
        Span<ushort> product = scratch;
        for (int i = 0; i < product.Length; i++)
            product[i] = (ushort)(x[i] + y[i]);
        return InternScratch(headers[a].Hash + headers[b].Hash);
    }

    /// <summary>a / b, where b divides a.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Divide(int a, int b)
    {
        ReadOnlySpan<ushort> x = Stored(a), y = Stored(b);
        for (int i = 0; i < width; i++)
            scratch[i] = (ushort)(x[i] - y[i]);
        return InternScratch(headers[a].Hash - headers[b].Hash);
    }

    [MethodImpl(Kernel.Hot)]
    public int LeastCommonMultiple(int a, int b)
    {
        Array.Clear(scratch, 0, width);
        for (int variable = 0; variable < positions.Length; variable++)
            SetExponent(variable, Math.Max(Exponent(a, variable), Exponent(b, variable)));
        return InternScratch();
    }

    [MethodImpl(Kernel.Inline)]
    public bool Divides(int divisor, int multiple)
    {
        if ((headers[divisor].Mask & ~headers[multiple].Mask) != 0)
            return false;

        ReadOnlySpan<ushort> x = Stored(divisor), y = Stored(multiple);
        for (int i = 0; i < x.Length; i++)
        {
            if (x[i] > y[i])
                return false;
        }

        return true;
    }

    [MethodImpl(Kernel.Inline)]
    public bool AreCoprime(int a, int b)
    {
        if ((headers[a].Mask & headers[b].Mask) == 0)
            return true;

        foreach (int position in positions)
        {
            if (exponents[(a * width) + position] != 0 && exponents[(b * width) + position] != 0)
                return false;
        }

        return true;
    }

    [MethodImpl(Kernel.Hot)]
    public int Compare(int a, int b)
    {
        ReadOnlySpan<ushort> x = Stored(a), y = Stored(b);
        for (int i = 0; i < x.Length; i++)
        {
            if (x[i] != y[i])
                return isDegree[i] ? x[i] - y[i] : y[i] - x[i];
        }

        return 0;
    }

    [MethodImpl(Kernel.Inline)]
    private ReadOnlySpan<ushort> Stored(int monomial) => exponents.AsSpan(monomial * width, width);

    private void SetExponent(int variable, int exponent)
    {
        if (scratch[degreePositions[variable]] + exponent > SolverLimits.MaxDegree)
            throw SolverLimits.DegreeTooHigh();
        scratch[positions[variable]] = (ushort)exponent;
        scratch[degreePositions[variable]] += (ushort)exponent;
    }

    private int InternScratch()
    {
        // The hash is linear, so that of a product is the sum of two.
        uint hash = 0;
        for (int i = 0; i < width; i++)
            hash += hashWeights[i] * scratch[i];
        return InternScratch(hash);
    }

    [MethodImpl(Kernel.Hot)]
    private int InternScratch(uint hash)
    {
        int bucket = FirstBucket(hash);
        for (; buckets[bucket] != 0; bucket = (bucket + 1) & (buckets.Length - 1))
        {
            int candidate = buckets[bucket] - 1;
            if (headers[candidate].Hash == hash && Stored(candidate).SequenceEqual(scratch))
                return candidate;
        }

        int degree = 0;
        ulong mask = 0;
        for (int variable = 0; variable < positions.Length; variable++)
        {
            int exponent = scratch[positions[variable]];
            degree += exponent;
            if (exponent > 0)
                mask |= ulong.MaxValue >> (64 - Math.Min(exponent, maskBits)) << (variable * maskBits % 64);
        }

        headers[Count] = new Header(mask, hash, degree);
        scratch.CopyTo(exponents, Count * width);
        buckets[bucket] = ++Count;
        if (Count == headers.Length)
            Grow();
        return Count - 1;
    }

    private int FirstBucket(uint hash) => (int)(((ulong)(hash * 0x9E3779B1) * (uint)buckets.Length) >> 32);

    private void Grow()
    {
        SolverLimits.CheckMemory(2L * Count * ((2 * width) + 24), "The monomials of this computation");
        Array.Resize(ref headers, 2 * Count);
        Array.Resize(ref exponents, 2 * Count * width);
        buckets = new int[4 * Count];
        for (int monomial = 0; monomial < Count; monomial++)
        {
            int bucket = FirstBucket(headers[monomial].Hash);
            while (buckets[bucket] != 0)
                bucket = (bucket + 1) & (buckets.Length - 1);
            buckets[bucket] = monomial + 1;
        }
    }

    /// <summary>A divisor's mask is a subset of its multiple's, which settles most tests of divisibility.</summary>
    private readonly record struct Header(ulong Mask, uint Hash, int Degree);
}
