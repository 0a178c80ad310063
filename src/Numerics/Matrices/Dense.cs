using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>Kernels on square matrices of doubles, of order n, stored row after row.</summary>
internal static class Dense
{
    /// <summary>The entries of an array of rank two, in place.</summary>
    public static Span<double> Entries(double[,] matrix) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<byte, double>(ref MemoryMarshal.GetArrayDataReference(matrix)), matrix.Length);

    /// <summary>c = a b.</summary>
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> c, int n)
    {
        c.Clear();
        AddProduct(a, b, c, n);
    }

    /// <summary>c += a b.</summary>
    public static void AddProduct(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> c, int n)
    {
        ref double right = ref MemoryMarshal.GetReference(b[..(n * n)]);
        for (int i = 0; i < n; i++)
        {
            ReadOnlySpan<double> left = a.Slice(i * n, n);
            Span<double> row = c.Slice(i * n, n);
            int j = 0;
            for (; j + 4 <= n; j += 4)
            {
                var sum = Vector256.LoadUnsafe(ref row[j]);
                for (int k = 0, at = j; k < left.Length; k++, at += n)
                    sum = Vector256.FusedMultiplyAdd(Vector256.Create(left[k]), Vector256.LoadUnsafe(ref right, (nuint)at), sum);
                sum.StoreUnsafe(ref row[j]);
            }

            for (; j < n; j++)
            {
                double sum = row[j];
                for (int k = 0, at = j; k < left.Length; k++, at += n)
                    sum = Math.FusedMultiplyAdd(left[k], Unsafe.Add(ref right, at), sum);
                row[j] = sum;
            }
        }
    }

    /// <summary>Inverts in place, and returns log₂ |det| to within n. A singular matrix leaves entries that are not finite.</summary>
    public static double Invert(Span<double> a, int n)
    {
        Span<int> pivots = stackalloc int[n];
        double logDeterminant = 0;
        for (int k = 0; k < n; k++)
        {
            int best = k;
            for (int i = k + 1; i < n; i++)
                best = Math.Abs(a[i * n + k]) > Math.Abs(a[best * n + k]) ? i : best;
            pivots[k] = best;

            Span<double> row = a.Slice(k * n, n), other = a.Slice(best * n, n);
            double inverse = 1 / other[k];
            logDeterminant += new Plain(other[k]).Log2;
            other[k] = 1;
            for (int j = 0; j < row.Length; j++)
                (other[j], row[j]) = (row[j], other[j] * inverse);
            for (int i = 0; i < n; i++)
            {
                if (i == k)
                    continue;

                double multiplier = -a[i * n + k];
                AddMultiple(multiplier, row, a.Slice(i * n, n));
                a[i * n + k] = multiplier * inverse;
            }
        }

        for (int k = n - 1; k >= 0; k--)
        {
            for (int i = 0; i < n * n; i += n)
                (a[i + k], a[i + pivots[k]]) = (a[i + pivots[k]], a[i + k]);
        }

        return logDeterminant;
    }

    /// <summary>Whether Cholesky's method runs to its end. The upper triangle becomes the factor.</summary>
    public static bool TryCholesky(Span<double> a, int n)
    {
        for (int k = 0; k < n; k++)
        {
            Span<double> row = a.Slice(k * n + k, n - k);
            if (!(row[0] > 0))
                return false;

            double root = row[0] = Math.Sqrt(row[0]);
            for (int j = 1; j < row.Length; j++)
                row[j] /= root;
            for (int j = 1; j < row.Length; j++)
                AddMultiple(-row[j], row[j..], a[((k + j) * (n + 1))..]);
        }

        return true;
    }

    /// <summary>The largest absolute sum of a row or a column: up to rounding, a bound on the 2-norm of a and of |a|.</summary>
    public static double Norm(ReadOnlySpan<double> a, int n)
    {
        double norm = 0;
        for (int i = 0; i < n; i++)
        {
            double row = 0, column = 0;
            for (int j = 0; j < n; j++)
                (row, column) = (row + Math.Abs(a[i * n + j]), column + Math.Abs(a[j * n + i]));
            norm = Math.Max(norm, Math.Max(row, column));
        }

        return norm;
    }

    public static double SumOfSquares(ReadOnlySpan<double> a)
    {
        double sum = 0;
        foreach (double entry in a)
            sum += entry * entry;
        return sum;
    }

    public static void AddToDiagonal(Span<double> a, double value, int n)
    {
        for (int i = 0; i < a.Length; i += n + 1)
            a[i] += value;
    }

    public static void Scale(Span<double> a, double factor)
    {
        foreach (ref double entry in a)
            entry *= factor;
    }

    /// <summary>Replaces a by the mean of a and its transpose.</summary>
    public static void Symmetrize(Span<double> a, int n)
    {
        for (int i = 0; i < n; i++)
        {
            for (int j = 0; j < i; j++)
                a[i * n + j] = a[j * n + i] = (a[i * n + j] + a[j * n + i]) / 2;
        }
    }

    /// <summary>Adds a multiple of x to the start of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(double multiplier, ReadOnlySpan<double> x, Span<double> y)
    {
        y = y[..x.Length];
        int j = 0;
        for (var lanes = Vector256.Create(multiplier); j + 4 <= x.Length; j += 4)
            Vector256.FusedMultiplyAdd(lanes, Vector256.LoadUnsafe(in x[j]), Vector256.LoadUnsafe(ref y[j])).StoreUnsafe(ref y[j]);
        for (; j < x.Length; j++)
            y[j] = Math.FusedMultiplyAdd(multiplier, x[j], y[j]);
    }
}
