using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>Reads and writes single lanes in memory. <see cref="Vector{T}"/>'s own indexer copies the whole vector first.</summary>
internal static class SimdAccess
{
    private static readonly Vector<long> Places = new(Enumerable.Range(0, Vector<long>.Count).Select(lane => 1L << lane).ToArray());

    /// <summary>A bit for each lane.</summary>
    public static int All => (1 << Vector<double>.Count) - 1;

    [MethodImpl(Kernel.Inline)]
    public static ref double At(this ref Vector<double> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref vector), lane & (Vector<double>.Count - 1));

    [MethodImpl(Kernel.Inline)]
    public static double Read(in Vector<double> vector, int lane) => Unsafe.AsRef(in vector).At(lane);

    /// <summary>A bit for each lane in which a comparison held.</summary>
    [MethodImpl(Kernel.Inline)]
    public static int Bits(this Vector<long> mask) => (int)(
        Vector<long>.Count == 2 ? mask.AsVector128().ExtractMostSignificantBits()
        : Vector<long>.Count == 4 ? mask.AsVector256().ExtractMostSignificantBits()
        : mask.AsVector512().ExtractMostSignificantBits());

    /// <summary>A mask of every lane but one, or of all if there is no such lane.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vector<long> AllBut(int lane) => ~Vector.Equals(Vector<long>.Indices, Vector.Create((long)lane));

    /// <summary>The greatest lane, if none is NaN.</summary>
    [MethodImpl(Kernel.Inline)]
    public static double Greatest(this Vector<double> vector)
    {
        Vector256<double> four = Vector<double>.Count == 8
            ? Vector256.MaxNative(vector.AsVector512().GetLower(), vector.AsVector512().GetUpper())
            : Vector<double>.Count == 4 ? vector.AsVector256() : default;
        Vector128<double> two = Vector<double>.Count == 2 ? vector.AsVector128() : Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return Vector128.MaxNative(two, Vector128.Shuffle(two, Vector128.Create(1L, 0L))).ToScalar();
    }

    /// <summary>The inverse of <see cref="Bits"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vector<long> Mask(int bits) => Vector.Equals(Vector.Create((long)bits) & Places, Places);
}
