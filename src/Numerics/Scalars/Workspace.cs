using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rootsmith.Scalars;

/// <summary>
/// Scratch memory that makes no garbage: the caller's stack, or a pooled array when that is too small. It is passed by value, so what
/// a method takes is free again when it returns. What does not fit, or holds references, comes from the heap, so the default workspace
/// serves code that may allocate.
/// </summary>
internal ref struct Workspace
{
    // 24 KB, a small part of even the 256 KB that some hosts give a thread.
    private const int StackLimit = 3072;

    private readonly double[]? _rented;
    private Span<double> _free;

    public Workspace(Span<double> stack, int length) =>
        _free = stack.Length >= length ? stack : _rented = ArrayPool<double>.Shared.Rent(length);

    /// <summary>How many doubles to put on the stack for a workspace of this length.</summary>
    public static int StackLength(int length) => length <= StackLimit ? length : 0;

    /// <summary>A span of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Take<T>(int count)
        where T : struct
    {
        int length = (count * Unsafe.SizeOf<T>() + sizeof(double) - 1) / sizeof(double);
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>() || length > _free.Length)
            return new T[count];

        Span<double> taken = _free[..length];
        _free = _free[length..];
        taken.Clear();
        return MemoryMarshal.Cast<double, T>(taken)[..count];
    }

    public readonly void Dispose()
    {
        if (_rented is not null)
            ArrayPool<double>.Shared.Return(_rented);
    }
}
