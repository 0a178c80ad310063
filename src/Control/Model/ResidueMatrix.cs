using Rootsmith.Modular;

namespace Rootsmith.Control.Model;

/// <summary>Elimination on matrices modulo one prime, which are arrays of rows.</summary>
internal static class ResidueMatrix
{
    /// <summary>Subtracts a multiple of x from the start of y. Most multipliers of a sparse plant are zero, and cost nothing.</summary>
    public static void Subtract(PrimeField field, uint multiplier, ReadOnlySpan<uint> x, Span<uint> y)
    {
        if (multiplier != 0)
            ResidueVectors.AddMultiple(field, y, x, field.Negate(multiplier));
    }

    /// <summary>Divides the row by its entry in a column, and clears that column in the other rows.</summary>
    public static void Pivot(PrimeField field, uint[] row, int column, IEnumerable<uint[]?> rows)
    {
        Span<uint> tail = row.AsSpan(column);
        Subtract(field, field.Subtract(1, field.Inverse(row[column])), tail, tail);
        foreach (uint[]? other in rows)
        {
            if (other is not null && other != row)
                Subtract(field, other[column], tail, other.AsSpan(column));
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
            uint product = 1;
            for (int i = k; i >= 0 && product != 0; i--)
            {
                Subtract(field, field.Multiply(product, t[i][k]), minors[i], next);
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
            Subtract(field, multipliers[i], t[k].AsSpan(k - 1), t[k + i].AsSpan(k - 1));
        foreach (uint[] row in t)
            row[k] = ResidueVectors.Dot(field, multipliers, row.AsSpan(k));
    }
}
