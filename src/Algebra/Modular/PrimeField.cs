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

    public uint Residue(BigInteger value)
    {
        uint rest = (uint)Math.Abs((long)(value % Prime));
        return value.Sign < 0 ? Negate(rest) : rest;
    }

    /// <summary>The residue of a fraction, or null when the prime divides its denominator.</summary>
    public uint? Residue(BigInteger numerator, BigInteger denominator) =>
        denominator.IsOne ? Residue(numerator)
        : Residue(denominator) is not 0 and var divisor ? Multiply(Residue(numerator), Inverse(divisor))
        : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint AddIfNegative(uint value) => value + (Prime & (uint)((int)value >> 31));
}
