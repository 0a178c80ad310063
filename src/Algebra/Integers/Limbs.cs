using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;

namespace Rootsmith.Integers;

/// <summary>Natural numbers as spans of 64-bit limbs, least significant first.</summary>
internal static class Limbs
{
    [MethodImpl(Kernel.Inline)]
    public static ulong MultiplyHigh(ulong a, ulong b)
    {
#if NET
        // Math.BigMul would store the low half to memory on the way.
        return System.Runtime.Intrinsics.X86.Bmi2.X64.IsSupported
            ? System.Runtime.Intrinsics.X86.Bmi2.X64.MultiplyNoFlags(a, b)
            : Math.BigMul(a, b, out _);
#else
        ulong middle = ((a >> 32) * (uint)b) + (((ulong)(uint)a * (uint)b) >> 32);
        return ((a >> 32) * (b >> 32)) + (middle >> 32) + (((uint)middle + ((uint)a * (b >> 32))) >> 32);
#endif
    }

    /// <summary>x = x * factor + carry; returns the limb that overflows.</summary>
    [MethodImpl(Kernel.Hot)]
    public static ulong MultiplyAdd(Span<ulong> x, ulong factor, ulong carry)
    {
        foreach (ref ulong limb in x)
        {
            ulong high = MultiplyHigh(limb, factor), low = (limb * factor) + carry;
            limb = low;
            carry = high + (low < carry ? 1UL : 0UL);
        }

        return carry;
    }

    /// <summary>sum += x * factor, where the sum is known to have room for the result.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void AddMultiple(Span<ulong> sum, ReadOnlySpan<ulong> x, ulong factor)
    {
        Span<ulong> start = sum[..x.Length];
        ulong carry = 0;
        for (int i = 0; i < start.Length; i++)
        {
            ulong high = MultiplyHigh(x[i], factor), low = (x[i] * factor) + start[i];
            high += low < start[i] ? 1UL : 0UL;
            start[i] = low += carry;
            carry = high + (low < carry ? 1UL : 0UL);
        }

        for (int i = x.Length; carry != 0; i++)
            carry = (sum[i] += carry) < carry ? 1UL : 0UL;
    }

    /// <summary>(x, y) = (a x - b y, d y - c x), for factors below 2^31 and results that are known to be natural and to fit.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void CrossSubtract(Span<ulong> x, Span<ulong> y, long a, long b, long c, long d)
    {
        // On half limbs every sum fits a signed word, which is cheaper than carrying 128-bit products by hand.
        Span<uint> first = MemoryMarshal.Cast<ulong, uint>(x), second = MemoryMarshal.Cast<ulong, uint>(y)[..first.Length];
        long firstCarry = 0, secondCarry = 0;
        for (int i = 0; i < first.Length; i++)
        {
            long u = first[i], v = second[i];
            firstCarry += (a * u) - (b * v);
            secondCarry += (d * v) - (c * u);
            (first[i], second[i]) = ((uint)firstCarry, (uint)secondCarry);
            firstCarry >>= 32;
            secondCarry >>= 32;
        }
    }

    /// <summary>(x, y) = (a x + b y, c x + d y), for factors below 2^31 and results that are known to fit.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void CrossAdd(Span<ulong> x, Span<ulong> y, ulong a, ulong b, ulong c, ulong d)
    {
        Span<uint> first = MemoryMarshal.Cast<ulong, uint>(x), second = MemoryMarshal.Cast<ulong, uint>(y)[..first.Length];
        ulong firstCarry = 0, secondCarry = 0;
        for (int i = 0; i < first.Length; i++)
        {
            ulong u = first[i], v = second[i];
            firstCarry += (a * u) + (b * v);
            secondCarry += (c * u) + (d * v);
            (first[i], second[i]) = ((uint)firstCarry, (uint)secondCarry);
            firstCarry >>= 32;
            secondCarry >>= 32;
        }

        Invariants.Assert(firstCarry == 0 && secondCarry == 0);
    }

    public static BigInteger ToBigInteger(ReadOnlySpan<ulong> x) =>
#if NET
        new(MemoryMarshal.AsBytes(x), isUnsigned: true);
#else
        new([.. MemoryMarshal.AsBytes(x), 0]);
#endif

    /// <summary>Writes a natural number, padded with zeros.</summary>
    public static void Write(BigInteger value, Span<ulong> x)
    {
        x.Clear();
#if NET
        if (!value.TryWriteBytes(MemoryMarshal.AsBytes(x), out _, isUnsigned: true))
            throw new ArgumentException("The number does not fit.", nameof(x));
#else
        byte[] bytes = value.ToByteArray();
        bytes.AsSpan(0, bytes.Length - (bytes[bytes.Length - 1] == 0 ? 1 : 0)).CopyTo(MemoryMarshal.AsBytes(x));
#endif
    }
}
