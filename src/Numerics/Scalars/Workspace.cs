using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rootsmith.Scalars;

/// <summary>
/// Scratch memory that makes no garbage: the caller's stack, or a pooled array when that is too small. It is passed by value, so what
/// a method takes is free again when it returns.
/// </summary>
internal ref struct Workspace
{
    private readonly double[]? _rented;
    private Span<double> _free;

    public Workspace(Span<double> stack, int length) =>
        _free = stack.Length >= length ? stack : _rented = ArrayPool<double>.Shared.Rent(length);

    /// <summary>How many doubles to put on the stack for a workspace of this length.</summary>
    public static int StackLength(int length) => length <= 3072 ? length : 0;

    /// <summary>Zeros of a type that is made of doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Take<T>(int count)
        where T : unmanaged
    {
        Span<double> taken = _free[..(count * (Unsafe.SizeOf<T>() / sizeof(double)))];
        _free = _free[taken.Length..];
        taken.Clear();
        return MemoryMarshal.Cast<double, T>(taken);
    }

    public readonly void Dispose()
    {
        if (_rented is not null)
            ArrayPool<double>.Shared.Return(_rented);
    }
}
