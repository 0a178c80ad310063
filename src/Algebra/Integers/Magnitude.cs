using System.Buffers;
using System.Runtime.InteropServices;

namespace Rootsmith.Integers;

/// <summary>
/// A copy of the words of an integer's absolute value, which makes no garbage: it is on the stack, or else in a pooled array.
/// </summary>
internal readonly ref struct Magnitude
{
    /// <summary>The size of the buffer that callers put on the stack. It is cleared at each call, so it is small.</summary>
    public const int StackLimbs = 32;

    private readonly ulong[]? _rented;

    public Magnitude(BigInteger value, Span<ulong> stack)
    {
        value = BigInteger.Abs(value);
        int words = (int)((value.GetBitLength() + 31) / 32), length = (words / 2) + 1;
        Span<ulong> limbs = length <= stack.Length ? stack[..length] : (_rented = ArrayPool<ulong>.Shared.Rent(length)).AsSpan(0, length);
        Limbs.Write(value, limbs);
        Words = MemoryMarshal.Cast<ulong, uint>(limbs)[..words];
    }

    /// <summary>The least significant first.</summary>
    public ReadOnlySpan<uint> Words { get; }

    public void Dispose()
    {
        if (_rented is not null)
            ArrayPool<ulong>.Shared.Return(_rented);
    }
}
