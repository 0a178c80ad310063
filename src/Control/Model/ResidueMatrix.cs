using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Control.Model;

/// <summary>Elimination on matrices modulo one prime, which are arrays of rows.</summary>
internal static class ResidueMatrix
{
    /// <summary>Adds a multiple of x to the start of y.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void AddMultiple(PrimeField field, uint multiplier, ReadOnlySpan<uint> x, Span<uint> y)
    {
        if (multiplier == 0)
            return;

        // Shoup's product: with the multiplier over the prime known to 32 bits, the quotient is short by one at most.
        uint prime = field.Prime, ratio = (uint)(((ulong)multiplier << 32) / prime);
        int i = 0;
        for (var primes = new Vector<uint>(prime); i + Vector<uint>.Count <= x.Length; i += Vector<uint>.Count)
        {
            var values = new Vector<uint>(x[i..]);
            var pairs = Vector.AsVectorUInt64(values);
            var low = new Vector<ulong>(uint.MaxValue);
            var quotients = Vector.AsVectorUInt32((((pairs & low) * ratio) >>> 32) | Vector.AndNot((pairs >>> 32) * ratio, low));

            // The sum is below three times the prime. A subtraction that goes below zero wraps round, and loses to the minimum.
            var sums = values * multiplier - quotients * primes + new Vector<uint>(y[i..]);
            sums = Vector.Min(sums, sums - primes);
            Vector.Min(sums, sums - primes).CopyTo(y[i..]);
        }

        for (; i < x.Length; i++)
            y[i] = field.MultiplyAdd(multiplier, x[i], y[i]);
    }

    [MethodImpl(Kernel.Hot)]
    public static uint Dot(PrimeField field, ReadOnlySpan<uint> x, ReadOnlySpan<uint> y)
    {
        // Primes are below 2^28, so a residue and 128 products fit in 64 bits.
        const int Block = 128;
        Invariants.Assert(field.Prime < Primes.LaneLimit);
        ulong sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (ulong)x[i] * y[i];
            if (i % Block == Block - 1)
                sum = field.Reduce(sum);
        }

        return field.Reduce(sum);
    }

    /// <summary>Divides the row by its entry in a column, and clears that column in the other rows.</summary>
    public static void Pivot(PrimeField field, uint[] row, int column, IEnumerable<uint[]?> rows)
    {
        Span<uint> tail = row.AsSpan(column);
        AddMultiple(field, field.Subtract(field.Inverse(row[column]), 1), tail, tail);
        foreach (uint[]? other in rows)
        {
            if (other is not null && other != row)
                AddMultiple(field, field.Negate(other[column]), tail, other.AsSpan(column));
        }
    }

    /// <summary>Turns [M | N] into [I | M⁻¹ N], and returns det M. When that is zero the rows are left half done.</summary>
    public static uint Reduce(PrimeField field, uint[][] rows, CancellationToken cancellation)
    {
        uint determinant = 1;
        for (int k = 0; k < rows.Length; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            int pivot = Array.FindIndex(rows, k, row => row[k] != 0);
            if (pivot < 0)
                return 0;

            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            determinant = field.Multiply(pivot == k ? determinant : field.Negate(determinant), rows[k][k]);
            Pivot(field, rows[k], k, rows);
        }

        return determinant;
    }

    /// <summary>det(t I - T), ascending. T is overwritten by a similar matrix with zeros below its first subdiagonal.</summary>
    public static uint[] Characteristic(PrimeField field, uint[][] t, CancellationToken cancellation)
    {
        int n = t.Length;
        for (int k = 1; k < n - 1; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            ClearBelow(field, t, k);
        }

        // Expanding a leading block along its last column gives its polynomial from those of the smaller blocks.
        var minors = new uint[n + 1][];
        minors[0] = [1];
        for (int k = 0; k < n; k++)
        {
            uint[] next = minors[k + 1] = [0, .. minors[k]];
            uint product = field.Negate(1);
            for (int i = k; i >= 0 && product != 0; i--)
            {
                AddMultiple(field, field.Multiply(product, t[i][k]), minors[i], next);
                product = i > 0 ? field.Multiply(product, t[i][i - 1]) : 0;
            }
        }

        return minors[n];
    }

    /// <summary>Clears column k - 1 below row k. Each operation on rows is undone on the columns, which keeps the eigenvalues.</summary>
    private static void ClearBelow(PrimeField field, uint[][] t, int k)
    {
        int pivot = Array.FindIndex(t, k, row => row[k - 1] != 0);
        if (pivot < 0)
            return;

        (t[k], t[pivot]) = (t[pivot], t[k]);
        foreach (uint[] row in t)
            (row[k], row[pivot]) = (row[pivot], row[k]);

        uint inverse = field.Inverse(t[k][k - 1]);
        uint[] multipliers = [.. t[k..].Select(row => field.Multiply(row[k - 1], inverse))];
        for (int i = 1; i < multipliers.Length; i++)
            AddMultiple(field, field.Negate(multipliers[i]), t[k].AsSpan(k - 1), t[k + i].AsSpan(k - 1));
        foreach (uint[] row in t)
            row[k] = Dot(field, multipliers, row.AsSpan(k));
    }
}
