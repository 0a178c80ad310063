using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>Vectors that start on a cache line. In an ordinary array half of them would straddle two lines.</summary>
internal readonly struct SimdArray<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly byte[] _bytes;
    private readonly int _offset;

    public SimdArray(int length)
    {
        _bytes = GC.AllocateArray<byte>(checked((length * Unsafe.SizeOf<T>()) + CacheLine), pinned: true);
        (_offset, Length) = ((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_bytes, 0) & (CacheLine - 1)), length);
    }

    public int Length { get; }

    public Span<T> Span
    {
        [MethodImpl(Kernel.Inline)]
        get => MemoryMarshal.CreateSpan(ref First, Length);
    }

    /// <summary>For kernels whose indices are known to be in range.</summary>
    public ref T First
    {
        [MethodImpl(Kernel.Inline)]
        get => ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), _offset));
    }
}
