using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>
/// The two vector kernels that <see cref="Matrix"/> runs on when its numbers are doubles, and fronts for callers that hold bare doubles.
/// </summary>
internal static class Dense
{
    /// <summary>The entries of an array of rank two, in place.</summary>
    public static Span<double> Entries(double[,] matrix) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<byte, double>(ref MemoryMarshal.GetArrayDataReference(matrix)), matrix.Length);

    /// <summary>A new array of rank two, from entries that lie row after row.</summary>
    public static double[,] ToArray(ReadOnlySpan<double> entries, int columns)
    {
        double[,] matrix = new double[entries.Length / columns, columns];
        entries.CopyTo(Entries(matrix));
        return matrix;
    }

    /// <summary>c = a b, where a has <paramref name="inner"/> columns.</summary>
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> c, int inner) =>
        Product(a, b, c, inner, adds: false);

    /// <summary>Inverts in place. A singular matrix leaves entries that are not finite.</summary>
    public static void Invert(Span<double> a, int n)
    {
        if (!Matrix.TryInvert(MemoryMarshal.Cast<double, Plain>(a), n))
            a.Fill(double.NaN);
    }

    /// <inheritdoc cref="Matrix.Log2Norm"/>
    public static double Log2Norm(ReadOnlySpan<double> a, int n) => Matrix.Log2Norm(MemoryMarshal.Cast<double, Plain>(a), n);

    /// <summary>c = a b or c += a b, where a has <paramref name="inner"/> columns, at least one.</summary>
    public static void Product(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> c, int inner, bool adds)
    {
        // The sizes are found without dividing when the matrices are square, since a division is slow beside a small product.
        int rows = a.Length == inner * inner ? inner : a.Length / inner, columns = b.Length == a.Length ? rows : b.Length / inner, i = 0;
        c = c[..(rows * columns)];
        for (; i + 4 <= rows; i += 4)
            AddFourRows(in a[i * inner], in MemoryMarshal.GetReference(b), ref c[i * columns], inner, columns, adds);
        for (; i < rows; i++)
            AddRow(in a[i * inner], in MemoryMarshal.GetReference(b), ref c[i * columns], inner, columns, adds);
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

    // The caller has checked the bounds, here and below.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(ref readonly double a, ref readonly double b, ref double c, nint inner, nint columns, bool adds)
    {
        ref double left = ref Unsafe.AsRef(in a), right = ref Unsafe.AsRef(in b);
        nint j = 0;
        for (; j + 4 <= columns; j += 4)
        {
            var sum = adds ? Vector256.LoadUnsafe(ref c, (nuint)j) : default;
            for (nint k = 0, at = j; k < inner; k++, at += columns)
                sum = Vector256.FusedMultiplyAdd(Vector256.Create(Unsafe.Add(ref left, k)), Vector256.LoadUnsafe(in b, (nuint)at), sum);
            sum.StoreUnsafe(ref c, (nuint)j);
        }

        for (; j < columns; j++)
        {
            double sum = adds ? Unsafe.Add(ref c, j) : 0;
            for (nint k = 0, at = j; k < inner; k++, at += columns)
                sum = Math.FusedMultiplyAdd(Unsafe.Add(ref left, k), Unsafe.Add(ref right, at), sum);
            Unsafe.Add(ref c, j) = sum;
        }
    }

    // Four rows by eight columns: eight sums keep both of a processor's multipliers busy.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTile(ref double a, ref readonly double b, ref double c, nint inner, nint columns, bool adds)
    {
        ref double c1 = ref Unsafe.Add(ref c, columns), c2 = ref Unsafe.Add(ref c1, columns), c3 = ref Unsafe.Add(ref c2, columns);
        Vector256<double> s0 = default, s1 = default, s2 = default, s3 = default, t0 = default, t1 = default, t2 = default, t3 = default;
        if (adds)
        {
            (s0, t0) = (Vector256.LoadUnsafe(ref c), Vector256.LoadUnsafe(ref c, 4));
            (s1, t1) = (Vector256.LoadUnsafe(ref c1), Vector256.LoadUnsafe(ref c1, 4));
            (s2, t2) = (Vector256.LoadUnsafe(ref c2), Vector256.LoadUnsafe(ref c2, 4));
            (s3, t3) = (Vector256.LoadUnsafe(ref c3), Vector256.LoadUnsafe(ref c3, 4));
        }

        for (nint k = 0, at = 0; k < inner; k++, at += columns)
        {
            Vector256<double> near = Vector256.LoadUnsafe(in b, (nuint)at), far = Vector256.LoadUnsafe(in b, (nuint)at + 4);
            var left = Vector256.Create(Unsafe.Add(ref a, k));
            (s0, t0) = (Vector256.FusedMultiplyAdd(left, near, s0), Vector256.FusedMultiplyAdd(left, far, t0));
            left = Vector256.Create(Unsafe.Add(ref a, k + inner));
            (s1, t1) = (Vector256.FusedMultiplyAdd(left, near, s1), Vector256.FusedMultiplyAdd(left, far, t1));
            left = Vector256.Create(Unsafe.Add(ref a, k + 2 * inner));
            (s2, t2) = (Vector256.FusedMultiplyAdd(left, near, s2), Vector256.FusedMultiplyAdd(left, far, t2));
            left = Vector256.Create(Unsafe.Add(ref a, k + 3 * inner));
            (s3, t3) = (Vector256.FusedMultiplyAdd(left, near, s3), Vector256.FusedMultiplyAdd(left, far, t3));
        }

        Store(s0, t0, ref c);
        Store(s1, t1, ref c1);
        Store(s2, t2, ref c2);
        Store(s3, t3, ref c3);

        static void Store(Vector256<double> near, Vector256<double> far, ref double row)
        {
            near.StoreUnsafe(ref row);
            far.StoreUnsafe(ref row, 4);
        }
    }

    // Four sums that do not wait for one another hide the latency of a fused product.
    private static void AddFourRows(ref readonly double a, ref readonly double b, ref double c, nint inner, nint columns, bool adds)
    {
        ref double a0 = ref Unsafe.AsRef(in a), a1 = ref Unsafe.Add(ref a0, inner);
        ref double a2 = ref Unsafe.Add(ref a1, inner), a3 = ref Unsafe.Add(ref a2, inner);
        nint j = 0;
        for (; j + 8 <= columns; j += 8)
            AddTile(ref a0, in Unsafe.Add(ref Unsafe.AsRef(in b), j), ref Unsafe.Add(ref c, j), inner, columns, adds);
        for (; j + 4 <= columns; j += 4)
        {
            ref double top = ref Unsafe.Add(ref c, j);
            Vector256<double> s0 = default, s1 = default, s2 = default, s3 = default;
            if (adds)
            {
                (s0, s1) = (Vector256.LoadUnsafe(ref top), Vector256.LoadUnsafe(ref top, (nuint)columns));
                (s2, s3) = (Vector256.LoadUnsafe(ref top, (nuint)(2 * columns)), Vector256.LoadUnsafe(ref top, (nuint)(3 * columns)));
            }

            for (nint k = 0, at = j; k < inner; k++, at += columns)
            {
                var right = Vector256.LoadUnsafe(in b, (nuint)at);
                s0 = Vector256.FusedMultiplyAdd(Vector256.Create(Unsafe.Add(ref a0, k)), right, s0);
                s1 = Vector256.FusedMultiplyAdd(Vector256.Create(Unsafe.Add(ref a1, k)), right, s1);
                s2 = Vector256.FusedMultiplyAdd(Vector256.Create(Unsafe.Add(ref a2, k)), right, s2);
                s3 = Vector256.FusedMultiplyAdd(Vector256.Create(Unsafe.Add(ref a3, k)), right, s3);
            }

            s0.StoreUnsafe(ref top);
            s1.StoreUnsafe(ref top, (nuint)columns);
            s2.StoreUnsafe(ref top, (nuint)(2 * columns));
            s3.StoreUnsafe(ref top, (nuint)(3 * columns));
        }

        for (; j < columns; j++)
        {
            ref double c0 = ref Unsafe.Add(ref c, j), c1 = ref Unsafe.Add(ref c0, columns);
            ref double c2 = ref Unsafe.Add(ref c1, columns), c3 = ref Unsafe.Add(ref c2, columns);
            double s0 = adds ? c0 : 0, s1 = adds ? c1 : 0, s2 = adds ? c2 : 0, s3 = adds ? c3 : 0;
            for (nint k = 0, at = j; k < inner; k++, at += columns)
            {
                double right = Unsafe.Add(ref Unsafe.AsRef(in b), at);
                s0 = Math.FusedMultiplyAdd(Unsafe.Add(ref a0, k), right, s0);
                s1 = Math.FusedMultiplyAdd(Unsafe.Add(ref a1, k), right, s1);
                s2 = Math.FusedMultiplyAdd(Unsafe.Add(ref a2, k), right, s2);
                s3 = Math.FusedMultiplyAdd(Unsafe.Add(ref a3, k), right, s3);
            }

            (c0, c1, c2, c3) = (s0, s1, s2, s3);
        }
    }
}
