using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

/// <summary>
/// The kernel for Gaussian elimination of one matrix in each lane, each with its own row exchanges. It gives P A = L U + E, where
/// Wilkinson's analysis bounds E by a multiple of |L| |U|. So the exact inverse of L U can serve in a proof without being computed. See
/// Higham, Accuracy and Stability of Numerical Algorithms, chapter 9.
/// </summary>
internal sealed partial class SimdLu<T>(int size)
    where T : unmanaged, ISimdField<T>
{
    // A row is exchanged only for a pivot this many times larger, since exchanges cost as much as the elimination.
    private const double Reluctance = 2;

    // The least scale of a variable. It keeps the weight of a row finite when all of the row's variables are zero.
    private const double LeastScale = 1e-60;

    // Beyond these the square of a pivot's modulus would leave the range of doubles.
    private const double LeastPivot = 1e-140, GreatestPivot = 1e140;

    private readonly SimdArray<T> _matrix = new(size * size);
    private readonly SimdArray<Vector<double>> _weights = new(size), _magnitudes = new(size * size);
    private readonly SimdArray<Vector<double>> _masks = new(size * Vector<double>.Count);
    private readonly (int Row, int Other)[] _exchanges = new (int, int)[size * Vector<double>.Count];
    private int _exchangeCount;

    /// <summary>Row by row. <see cref="Factor"/> replaces it by L and U, with the reciprocals of the pivots on the diagonal.</summary>
    public Span<T> Matrix => _matrix.Span;

    /// <summary>
    /// Bounds, as a multiple of |L| |U|, the error E together with those of the two triangular solves and of rounding the right side.
    /// Each of the three stages has at most four roundings for each column, and twelve in a complex reciprocal and its product.
    /// </summary>
    public double Error => ((12 * size) + 40) * DoubleBall.Unit;

    /// <summary>Returns a bit for each lane whose pivots are all in range.</summary>
    /// <param name="scale">The size of each variable. Pivots are compared relative to their rows, at variables of these sizes.</param>
    [MethodImpl(Kernel.Hot)]
    public int Factor(ReadOnlySpan<Vector<double>> scale)
    {
        nint n = size;
        ref T a = ref _matrix.First, entry = ref a;
        foreach (ref Vector<double> weight in _weights.Span)
        {
            Vector<double> sum = default;
            foreach (Vector<double> factor in scale[..size])
            {
                sum = Vector.MultiplyAddEstimate(entry.Magnitude, factor + Vector.Create(LeastScale), sum);
                entry = ref Unsafe.Add(ref entry, 1);
            }

            weight = Vector<double>.One / sum;
        }

        _exchangeCount = 0;
        Vector<long> isInRange = Vector<long>.AllBitsSet;
        for (nint k = 0; k < n; k++)
        {
            if (k + 1 < n)
                Pivot(k);
            ref T pivot = ref Unsafe.Add(ref a, (k * n) + k);
            Vector<double> magnitude = pivot.Magnitude;
            isInRange &=
                Vector.GreaterThan(magnitude, Vector.Create(LeastPivot)) & Vector.LessThan(magnitude, Vector.Create(GreatestPivot));
            T reciprocal = pivot = T.Reciprocal(pivot);

            // Two rows at a time share the loads of the pivot's row.
            nint rest = n - k - 1;
            ref T row = ref Unsafe.Add(ref pivot, n);
            for (nint left = rest; left > 1; left -= 2, row = ref Unsafe.Add(ref row, 2 * n))
            {
                ref T next = ref Unsafe.Add(ref row, n);
                T factor = row = T.Product(row, reciprocal), nextFactor = next = T.Product(next, reciprocal);
                for (nint j = 1; j <= rest; j++)
                {
                    T above = Unsafe.Add(ref pivot, j);
                    Unsafe.Add(ref row, j) = T.SubtractProduct(Unsafe.Add(ref row, j), factor, above);
                    Unsafe.Add(ref next, j) = T.SubtractProduct(Unsafe.Add(ref next, j), nextFactor, above);
                }
            }

            if ((rest & 1) == 0)
                continue;
            T last = row = T.Product(row, reciprocal);
            for (nint j = 1; j <= rest; j++)
                Unsafe.Add(ref row, j) = T.SubtractProduct(Unsafe.Add(ref row, j), last, Unsafe.Add(ref pivot, j));
        }

        return isInRange.Bits();
    }

    /// <summary>Replaces b by the solution of A x = b.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Solve(Span<T> b)
    {
        nint n = size;
        ref T a = ref _matrix.First, x = ref b[..size][0];
        Permute(ref x);
        for (nint i = 1; i < n; i++)
        {
            ref T row = ref Unsafe.Add(ref a, i * n);
            T sum = Unsafe.Add(ref x, i);
            for (nint j = 0; j < i; j++)
                sum = T.SubtractProduct(sum, Unsafe.Add(ref row, j), Unsafe.Add(ref x, j));
            Unsafe.Add(ref x, i) = sum;
        }

        for (nint i = n - 1; i >= 0; i--)
        {
            ref T row = ref Unsafe.Add(ref a, i * n);
            T sum = Unsafe.Add(ref x, i);
            for (nint j = n - 1; j > i; j--)
                sum = T.SubtractProduct(sum, Unsafe.Add(ref row, j), Unsafe.Add(ref x, j));
            Unsafe.Add(ref x, i) = T.Product(sum, Unsafe.Add(ref row, i));
        }
    }

    /// <summary>
    /// Replaces m, which is not negative, by an upper bound on |(L U)⁻¹| (P m + |L| |U| s). Solving with absolute values, so that
    /// nothing cancels, gives one.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public void Bound(Span<Vector<double>> m, ReadOnlySpan<Vector<double>> s)
    {
        nint n = size;
        ref T a = ref _matrix.First;
        ref Vector<double> scale = ref Unsafe.AsRef(in s[..size][0]);
        ref Vector<double> magnitudes = ref _magnitudes.First, upper = ref _weights.First, x = ref m[..size][0];
        Permute(ref x);

        // Row i of the forward solve is m + (|U| s)ᵢ + Σ |Lᵢⱼ| ((|U| s)ⱼ + xⱼ), so the sums in brackets are kept.
        for (nint i = 0; i < n; i++)
        {
            ref T row = ref Unsafe.Add(ref a, i * n);
            ref Vector<double> sizes = ref Unsafe.Add(ref magnitudes, i * n);
            Vector<double> reciprocal = Unsafe.Add(ref sizes, i) = Unsafe.Add(ref row, i).Modulus;
            Vector<double> product = (Unsafe.Add(ref scale, i) / reciprocal) + Vector.Create(Majorant.Floor), sum = Unsafe.Add(ref x, i);
            for (nint j = i + 1; j < n; j++)
            {
                Vector<double> magnitude = Unsafe.Add(ref sizes, j) = Unsafe.Add(ref row, j).Magnitude;
                product = Vector.MultiplyAddEstimate(magnitude, Unsafe.Add(ref scale, j), product);
            }

            for (nint j = 0; j < i; j++)
                sum = Vector.MultiplyAddEstimate(Unsafe.Add(ref row, j).Magnitude, Unsafe.Add(ref upper, j), sum);
            Unsafe.Add(ref x, i) = sum + product;
            Unsafe.Add(ref upper, i) = sum + product + product;
        }

        for (nint i = n - 1; i >= 0; i--)
        {
            ref Vector<double> sizes = ref Unsafe.Add(ref magnitudes, i * n);
            Vector<double> sum = Unsafe.Add(ref x, i);
            for (nint j = n - 1; j > i; j--)
                sum = Vector.MultiplyAddEstimate(Unsafe.Add(ref sizes, j), Unsafe.Add(ref x, j), sum);
            Unsafe.Add(ref x, i) = Vector.MultiplyAddEstimate(sum, Unsafe.Add(ref sizes, i), Vector.Create(Majorant.Floor));
        }
    }

    /// <summary>Exchanges the entries of a column as the rows were exchanged. An entry is one or two vectors.</summary>
    [MethodImpl(Kernel.Inline)]
    private void Permute<TEntry>(ref TEntry column)
    {
        ref Vector<double> masks = ref _masks.First;
        foreach (var (row, other) in _exchanges.AsSpan(0, _exchangeCount))
        {
            ref Vector<double> first = ref Unsafe.As<TEntry, Vector<double>>(ref Unsafe.Add(ref column, row));
            ref Vector<double> second = ref Unsafe.As<TEntry, Vector<double>>(ref Unsafe.Add(ref column, other));
            for (int part = 0; part < Unsafe.SizeOf<TEntry>() / Vector<byte>.Count; part++)
                SimdPivots.Exchange(ref Unsafe.Add(ref first, part), ref Unsafe.Add(ref second, part), masks);
            masks = ref Unsafe.Add(ref masks, 1);
        }
    }

    /// <summary>Brings each lane's pivot to row k, with one masked exchange for each row that some lane wants.</summary>
    [MethodImpl(Kernel.Inline)]
    private void Pivot(nint k)
    {
        nint n = size, vectors = n * (Unsafe.SizeOf<T>() / Vector<byte>.Count);
        ref T a = ref _matrix.First, entry = ref Unsafe.Add(ref a, (k * n) + k);
        ref Vector<double> weights = ref _weights.First, rows = ref Unsafe.As<T, Vector<double>>(ref a);
        Vector<double> best = entry.Magnitude * Unsafe.Add(ref weights, k) * Reluctance;
        Vector<long> wanted = default;
        for (nint i = k + 1; i < n; i++)
        {
            entry = ref Unsafe.Add(ref entry, n);
            Vector<double> candidate = entry.Magnitude * Unsafe.Add(ref weights, i);
            wanted = Vector.ConditionalSelect(Vector.GreaterThan(candidate, best), Vector.Create((long)i), wanted);
            best = Vector.MaxNative(best, candidate);
        }

        for (int left = Vector.GreaterThan(wanted, default).Bits(); left != 0;)
        {
            nint other = SimdPivots.Next(wanted, ref left, out Vector<double> mask);
            SimdPivots.Exchange(ref Unsafe.Add(ref rows, k * vectors), ref Unsafe.Add(ref rows, other * vectors), vectors, 1, mask);
            SimdPivots.Exchange(ref Unsafe.Add(ref weights, k), ref Unsafe.Add(ref weights, other), mask);
            Unsafe.Add(ref _masks.First, _exchangeCount) = mask;
            _exchanges[_exchangeCount++] = ((int)k, (int)other);
        }
    }
}
