using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>Vectors and matrices in any of the arithmetics. A matrix is stored row after row, and n is the order of a square one.</summary>
internal static class Matrix
{
    /// <summary>Adds a multiple of x to the start of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple<T>(T multiplier, ReadOnlySpan<T> x, Span<T> y)
        where T : struct, IScalar<T>
    {
        if (typeof(T) == typeof(Plain))
            Dense.AddMultiple(Unsafe.BitCast<T, double>(multiplier), Doubles(x), MemoryMarshal.Cast<T, double>(y));
        else if (!multiplier.IsZero)
            AddEach(multiplier, x, y[..x.Length]);
    }

    /// <summary>Adds a b to c, where a has <paramref name="inner"/> columns. Exact zeros in a cost next to nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> c, int inner, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        if (typeof(T) == typeof(Plain) && inner > 0)
            Dense.Product(Doubles(a), Doubles(b), MemoryMarshal.Cast<T, double>(c), inner, adds: true);
        else
            AddRows(a, b, c, inner, cancellation);
    }

    /// <summary>c = a b, where a has <paramref name="inner"/> columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> c, int inner, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        if (typeof(T) == typeof(Plain) && inner > 0)
        {
            Dense.Multiply(Doubles(a), Doubles(b), MemoryMarshal.Cast<T, double>(c), inner);
        }
        else
        {
            c.Clear();
            AddRows(a, b, c, inner, cancellation);
        }
    }

    /// <summary>The product of a matrix of <paramref name="inner"/> columns and one of as many rows, at least one.</summary>
    public static T[] Product<T>(T[] a, T[] b, int inner, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        var product = new T[a.Length / inner * (b.Length / inner)];
        AddProduct<T>(a, b, product, inner, cancellation);
        return product;
    }

    public static void Transpose<T>(ReadOnlySpan<T> a, Span<T> transposed, int columns)
    {
        int rows = a.Length == columns * columns ? columns : a.Length / columns;
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
                transposed[j * rows + i] = a[i * columns + j];
        }
    }

    public static T[] Transposed<T>(T[] a, int columns)
    {
        var transposed = new T[a.Length];
        Transpose<T>(a, transposed, columns);
        return transposed;
    }

    public static void AddToDiagonal<T>(Span<T> a, T value, int n)
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < a.Length; i += n + 1)
            a[i] = a[i] + value;
    }

    public static void Scale<T>(Span<T> a, T factor)
        where T : struct, IScalar<T>
    {
        foreach (ref T entry in a)
            entry = entry * factor;
    }

    /// <summary>Replaces a by the mean of a and its transpose.</summary>
    public static void Symmetrize<T>(Span<T> a, int n)
        where T : struct, IScalar<T>
    {
        T half = T.From(0.5);
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
                a[i * n + j] = a[j * n + i] = T.MultiplyAdd(half, a[i * n + j], half * a[j * n + i]);
        }
    }

    /// <summary>Copies the entries below the diagonal to their places above it.</summary>
    public static void MirrorLower<T>(Span<T> a, int n)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
                a[j * n + i] = a[i * n + j];
        }
    }

    /// <summary>
    /// Inverts in place by Gauss-Jordan elimination. False when a pivot may be zero.
    /// On balls, success proves that every matrix in them is invertible.
    /// </summary>
    public static bool TryInvert<T>(Span<T> a, int n, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        Invariants.Assert(a.Length >= n * n);
        Span<int> pivots = stackalloc int[n];
        for (int k = 0; k < n; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            int best = FindPivot<T>(a, k, n);
            Span<T> row = a.Slice(k * n, n), chosen = a.Slice(best * n, n);
            if (!Scalar.IsNonzero(chosen[k]))
                return false;

            // Column k of the identity is no longer needed, so column k of the inverse takes its place.
            T inverse = chosen[k].Reciprocal();
            (pivots[k], chosen[k]) = (best, T.From(1));
            for (int j = 0; j < row.Length; j++)
                (chosen[j], row[j]) = (row[j], chosen[j] * inverse);
            for (int i = 0; i < n; i++)
            {
                if (i == k)
                    continue;

                T multiplier = -a[i * n + k];
                AddMultiple(multiplier, row, a.Slice(i * n, n));
                a[i * n + k] = multiplier * inverse;
            }
        }

        // Exchanging rows of a matrix exchanges columns of its inverse.
        for (int k = n - 1; k >= 0; k--)
        {
            for (int i = 0; i < n * n && pivots[k] != k; i += n)
                (a[i + k], a[i + pivots[k]]) = (a[i + pivots[k]], a[i + k]);
        }

        return true;
    }

    /// <summary>log₂ |det a| roughly, by Gaussian elimination, which overwrites a. Null when a pivot may be zero.</summary>
    public static double? Log2Determinant<T>(Span<T> a, int n, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        double sum = 0;
        for (int k = 0; k < n; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<T> row = a.Slice(k * n + k, n - k), chosen = a.Slice(FindPivot<T>(a, k, n) * n + k, n - k);
            if (!Scalar.IsNonzero(chosen[0]))
                return null;

            T inverse = -chosen[0].Reciprocal();
            sum += chosen[0].Log2;
            for (int j = 0; j < row.Length; j++)
                (chosen[j], row[j]) = (row[j], chosen[j] * inverse);
            for (int at = (k + 1) * n + k; at < n * n; at += n)
                AddMultiple(a[at], row[1..], a[(at + 1)..]);
        }

        return sum;
    }

    /// <summary>
    /// Cholesky's method without square roots, on the upper triangle of a symmetric matrix. That triangle becomes U, where a = Uᵀ D⁻¹ U
    /// and D is the diagonal of U. False at the first pivot that is not positive. On balls, success proves a positive definite.
    /// </summary>
    public static bool TryFactorPositive<T>(Span<T> a, int n, CancellationToken cancellation = default)
        where T : struct, IScalar<T>
    {
        for (int k = 0; k < n; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<T> row = a.Slice(k * n + k, n - k);
            if (!row[0].IsPositive)
                return false;

            T inverse = -row[0].Reciprocal();
            for (int j = 1; j < row.Length; j++)
                AddMultiple(row[j] * inverse, row[j..], a[((k + j) * (n + 1))..]);
        }

        return true;
    }

    /// <summary>
    /// An upper bound on log₂ of the largest absolute sum of a row or a column, which bounds the 2-norm of a and of |a|.
    /// If an entry is not finite, it is 1024 or more.
    /// </summary>
    public static double Log2Norm<T>(ReadOnlySpan<T> a, int n)
        where T : struct, IScalar<T>
    {
        // The sums are taken in doubles, relative to the largest entry, so that numbers of any size fit.
        double largest = Scalar.MaxLog2(a), norm = 1;
        Span<double> columns = stackalloc double[n];
        for (int i = 0; i < n; i++)
        {
            double row = 0;
            for (int j = 0; j < n; j++)
            {
                double size = default(Plain).Exp2(a[i * n + j].Log2 - largest).Value;
                (row, columns[j]) = (row + size, columns[j] + size);
            }

            norm = double.MaxNative(norm, row);
        }

        foreach (double column in columns)
            norm = double.MaxNative(norm, column);
        return largest + new Plain(norm).Log2 + 2 * Scalar.Log2Error;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> Doubles<T>(ReadOnlySpan<T> plain)
        where T : struct => MemoryMarshal.Cast<T, double>(plain);

    private static void AddRows<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> c, int inner, CancellationToken cancellation)
        where T : struct, IScalar<T>
    {
        int columns = b.Length / Math.Max(inner, 1);
        for (int row = 0; row * inner < a.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int k = 0; k < inner; k++)
                AddMultiple(a[row * inner + k], b.Slice(k * columns, columns), c[(row * columns)..]);
        }
    }

    /// <summary>The row, from k on, with the largest entry in column k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindPivot<T>(ReadOnlySpan<T> a, int k, int n)
        where T : struct, IScalar<T>
    {
        var (best, size) = (k, Size(a[k * n + k]));
        for (int i = k + 1; i < n; i++)
        {
            if (Size(a[i * n + k]) is var other && other > size)
                (best, size) = (i, other);
        }

        return best;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static double Size(T entry) => typeof(T) == typeof(Plain) ? Math.Abs(Unsafe.BitCast<T, double>(entry)) : entry.Log2;
    }

    private static void AddEach<T>(T multiplier, ReadOnlySpan<T> x, Span<T> y)
        where T : struct, IScalar<T>
    {
        for (int i = 0; i < x.Length; i++)
            y[i] = T.MultiplyAdd(multiplier, x[i], y[i]);
    }
}
