using Rootsmith.Basics;

#if NET
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Rootsmith.Integers;

/// <summary>
/// The 32 by 32 to 64 bit product, which the portable vector API lacks. This is the only vector code that names an instruction
/// set; the rest is portable, and so can be tested at every width on any machine.
/// </summary>
internal static class Widening
{
    /// <summary>Whether the kernels gain from 512-bit vectors here.</summary>
    public static bool Prefers512 => Avx512F.IsSupported && Vector512.IsHardwareAccelerated;

    /// <summary>The full products of the elements at even positions.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vector512<ulong> MultiplyEven(Vector512<uint> a, Vector512<uint> b) => Avx512F.IsSupported
        ? Avx512F.Multiply(a, b)
        : Vector512.Create(MultiplyEven(a.GetLower(), b.GetLower()), MultiplyEven(a.GetUpper(), b.GetUpper()));

    [MethodImpl(Kernel.Inline)]
    public static Vector256<ulong> MultiplyEven(Vector256<uint> a, Vector256<uint> b) => Avx2.IsSupported
        ? Avx2.Multiply(a, b)
        : Vector256.Create(MultiplyEven(a.GetLower(), b.GetLower()), MultiplyEven(a.GetUpper(), b.GetUpper()));

    [MethodImpl(Kernel.Inline)]
    public static Vector128<ulong> MultiplyEven(Vector128<uint> a, Vector128<uint> b)
    {
        if (Sse2.IsSupported)
            return Sse2.Multiply(a, b);
        if (AdvSimd.IsSupported)
            return AdvSimd.MultiplyWideningLower(AdvSimd.ExtractNarrowingLower(a.AsUInt64()), AdvSimd.ExtractNarrowingLower(b.AsUInt64()));

        var mask = Vector128.Create((ulong)uint.MaxValue);
        return (a.AsUInt64() & mask) * (b.AsUInt64() & mask);
    }

    /// <summary>Moves the elements at odd positions to the even ones.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vector256<uint> Odd(Vector256<uint> a) => (a.AsUInt64() >> 32).AsUInt32();

    [MethodImpl(Kernel.Inline)]
    public static Vector512<uint> Odd(Vector512<uint> a) => (a.AsUInt64() >> 32).AsUInt32();

    /// <summary>The upper 32 bits of even and odd products, back in their positions.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vector256<uint> HighHalves(Vector256<ulong> even, Vector256<ulong> odd) => Avx2.IsSupported
        ? Avx2.Blend((even >> 32).AsUInt32(), odd.AsUInt32(), 0b10101010)
        : ((even >> 32) | (odd & Vector256.Create(0xFFFFFFFF00000000))).AsUInt32();
}
#endif
