using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>The kernel for exchanges of rows or columns, where each lane has a matrix and a pivot of its own.</summary>
internal static class SimdPivots
{
    /// <summary>Takes one of the lanes that are left, and with it all that want the same row. Returns that row.</summary>
    /// <param name="rows">The row that each lane wants.</param>
    /// <param name="left">A bit for each lane that still waits for its exchange.</param>
    /// <param name="mask">The lanes that were taken.</param>
    [MethodImpl(Kernel.Inline)]
    public static nint Next(Vector<long> rows, ref int left, out Vector<double> mask)
    {
        long row = rows[BitOperations.TrailingZeroCount(left)];
        Vector<long> wants = Vector.Equals(rows, Vector.Create(row));
        left &= ~wants.Bits();
        mask = Vector.AsVectorDouble(wants);
        return (nint)row;
    }

    /// <summary>Exchanges two runs of entries in the lanes of the mask. Within a run, the entries are a stride apart.</summary>
    [MethodImpl(Kernel.Inline)]
    public static void Exchange(ref Vector<double> first, ref Vector<double> second, nint count, nint stride, Vector<double> mask)
    {
        for (nint at = 0, end = count * stride; at < end; at += stride)
            Exchange(ref Unsafe.Add(ref first, at), ref Unsafe.Add(ref second, at), mask);
    }

    [MethodImpl(Kernel.Inline)]
    public static void Exchange(ref Vector<double> first, ref Vector<double> second, Vector<double> mask)
    {
        Vector<double> a = first, b = second, change = (a ^ b) & mask;
        first = a ^ change;
        second = b ^ change;
    }
}
