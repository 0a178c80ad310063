using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>(sI - A)⁻¹ b as polynomials over a common denominator, found without division. Coefficients ascend.</summary>
internal static class Resolvent
{
    /// <summary>det(sI - A), by Berkowitz's recursion over the leading blocks. Scratch holds 3n + 1 numbers.</summary>
    public static void Denominator<T>(ReadOnlySpan<T> a, Span<T> d, Span<T> scratch)
        where T : struct, IScalar<T>
    {
        int n = d.Length - 1;
        Span<T> column = scratch[..n], next = scratch.Slice(n, n), moments = scratch.Slice(2 * n, n + 1);
        d.Clear();
        d[n] = T.From(1);
        for (int k = 0; k < n; k++)
        {
            moments[1] = -a[k * n + k];
            for (int i = 0; i < k; i++)
                column[i] = a[i * n + k];
            for (int power = 0; power < k; power++)
            {
                moments[power + 2] = -T.Dot(a.Slice(k * n, k), column);
                for (int i = 0; i < k && power + 1 < k; i++)
                    next[i] = T.Dot(a.Slice(i * n, k), column);
                next.CopyTo(column);
            }

            for (int i = k + 1; i > 0; i--)
            {
                for (int j = 1; j <= i; j++)
                    d[n - i] = T.MultiplyAdd(moments[j], d[n - i + j], d[n - i]);
            }
        }
    }

    /// <summary>adj(sI - A) b: row j receives the vector that multiplies s^j.</summary>
    public static void Numerators<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ReadOnlySpan<T> d, Span<T> rows)
        where T : struct, IScalar<T>
    {
        int n = b.Length;
        b.CopyTo(rows[((n - 1) * n)..]);
        for (int j = n - 1; j > 0; j--)
        {
            for (int i = 0; i < n; i++)
                rows[(j - 1) * n + i] = T.MultiplyAdd(d[j], b[i], T.Dot(a.Slice(i * n, n), rows[(j * n)..]));
        }
    }
}
