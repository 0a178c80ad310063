#if NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rootsmith.Basics;

namespace Rootsmith.Integers;

/// <summary>
/// The Fourier transform modulo eight primes at once, one to a lane. The length is a power of two, from 4 on.
/// </summary>
/// <remarks>
/// Block j of a level holds a polynomial modulo x^2m - w[j]². One butterfly for each pair of coefficients splits it into its remainders
/// modulo x^m - w[j] and x^m + w[j], which are blocks 2j and 2j + 1 of the next level. A pass does two levels. As the primes are below
/// 2^28, a word holds any number below 16p, so most sums are left unreduced.
/// </remarks>
internal static class NumberTransform
{
    // A block of this many vectors fits the first-level cache with its twiddles, and is finished before the next is begun.
    private const int CachedLength = 256;

    /// <summary>From coefficients below 4p to values below 12p.</summary>
    public static void Forward(Span<Vector256<uint>> x, TransformTables tables)
    {
        FixedFactor[] twiddles = tables.Twiddles(x.Length);
        int blocks = 1 + (int.Log2(x.Length) % 2), size = x.Length / blocks;
        if (blocks == 2)
            SumsAndDifferences(x, tables.Primes);
        for (int j = 0; j < blocks; j++)
            Forward(x.Slice(j * size, size), j, twiddles, tables);
    }

    /// <summary>
    /// From values below 4p to coefficients below 8p. This is the transpose of <see cref="Forward(Span{Vector256{uint}},
    /// TransformTables)"/>, so it needs no inverse twiddles. In return, coefficient k comes out at position -k modulo the length,
    /// multiplied by the length.
    /// </summary>
    public static void Backward(Span<Vector256<uint>> x, TransformTables tables)
    {
        FixedFactor[] twiddles = tables.Twiddles(x.Length);
        int blocks = 1 + (int.Log2(x.Length) % 2), size = x.Length / blocks;
        for (int j = 0; j < blocks; j++)
            Backward(x.Slice(j * size, size), j, twiddles, tables);
        if (blocks == 2)
            SumsAndDifferences(x, tables.Primes);
    }

    /// <summary>a - b if that is not negative, and otherwise a.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vector256<uint> SubtractIfPossible(Vector256<uint> a, Vector256<uint> b) => Vector256.Min(a, a - b);

    private static void Forward(Span<Vector256<uint>> x, int block, FixedFactor[] twiddles, TransformTables tables)
    {
        for (int size = x.Length; size >= 4; size /= 4, block *= 4)
        {
            ForwardPass(x, size / 4, block, twiddles, tables);
            if (size <= CachedLength)
                continue;
            for (int i = 0; i < 4; i++)
                Forward(x.Slice(i * size / 4, size / 4), (4 * block) + i, twiddles, tables);
            return;
        }
    }

    private static void Backward(Span<Vector256<uint>> x, int block, FixedFactor[] twiddles, TransformTables tables)
    {
        for (int i = 0; i < 4 && x.Length > CachedLength; i++)
            Backward(x.Slice(i * x.Length / 4, x.Length / 4), (4 * block) + i, twiddles, tables);
        for (int size = x.Length > CachedLength ? x.Length : 4; size <= x.Length; size *= 4)
            BackwardPass(x, size / 4, block * (x.Length / size), twiddles, tables);
    }

    // The first level alone, whose twiddle is 1. It takes numbers below 4p to numbers below 8p.
    [MethodImpl(Kernel.Hot)]
    private static void SumsAndDifferences(Span<Vector256<uint>> x, Vector256<uint> p)
    {
        Span<Vector256<uint>> low = x[..(x.Length / 2)], high = x.Slice(low.Length, low.Length);
        for (int i = 0; i < low.Length; i++)
            (low[i], high[i]) = (low[i] + high[i], low[i] - high[i] + (p << 2));
    }

    // Numbers stay below 12p: x0 is brought below 8p, and each level adds less than 2p.
    [MethodImpl(Kernel.Hot)]
    private static void ForwardPass(Span<Vector256<uint>> x, nint quarter, int block, FixedFactor[] twiddles, TransformTables tables)
    {
        Vector256<uint> p = tables.Primes, twice = p << 1, eightTimes = p << 3;
        for (nint start = 0; start < x.Length; start += 4 * quarter, block++)
        {
            ref FixedFactor outer = ref twiddles[block], left = ref twiddles[2 * block], right = ref twiddles[(2 * block) + 1];
            for (nint i = start; i < start + quarter; i++)
            {
                ref Vector256<uint> x0 = ref Unsafe.Add(ref MemoryMarshal.GetReference(x), i), x1 = ref Unsafe.Add(ref x0, quarter);
                ref Vector256<uint> x2 = ref Unsafe.Add(ref x1, quarter), x3 = ref Unsafe.Add(ref x2, quarter);
                Vector256<uint> a = SubtractIfPossible(x0, eightTimes), b = x1, c = outer.Times(x2, p), d = outer.Times(x3, p);
                Vector256<uint> sum = a + c, difference = a + twice - c, e = left.Times(b + d, p), f = right.Times(b + twice - d, p);
                x0 = sum + e;
                x1 = sum + twice - e;
                x2 = difference + f;
                x3 = difference + twice - f;
            }
        }
    }

    // Numbers stay below 4p.
    [MethodImpl(Kernel.Hot)]
    private static void BackwardPass(Span<Vector256<uint>> x, nint quarter, int block, FixedFactor[] twiddles, TransformTables tables)
    {
        Vector256<uint> p = tables.Primes, fourTimes = p << 2, eightTimes = p << 3;
        for (nint start = 0; start < x.Length; start += 4 * quarter, block++)
        {
            ref FixedFactor outer = ref twiddles[block], left = ref twiddles[2 * block], right = ref twiddles[(2 * block) + 1];
            for (nint i = start; i < start + quarter; i++)
            {
                ref Vector256<uint> x0 = ref Unsafe.Add(ref MemoryMarshal.GetReference(x), i), x1 = ref Unsafe.Add(ref x0, quarter);
                ref Vector256<uint> x2 = ref Unsafe.Add(ref x1, quarter), x3 = ref Unsafe.Add(ref x2, quarter);
                Vector256<uint> a = x0 + x1, b = left.Times(x0 + fourTimes - x1, p), c = x2 + x3, d = right.Times(x2 + fourTimes - x3, p);
                x0 = SubtractIfPossible(SubtractIfPossible(a + c, eightTimes), fourTimes);
                x1 = b + d;
                x2 = outer.Times(a + eightTimes - c, p);
                x3 = outer.Times(b + fourTimes - d, p);
            }
        }
    }
}
#endif
