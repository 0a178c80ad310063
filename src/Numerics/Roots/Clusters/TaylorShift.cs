using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Integers;
using Rootsmith.Univariate;

namespace Rootsmith.Roots;

/// <summary>
/// f(1 + y), by Horner's rule, which here takes additions only. Word d of all the coefficients forms plane d, in two's complement.
/// A word has 64 bits of room, so planes are added as vectors for many rounds before they pass on their carries.
/// </summary>
internal static class TaylorShift
{
    // A round at most doubles a word of 32 bits. The last bit is kept for the carry that comes in.
    private const int RoundsPerCarry = 31;

    public static IntegerPolynomial ByOne(IntegerPolynomial f, CancellationToken cancellation)
    {
        // The coefficients grow by the degree in bits at most. Vectors run past the end of a plane, into zeros.
        int planes = (int)((f.Select(LongArithmetic.Bits).DefaultIfEmpty().Max() + f.Length) / 32) + 1;
        int stride = f.Length + Vector<ulong>.Count;
        SolverLimits.CheckMemory((long)sizeof(uint) * planes * stride, "Moving a polynomial to a cluster of roots");
        uint[] words = new uint[planes * stride], number = new uint[planes];
        Span<byte> bytes = MemoryMarshal.AsBytes(number.AsSpan());
        for (int i = 0; i < f.Length; i++)
        {
            f[i].TryWriteBytes(bytes, out int written);
            bytes[written..].Fill(f[i].Sign < 0 ? byte.MaxValue : byte.MinValue);
            for (int plane = 0; plane < planes; plane++)
                words[(plane * stride) + i] = number[plane];
        }

        ulong[] sums = new ulong[stride], carries = new ulong[stride];
        for (int first = f.Degree - 1; first >= 0; first -= RoundsPerCarry)
        {
            Array.Clear(carries);
            for (int plane = 0; plane < planes; plane++)
            {
                cancellation.ThrowIfCancellationRequested();
                AddRounds(words.AsSpan(plane * stride, f.Length), sums, carries, first, Math.Max(first - RoundsPerCarry + 1, 0));
            }
        }

        var shifted = new BigInteger[f.Length];
        for (int i = 0; i < shifted.Length; i++)
        {
            for (int plane = 0; plane < planes; plane++)
                number[plane] = words[(plane * stride) + i];
            shifted[i] = new BigInteger(bytes);
        }

        return shifted;
    }

    // Round r multiplies the part of the polynomial above power r by 1 + y: it adds to each word from r on the one after it.
    [MethodImpl(Kernel.Hot)]
    private static void AddRounds(Span<uint> plane, ulong[] sums, ulong[] carries, int first, int last)
    {
        for (int i = last; i < plane.Length; i++)
            sums[i] = plane[i];
        ref ulong start = ref MemoryMarshal.GetReference(sums.AsSpan(0, plane.Length + Vector<ulong>.Count));
        for (int round = first; round >= last; round--)
        {
            for (nuint i = (nuint)round; i < (nuint)plane.Length; i += (nuint)Vector<ulong>.Count)
                (Vector.LoadUnsafe(ref start, i) + Vector.LoadUnsafe(ref start, i + 1)).StoreUnsafe(ref start, i);
        }

        for (int i = last; i < plane.Length; i++)
        {
            ulong sum = sums[i] + carries[i];
            plane[i] = (uint)sum;
            carries[i] = sum >> 32;
        }
    }
}
