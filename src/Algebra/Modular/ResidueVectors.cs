using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Integers;

#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#endif

namespace Rootsmith.Modular;

/// <summary>Loops over vectors of residues modulo one prime.</summary>
internal static class ResidueVectors
{
    /// <summary>The sum of a[i] * b[i] over the length of <paramref name="a"/>, for a[i] below 2^31 and any b[i].</summary>
    [MethodImpl(Kernel.Hot)]
    public static uint Dot(PrimeField field, ReadOnlySpan<uint> a, ReadOnlySpan<uint> b)
    {
        b = b[..a.Length];

        // Two products fit in 64 bits; their halves are summed apart, so nothing overflows.
        ulong low = 0, high = 0;
        int i = 0;
#if NET
        if (a.Length >= 8)
        {
            Vector256<ulong> lows = default, highs = default;
            for (; i + 8 <= a.Length; i += 8)
            {
                Vector256<uint> x = Load(a, i), y = Load(b, i);
                Vector256<ulong> pair = Widening.MultiplyEven(x, y) + Widening.MultiplyEven(Widening.Odd(x), Widening.Odd(y));
                lows += pair;
                highs += pair >> 32;
            }

            high = Vector256.Sum(highs);
            low = Vector256.Sum(lows) - (high << 32);
        }
#endif
        for (; i < a.Length; i++)
        {
            ulong product = (ulong)a[i] * b[i];
            low += (uint)product;
            high += product >> 32;
        }

        return field.Reduce(((ulong)field.Reduce(high + (low >> 32)) << 32) | (uint)low);
    }

    /// <summary>target[i] += factor * source[i] over the length of <paramref name="source"/>, for any prime below 2^31.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void AddMultiple(PrimeField field, Span<uint> target, ReadOnlySpan<uint> source, uint factor)
    {
        // Shoup: with floor(factor * 2^32 / p) at hand, the quotient costs one product and is short by one at most.
        ulong ratio = ((ulong)factor << 32) / field.Prime;
        target = target[..source.Length];
        int i = 0;
#if NET
        if (source.Length >= 8)
        {
            var scaled = Vector256.Create((uint)ratio);
            Vector256<uint> p = Vector256.Create(field.Prime), multiplier = Vector256.Create(factor);
            for (; i + 8 <= source.Length; i += 8)
            {
                Vector256<uint> x = Load(source, i);
                Vector256<uint> quotient =
                    Widening.HighHalves(Widening.MultiplyEven(x, scaled), Widening.MultiplyEven(Widening.Odd(x), scaled));
                Vector256<uint> product = (x * multiplier) - (quotient * p);
                Vector256<uint> sum = Vector256.Min(product, product - p) + Load(target, i);
                Vector256.Min(sum, sum - p).StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)i);
            }
        }
#endif
        for (; i < source.Length; i++)
            target[i] = field.Add(target[i], field.Add((source[i] * factor) - ((uint)((source[i] * ratio) >> 32) * field.Prime), 0));
    }

#if NET
    [MethodImpl(Kernel.Inline)]
    private static Vector256<uint> Load(ReadOnlySpan<uint> values, int index) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)index);
#endif
}
