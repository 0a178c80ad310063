using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Integers;

namespace Rootsmith.Modular;

/// <summary>
/// Arithmetic modulo eight odd primes below 2^28, one to a lane; they may be equal. Residues are in Montgomery form,
/// times 2^32, except where a member says otherwise.
/// </summary>
internal sealed partial class LaneField
{
    private readonly Lanes _primes, _inverses, _one, _radixSquared;
    private Lanes[]? _wordPowers;

    public LaneField(ReadOnlySpan<uint> moduli)
    {
        Lanes inverse = default, radix = default, square = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            // Newton's iteration doubles the correct low bits of 1/p, from the three that p itself has.
            uint p = moduli[lane], x = p;
            Invariants.Assert(p % 2 == 1 && p < Modular.Primes.LaneLimit);
            for (int i = 0; i < 4; i++)
                x *= 2 - (p * x);
            inverse[lane] = x;
            radix[lane] = (0 - p) % p;
            square[lane] = (uint)((ulong)radix[lane] * radix[lane] % p);
        }

        (_primes, _inverses, _one, _radixSquared) = (Lanes.From(moduli), inverse, radix, square);
    }

    public Lanes Primes => _primes;

    public Lanes One => _one;

    [MethodImpl(Kernel.Inline)]
    public Lanes Negate(Lanes a) => Subtract(default, a);

    [MethodImpl(Kernel.Inline)]
    public Lanes Multiply(Lanes a, Lanes b)
    {
        LaneSum sum = default;
        sum.Add(a, b);
        return ReduceShort(sum);
    }

    /// <summary>Montgomery form from any 32-bit numbers.</summary>
    [MethodImpl(Kernel.Inline)]
    public Lanes FromPlain(Lanes values) => Multiply(values, _radixSquared);

    [MethodImpl(Kernel.Inline)]
    public Lanes ToPlain(Lanes a) => Multiply(a, Lanes.All(1));

    public Lanes FromInteger(BigInteger value)
    {
        if (value.GetBitLength() < 32)
        {
            Lanes size = FromPlain(Lanes.All((uint)Math.Abs((long)value)));
            return value.Sign < 0 ? Negate(size) : size;
        }

        using var magnitude = new Magnitude(value, stackalloc ulong[Magnitude.StackLimbs]);
        Lanes result = FromWords(magnitude.Words);
        return value.Sign < 0 ? Negate(result) : result;
    }

    /// <summary>The natural number with these words, of which the first is the least significant.</summary>
    [MethodImpl(Kernel.Hot)]
    public Lanes FromWords(ReadOnlySpan<uint> words)
    {
        // Horner's rule on blocks of words. A word times a residue is below 2^32 p, and Reduce takes a sum of 16 such products.
        const int Block = 15;
        Lanes[] powers = _wordPowers ??= WordPowers(Block);
        Lanes result = default;
        for (int start = (words.Length - 1) / Block * Block; start >= 0; start -= Block)
        {
            LaneSum sum = default;
            ReadOnlySpan<uint> block = words.Slice(start, Math.Min(Block, words.Length - start));
            for (int i = 0; i < block.Length; i++)
                sum.Add(powers[i], block[i]);
            sum.Add(result, powers[Block]);
            result = Reduce(sum);
        }

        return result;
    }

    // The weight of word i is 2^(32 i), times 2^32 for Montgomery form and 2^32 that Reduce takes out. That of the earlier blocks is last.
    private Lanes[] WordPowers(int block)
    {
        var powers = new Lanes[block + 1];
        powers[0] = _radixSquared;
        for (int i = 1; i < block; i++)
            powers[i] = FromPlain(powers[i - 1]);
        powers[block] = powers[block - 1];
        return powers;
    }
}
