using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Rootsmith.Roots;

/// <summary>Vector loops over planes of digits. Each may read and write one vector past the count it is given.</summary>
internal static class DigitPlanes
{
    /// <summary>plane[i] += plane[i + 1].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddNeighbors(Span<long> plane, int count)
    {
        ref long digits = ref MemoryMarshal.GetReference(plane[..(count + Vector<long>.Count)]);
        for (nuint i = 0; i < (nuint)count; i += (nuint)Vector<long>.Count)
            (Vector.LoadUnsafe(ref digits, i) + Vector.LoadUnsafe(ref digits, i + 1)).StoreUnsafe(ref digits, i);
    }

    /// <summary>Divides positive digits by 2^shift, and adds the bits that fall out to the plane below, if there is one.</summary>
    public static void ShiftDown(Span<long> plane, Span<long> below, int count, int shift, int width)
    {
        var mask = new Vector<long>((1L << shift) - 1);
        for (int i = 0; i < count; i += Vector<long>.Count)
        {
            var digits = new Vector<long>(plane[i..]);
            (digits >>> shift).CopyTo(plane[i..]);
            if (!below.IsEmpty)
                (new Vector<long>(below[i..]) + ((digits & mask) << (width - shift))).CopyTo(below[i..]);
        }
    }
}
