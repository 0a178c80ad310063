using System.Runtime.CompilerServices;
using Rootsmith.Integers;

namespace Rootsmith.Modular;

/// <summary>Arithmetic modulo one prime below 2^31, on residues from 0 to the prime less one.</summary>
internal readonly struct PrimeField(uint prime)
{
    private readonly ulong _reciprocal = ulong.MaxValue / prime;

    public uint Prime { get; } = prime;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Reduce(ulong value)
    {
        // Barrett: the estimated quotient is short by one at most.
        uint rest = (uint)(value - (Limbs.MultiplyHigh(value, _reciprocal) * Prime));
        return AddIfNegative(rest - Prime);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Add(uint a, uint b) => AddIfNegative(a + b - Prime);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Subtract(uint a, uint b) => AddIfNegative(a - b);

    public uint Negate(uint a) => Subtract(0, a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Multiply(uint a, uint b) => Reduce((ulong)a * b);

    /// <summary>a * b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint MultiplyAdd(uint a, uint b, uint c) => Reduce(((ulong)a * b) + c);

    public uint Power(uint value, ulong exponent)
    {
        uint result = 1;
        for (; exponent != 0; exponent >>= 1, value = Multiply(value, value))
        {
            if ((exponent & 1) != 0)
                result = Multiply(result, value);
        }

        return result;
    }

    /// <summary>The inverse of a residue that is not zero.</summary>
    public uint Inverse(uint value)
    {
        int cofactor = 0, next = 1;
        for (uint rest = Prime; value > 1;)
        {
            uint quotient = rest / value;
            (rest, value) = (value, rest - (quotient * value));
            (cofactor, next) = (next, cofactor - ((int)quotient * next));
        }

        return value == 1 ? AddIfNegative((uint)next) : throw new DivideByZeroException();
    }

    /// <summary>One of the square roots, or null if there is none, by the algorithm of Tonelli and Shanks. The prime is odd.</summary>
    public uint? SquareRoot(uint value)
    {
        // Euler's criterion: the power (p - 1) / 2 is 1 for a square, and -1 for any other residue but 0.
        uint half = Prime / 2, other = 2;
        if (Power(value, half) != 1)
            return value == 0 ? 0 : null;
        while (Power(other, half) == 1)
            other++;

        // While the exponent is halved down to its odd part, the power of the non-square keeps value^exponent other^balance at 1.
        uint exponent = half, balance = 0;
        while (exponent % 2 == 0)
        {
            (exponent, balance) = (exponent / 2, balance / 2);
            if (Multiply(Power(value, exponent), Power(other, balance)) != 1)
                balance += half;
        }

        return Multiply(Power(value, (exponent + 1) / 2), Power(other, balance / 2));
    }

    public uint Residue(BigInteger value)
    {
#if NET
        uint rest = value.GetBitLength() < 63 ? Reduce((ulong)Math.Abs((long)value)) : LongResidue(value);
#else
        // In the generator it is slow to get at the words of an integer.
        uint rest = (uint)Math.Abs((long)(value % Prime));
#endif
        return value.Sign < 0 ? Negate(rest) : rest;
    }

    /// <summary>The residue of a fraction, or null when the prime divides its denominator.</summary>
    public uint? Residue(BigInteger numerator, BigInteger denominator) =>
        denominator.IsOne ? Residue(numerator)
        : Residue(denominator) is not 0 and var divisor ? Multiply(Residue(numerator), Inverse(divisor))
        : null;

#if NET
    // The residue of the absolute value, by Horner's rule on its words.
    private uint LongResidue(BigInteger value)
    {
        using var magnitude = new Magnitude(value, stackalloc ulong[Magnitude.StackLimbs]);
        ReadOnlySpan<uint> words = magnitude.Words;

        // A dot product with the powers of 2^32 takes a block of words at once. The powers pay for themselves from four blocks on.
        const int Block = 64;
        int blocks = words.Length < 4 * Block ? 0 : words.Length / Block;
        ulong radix = Reduce(1UL << 32), square = Reduce(radix * radix), sum = 0;

        // Each product is below 2^63, so the sum needs no reduction on the way.
        for (int i = words.Length - 1; i >= blocks * Block; i--)
            sum = ((sum >> 32) * square) + ((uint)sum * radix) + words[i];
        return blocks == 0 ? Reduce(sum) : AddBlocks(Reduce(sum), words[..(blocks * Block)], stackalloc uint[Block]);
    }

    private uint AddBlocks(uint rest, ReadOnlySpan<uint> words, Span<uint> powers)
    {
        uint power = 1;
        for (int i = 0; i < powers.Length; i++, power = Reduce((ulong)power << 32))
            powers[i] = power;
        for (int start = words.Length - powers.Length; start >= 0; start -= powers.Length)
            rest = MultiplyAdd(rest, power, ResidueVectors.Dot(this, powers, words[start..]));
        return rest;
    }
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint AddIfNegative(uint value) => value + (Prime & (uint)((int)value >> 31));
}
