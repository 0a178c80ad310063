using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;

namespace Rootsmith.Roots;

/// <summary>Vector loops over planes of digits. Each may read and write one vector past the digits in use.</summary>
internal static class DigitPlanes
{
    /// <summary>
    /// Replaces each of plane[0..last] by its sum with the next, once for each level, so that every level is one entry shorter. The first
    /// entry of level k is noted in left[k], and the last in right[last - k].
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static void AddNeighbors(Span<long> plane, int last, int levels, Span<long> left, Span<long> right)
    {
        ref long digits = ref MemoryMarshal.GetReference(plane[..(last + Vector<long>.Count)]);

        // A pass does two levels, since the stores are the cost. An odd number of levels occurs only at the very end, where one entry is
        // left.
        for (int k = 1; k <= levels; k += 2)
        {
            (left[k], right[last - k]) = (plane[0] + plane[1], plane[last - k] + plane[last - k + 1]);
            if (k == levels)
                return;
            for (nuint i = 0; i < (nuint)(last - k); i += (nuint)Vector<long>.Count)
            {
                var middle = Vector.LoadUnsafe(ref digits, i + 1);
                (Vector.LoadUnsafe(ref digits, i) + middle + middle + Vector.LoadUnsafe(ref digits, i + 2)).StoreUnsafe(ref digits, i);
            }

            (left[k + 1], right[last - k - 1]) = (plane[0], plane[last - k - 1]);
        }
    }

    /// <summary>Divides positive digits by 2^shift, and adds the bits that fall out to the plane below, if there is one.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void ShiftDown(Span<long> plane, Span<long> below, int last, int shift, int width)
    {
        var mask = new Vector<long>((1L << shift) - 1);
        ref long digits = ref MemoryMarshal.GetReference(plane[..(last + Vector<long>.Count)]);
        ref long lower = ref MemoryMarshal.GetReference(below.IsEmpty ? below : below[..(last + Vector<long>.Count)]);
        for (nuint i = 0; i <= (nuint)last; i += (nuint)Vector<long>.Count)
        {
            var value = Vector.LoadUnsafe(ref digits, i);
            (value >>> shift).StoreUnsafe(ref digits, i);
            if (!below.IsEmpty)
                (Vector.LoadUnsafe(ref lower, i) + ((value & mask) << (width - shift))).StoreUnsafe(ref lower, i);
        }
    }
}
