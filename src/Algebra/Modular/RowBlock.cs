using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Integers;

#if NET
using System.Runtime.Intrinsics;
#endif

namespace Rootsmith.Modular;

/// <summary>Eight dense rows modulo one prime below 2^31, interleaved so that a sparse row is added to all of them in one pass.</summary>
internal sealed class RowBlock(PrimeField field, int width)
{
    public const int Height = 8;

    private readonly ulong[] _sums = new ulong[width * Height];

    // The greatest multiple of the prime below 2^63. It is subtracted from a sum that reaches 2^63, to make room for the next product.
    private readonly ulong _relief = long.MaxValue - (long.MaxValue % (ulong)field.Prime);

    public void Set(int row, int column, uint value) => _sums[(column * Height) + row] = value;

    /// <summary>The first column from <paramref name="column"/> on that may hold something, or the width.</summary>
    [MethodImpl(Kernel.Hot)]
    public int NextUsed(int column)
    {
        ReadOnlySpan<ulong> rest = _sums.AsSpan(column * Height);
#if NET
        int index = rest.IndexOfAnyExcept(0UL);
        return index < 0 ? width : column + (index / Height);
#else
        int index = 0;
        while (index < rest.Length && rest[index] == 0)
            index++;
        return column + (index / Height);
#endif
    }

    /// <summary>Empties a column into <paramref name="values"/>, and tells whether any is not zero.</summary>
    [MethodImpl(Kernel.Hot)]
    public bool Take(int column, ulong[] values)
    {
        ulong any = 0;
        for (int row = 0; row < Height; row++)
        {
            any |= values[row] = field.Reduce(_sums[(column * Height) + row]);
            _sums[(column * Height) + row] = 0;
        }

        return any != 0;
    }

    /// <summary>Adds factors[k] times a sparse row to row k. Its columns are not checked.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Add(ReadOnlySpan<int> columns, ReadOnlySpan<uint> coefficients, ulong[] factors)
    {
        coefficients = coefficients[..columns.Length];
        ref ulong first = ref MemoryMarshal.GetReference(_sums.AsSpan());
#if NET
        Vector256<uint> low = Vector256.Create(factors).AsUInt32(), high = Vector256.Create(factors, 4).AsUInt32();
        var reliefs = Vector256.Create(_relief);
        for (int i = 0; i < columns.Length; i++)
        {
            var coefficient = Vector256.Create(coefficients[i]);
            ref ulong target = ref Unsafe.Add(ref first, columns[i] * Height);
            Vector256<ulong> a = Vector256.LoadUnsafe(ref target) + Widening.MultiplyEven(low, coefficient);
            Vector256<ulong> b = Vector256.LoadUnsafe(ref target, 4) + Widening.MultiplyEven(high, coefficient);
            (a - (reliefs & Vector256.IsNegative(a.AsInt64()).AsUInt64())).StoreUnsafe(ref target);
            (b - (reliefs & Vector256.IsNegative(b.AsInt64()).AsUInt64())).StoreUnsafe(ref target, 4);
        }
#else
        ulong spare = _relief;
        for (int row = 0; row < Height; row += 2)
        {
            ulong low = factors[row], high = factors[row + 1];
            for (int i = (low | high) == 0 ? columns.Length : 0; i < columns.Length; i++)
            {
                ref ulong target = ref Unsafe.Add(ref first, (columns[i] * Height) + row);
                ulong a = target + (low * coefficients[i]), b = Unsafe.Add(ref target, 1) + (high * coefficients[i]);
                target = a - (spare & (ulong)((long)a >> 63));
                Unsafe.Add(ref target, 1) = b - (spare & (ulong)((long)b >> 63));
            }
        }
#endif
    }
}
