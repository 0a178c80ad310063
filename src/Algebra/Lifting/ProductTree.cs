using Rootsmith.Basics;
using Rootsmith.Integers;

namespace Rootsmith.Lifting;

/// <summary>
/// A binary tree over groups of primes, in which each node holds the product of the primes below it. Going down reduces one long
/// number modulo all the primes, and going up combines residues to a long number. Each level costs a few long products.
/// </summary>
internal sealed class ProductTree
{
    // Measured: dividing by a node's modulus costs as much for each word as reducing the word on lanes in about this many groups.
    private const int GroupsWorthADivision = 8;

    private readonly MixedRadixSystem? _leaf;
    private readonly ProductTree? _left, _right;
    private readonly int _depth, _groups = 1;
    private Factors? _factors;
    private uint[]? _cofactors;

    public ProductTree(MixedRadixSystem leaf) => (_leaf, Count, Modulus) = (leaf, leaf.Count, leaf.Modulus);

    public ProductTree(ProductTree left, ProductTree right)
    {
        (_left, _right, _depth, _groups) = (left, right, Math.Max(left._depth, right._depth) + 1, left._groups + right._groups);
        (Count, Modulus) = (left.Count + right.Count, LongArithmetic.Multiply(left.Modulus, right.Modulus));
    }

    /// <summary>The number of primes.</summary>
    public int Count { get; }

    public BigInteger Modulus { get; }

    /// <summary>Multiplies each residue by the value, modulo its prime.</summary>
    public void MultiplyBy(BigInteger value, Span<uint> residues, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_leaf is not null)
        {
            _leaf.MultiplyBy(value, residues);
            return;
        }

        if (_groups >= GroupsWorthADivision)
            value = LongArithmetic.Remainder(value, Modulus);
        _left!.MultiplyBy(value, residues[.._left.Count], cancellation);
        _right!.MultiplyBy(value, residues[_left.Count..], cancellation);
    }

    /// <summary>
    /// For each prime, the product of the primes in the other groups. It is kept, for the larger trees that this one joins.
    /// </summary>
    public uint[] Cofactors(CancellationToken cancellation)
    {
        if (_cofactors is not null || _leaf is not null)
            return _cofactors ??= [.. Enumerable.Repeat(1u, Count)];

        uint[] cofactors = [.. _left!.Cofactors(cancellation), .. _right!.Cofactors(cancellation)];
        _left.MultiplyBy(_right.Modulus, cofactors.AsSpan(0, _left.Count), cancellation);
        _right.MultiplyBy(_left.Modulus, cofactors.AsSpan(_left.Count), cancellation);
        return _cofactors = cofactors;
    }

    /// <summary>
    /// The sum over the groups of a given integer times the product of the primes in the other groups. Each integer must be smaller than
    /// its group's modulus, so the sum is below 2^depth times the whole modulus. Several threads may call this at once.
    /// </summary>
    public BigInteger Combine(ReadOnlySpan<BigInteger> parts, CancellationToken cancellation)
    {
        Invariants.Assert(parts.Length == _groups);
        if (_leaf is not null)
            return parts[0];

        BigInteger left = _left!.Combine(parts[.._left._groups], cancellation);
        BigInteger right = _right!.Combine(parts[_left._groups..], cancellation);
        cancellation.ThrowIfCancellationRequested();
        Factors moduli = _factors ??= Prepare(_left.Modulus, _right.Modulus);
        using LongFactor first = new(left, moduli.Length), second = new(right, moduli.Length);
        return LongFactor.SumOfProducts(first, moduli.Right, second, moduli.Left);
    }

    private Factors Prepare(BigInteger left, BigInteger right)
    {
        int length = LongFactor.LengthFor(left.GetBitLength() + _depth, right.GetBitLength() + _depth);
        return new(new(left, length), new(right, length), length);
    }

    /// <summary>The moduli of the two children, transformed once for all the numbers that are lifted.</summary>
    private sealed record Factors(LongFactor Left, LongFactor Right, int Length);
}
