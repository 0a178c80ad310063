using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Integers;

#if NET
using System.Runtime.Intrinsics;
#endif

namespace Rootsmith.Modular;

/// <summary>The positions of the two factors of a product.</summary>
internal readonly record struct FactorPair(int Left, int Right);

/// <summary>Sums of products on lanes: nearly all the time that a plan takes is spent here. Positions are not checked.</summary>
internal static class LaneProducts
{
    /// <summary>The sum of a[i] * b[i] over the length of <paramref name="a"/>.</summary>
    [MethodImpl(Kernel.Hot)]
    public static Lanes Dot(LaneField field, ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b)
    {
        b = b[..a.Length];
        LaneSum sum = default;
        for (int i = 0; i < a.Length; i++)
        {
            sum.Add(a[i], b[i]);
            if ((i + 1) % LaneSum.Capacity == 0)
                sum = field.Fold(sum);
        }

        return field.Reduce(sum);
    }

    [MethodImpl(Kernel.Hot)]
    public static Lanes Sum(LaneField field, ReadOnlySpan<Lanes> slots, ReadOnlySpan<FactorPair> pairs)
    {
        LaneSum sum = default;
        for (int i = 0; i < pairs.Length; i++)
        {
            sum.Add(slots[pairs[i].Left], slots[pairs[i].Right]);
            if ((i + 1) % LaneSum.Capacity == 0)
                sum = field.Fold(sum);
        }

        return field.Reduce(sum);
    }

    /// <summary>target[i] += factor * source[i] over the length of <paramref name="source"/>.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void AddMultiple(LaneField field, Span<Lanes> target, ReadOnlySpan<Lanes> source, Lanes factor)
    {
        target = target[..source.Length];
        for (int i = 0; i < source.Length; i++)
            target[i] = field.Add(target[i], field.Multiply(source[i], factor));
    }

    /// <summary>
    /// Four sums that share their left factors: totals[k] += the sum of singles[Left] * quads[Right + k]. One load of a
    /// left factor and of a pair of positions then serves four products, whose sums stay in registers.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public static void AddFourSums(
        LaneField field, ReadOnlySpan<Lanes> singles, ReadOnlySpan<Lanes> quads, ReadOnlySpan<FactorPair> pairs, Span<Lanes> totals)
    {
        ref Lanes single = ref MemoryMarshal.GetReference(singles), quad = ref MemoryMarshal.GetReference(quads);
#if NET
        if (Widening.Prefers512)
        {
            AddFourSums512(field, ref single, ref quad, pairs, ref totals[..4][0]);
            return;
        }
#endif
        AddFourSums256(field, ref single, ref quad, pairs, ref totals[..4][0]);
    }

    [MethodImpl(Kernel.Hot)]
    public static void AddFourSums256(LaneField field, ref Lanes singles, ref Lanes quads, ReadOnlySpan<FactorPair> pairs, ref Lanes totals)
    {
        LaneSum s0 = default, s1 = default, s2 = default, s3 = default;
        while (true)
        {
            foreach (ref readonly FactorPair pair in pairs[..Math.Min(pairs.Length, LaneSum.Capacity)])
            {
                Lanes single = Unsafe.Add(ref singles, pair.Left);
                ref Lanes quad = ref Unsafe.Add(ref quads, pair.Right);
                s0.Add(single, quad);
                s1.Add(single, Unsafe.Add(ref quad, 1));
                s2.Add(single, Unsafe.Add(ref quad, 2));
                s3.Add(single, Unsafe.Add(ref quad, 3));
            }

            if (pairs.Length <= LaneSum.Capacity)
                break;
            pairs = pairs[LaneSum.Capacity..];
            (s0, s1, s2, s3) = (field.Fold(s0), field.Fold(s1), field.Fold(s2), field.Fold(s3));
        }

        Settle(field, s0, ref totals);
        Settle(field, s1, ref Unsafe.Add(ref totals, 1));
        Settle(field, s2, ref Unsafe.Add(ref totals, 2));
        Settle(field, s3, ref Unsafe.Add(ref totals, 3));
    }

#if NET
    [MethodImpl(Kernel.Hot)]
    public static void AddFourSums512(LaneField field, ref Lanes singles, ref Lanes quads, ReadOnlySpan<FactorPair> pairs, ref Lanes totals)
    {
        // A vector holds two of the four sums. They are settled after twice the capacity, as nothing is carried over.
        for (int count; !pairs.IsEmpty; pairs = pairs[count..])
        {
            count = Math.Min(pairs.Length, 2 * LaneSum.Capacity);
            Vector512<ulong> even01 = default, odd01 = default, even23 = default, odd23 = default;
            foreach (ref readonly FactorPair pair in pairs[..count])
            {
                Vector512<uint> single = Vector512.Create(Unsafe.Add(ref singles, pair.Left).Vector), singleOdd = Widening.Odd(single);
                ref uint quad = ref Unsafe.As<Lanes, uint>(ref Unsafe.Add(ref quads, pair.Right));
                Vector512<uint> first = Vector512.LoadUnsafe(ref quad), second = Vector512.LoadUnsafe(ref quad, 2 * Lanes.Count);
                even01 += Widening.MultiplyEven(single, first);
                odd01 += Widening.MultiplyEven(singleOdd, Widening.Odd(first));
                even23 += Widening.MultiplyEven(single, second);
                odd23 += Widening.MultiplyEven(singleOdd, Widening.Odd(second));
            }

            Settle(field, new LaneSum { Even = even01.GetLower(), Odd = odd01.GetLower() }, ref totals);
            Settle(field, new LaneSum { Even = even01.GetUpper(), Odd = odd01.GetUpper() }, ref Unsafe.Add(ref totals, 1));
            Settle(field, new LaneSum { Even = even23.GetLower(), Odd = odd23.GetLower() }, ref Unsafe.Add(ref totals, 2));
            Settle(field, new LaneSum { Even = even23.GetUpper(), Odd = odd23.GetUpper() }, ref Unsafe.Add(ref totals, 3));
        }
    }
#endif

    [MethodImpl(Kernel.Inline)]
    private static void Settle(LaneField field, LaneSum sum, ref Lanes total) => total = field.Add(total, field.Reduce(sum));
}
