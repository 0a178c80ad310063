using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
#if NET
using System.Runtime.Intrinsics;
using Rootsmith.Integers;
#endif

namespace Rootsmith.Modular;

/// <summary>
/// A dense matrix times a vector modulo one prime, with a row in each lane. It uses Winograd's identity, which takes one product for
/// two entries: a x + b y = (a + y)(b + x) - a b - x y. The caller subtracts the last two terms. Their sums depend on the row alone
/// and on the vector alone, so they cost next to nothing.
/// </summary>
internal static class PanelProducts
{
    /// <summary>A panel is this many slots high, which is 16 rows. It is stored column by column.</summary>
    public const int Height = 2;

    /// <summary>The number of columns must be a multiple of this, as the loop takes two pairs at a time.</summary>
    public const int Width = 4;

    // The factors are below twice the prime, so a sum holds a quarter of the usual 256 products. Each takes two columns.
    private const int ColumnsPerSum = 128;

    /// <summary>For each row, adds to its total the sum of (a + y)(b + x) over pairs of columns.</summary>
    /// <param name="field">It has the same prime in every lane.</param>
    /// <param name="panels">The matrix, one panel after another.</param>
    /// <param name="vector">Its length is a multiple of <see cref="Width"/>.</param>
    /// <param name="totals">Its length is a multiple of <see cref="Height"/>.</param>
    [MethodImpl(Kernel.Hot)]
    public static void AddPairedProducts(LaneField field, ReadOnlySpan<Lanes> panels, ReadOnlySpan<uint> vector, Span<Lanes> totals)
    {
        Invariants.Assert(vector.Length % Width == 0 && totals.Length % Height == 0);
        panels = panels[..(vector.Length * totals.Length)];
        for (int row = 0; row < totals.Length; row += Height)
        {
            for (int column = 0; column < vector.Length; column += ColumnsPerSum)
            {
                ref Lanes panel = ref MemoryMarshal.GetReference(panels[((row * vector.Length) + (column * Height))..]);
                ReadOnlySpan<uint> part = vector.Slice(column, Math.Min(ColumnsPerSum, vector.Length - column));
#if NET
                if (Widening.Prefers512)
                {
                    AddPanel512(field, ref panel, part, totals.Slice(row, Height));
                    continue;
                }
#endif
                AddPanel256(field, ref panel, part, totals.Slice(row, Height));
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    public static void AddPanel256(LaneField field, ref Lanes panel, ReadOnlySpan<uint> vector, Span<Lanes> totals)
    {
        LaneSum upper = default, lower = default;
        ref uint entry = ref MemoryMarshal.GetReference(vector), end = ref Unsafe.Add(ref entry, vector.Length);
        while (Unsafe.IsAddressLessThan(ref entry, ref end))
        {
            AddPair(ref upper, ref lower, ref panel, ref entry);
            AddPair(ref upper, ref lower, ref Unsafe.Add(ref panel, 2 * Height), ref Unsafe.Add(ref entry, 2));
            panel = ref Unsafe.Add(ref panel, Width * Height);
            entry = ref Unsafe.Add(ref entry, Width);
        }

        totals[0] = field.Add(totals[0], field.Reduce(upper));
        totals[1] = field.Add(totals[1], field.Reduce(lower));
    }

#if NET
    [MethodImpl(Kernel.Hot)]
    public static void AddPanel512(LaneField field, ref Lanes panel, ReadOnlySpan<uint> vector, Span<Lanes> totals)
    {
        Vector512<ulong> even = default, odd = default;
        ref uint entry = ref MemoryMarshal.GetReference(vector), column = ref Unsafe.As<Lanes, uint>(ref panel);
        for (int left = vector.Length; left > 0; left -= 2)
        {
            Vector512<uint> first = Vector512.LoadUnsafe(ref column) + Vector512.Create(Unsafe.Add(ref entry, 1));
            Vector512<uint> second = Vector512.LoadUnsafe(ref column, Height * Lanes.Count) + Vector512.Create(entry);
            even += Widening.MultiplyEven(first, second);
            odd += Widening.MultiplyEven(Widening.Odd(first), Widening.Odd(second));
            column = ref Unsafe.Add(ref column, 2 * Height * Lanes.Count);
            entry = ref Unsafe.Add(ref entry, 2);
        }

        totals[0] = field.Add(totals[0], field.Reduce(new LaneSum { Even = even.GetLower(), Odd = odd.GetLower() }));
        totals[1] = field.Add(totals[1], field.Reduce(new LaneSum { Even = even.GetUpper(), Odd = odd.GetUpper() }));
    }
#endif

    [MethodImpl(Kernel.Inline)]
    private static void AddPair(ref LaneSum upper, ref LaneSum lower, ref Lanes columns, ref uint entries)
    {
        Lanes x = Lanes.All(entries), y = Lanes.All(Unsafe.Add(ref entries, 1));
        upper.Add(Plus(y, ref columns), Plus(x, ref Unsafe.Add(ref columns, Height)));
        lower.Add(Plus(y, ref Unsafe.Add(ref columns, 1)), Plus(x, ref Unsafe.Add(ref columns, Height + 1)));
    }

    /// <summary>The sum without reduction.</summary>
    [MethodImpl(Kernel.Inline)]
    private static Lanes Plus(Lanes a, ref Lanes b)
    {
#if NET
        return new(a.Vector + b.Vector);
#else
        for (int lane = 0; lane < Lanes.Count; lane++)
            a[lane] += b[lane];
        return a;
#endif
    }
}
