using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;

#if NET
using System.Runtime.Intrinsics;
#endif

namespace Rootsmith.Modular;

/// <summary>Eight residues, each modulo the prime of its own lane.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Lanes
{
    public const int Count = 8, AllMask = (1 << Count) - 1;

#if NET
    public Vector256<uint> Vector;

    public Lanes(Vector256<uint> vector) => Vector = vector;
#else
    public uint L0, L1, L2, L3, L4, L5, L6, L7;
#endif

    public uint this[int lane]
    {
        [MethodImpl(Kernel.Inline)]
        get => Unsafe.Add(ref Unsafe.As<Lanes, uint>(ref this), lane & (Count - 1));
        [MethodImpl(Kernel.Inline)]
        set => Unsafe.Add(ref Unsafe.As<Lanes, uint>(ref this), lane & (Count - 1)) = value;
    }

    public static Lanes From(ReadOnlySpan<uint> values) => MemoryMarshal.Cast<uint, Lanes>(values)[0];

    [MethodImpl(Kernel.Inline)]
    public static Lanes All(uint value) =>
#if NET
        new(Vector256.Create(value));
#else
        new() { L0 = value, L1 = value, L2 = value, L3 = value, L4 = value, L5 = value, L6 = value, L7 = value };
#endif

    /// <summary>A bit for each lane that holds zero.</summary>
    public int ZeroMask()
    {
#if NET
        return (int)Vector256.Equals(Vector, Vector256<uint>.Zero).ExtractMostSignificantBits();
#else
        int mask = 0;
        for (int lane = 0; lane < Count; lane++)
            mask |= (this[lane] == 0 ? 1 : 0) << lane;
        return mask;
#endif
    }
}
