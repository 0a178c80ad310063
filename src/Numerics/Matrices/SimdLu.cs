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
    private readonly SimdArray<Vector<long>> _masks = new(size * Vector<double>.Count);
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
        int n = size;
        ref T a = ref _matrix.First;
        Span<Vector<double>> weights = _weights.Span;
        for (int i = 0; i < weights.Length; i++)
        {
            Vector<double> sum = default;
            for (int j = 0; j < scale.Length; j++)
                sum += Unsafe.Add(ref a, (i * n) + j).Magnitude * (scale[j] + Vector.Create(LeastScale));
            weights[i] = Vector<double>.One / sum;
        }

        _exchangeCount = 0;
        Vector<long> isInRange = Vector<long>.AllBitsSet;
        for (int k = 0; k < n; k++)
        {
            if (k + 1 < n)
                Pivot(k);
            ref T pivotRow = ref Unsafe.Add(ref a, k * n);
            T pivot = Unsafe.Add(ref pivotRow, k), reciprocal = T.Reciprocal(pivot);
            Vector<double> magnitude = pivot.Magnitude;
            isInRange &=
                Vector.GreaterThan(magnitude, Vector.Create(LeastPivot)) & Vector.LessThan(magnitude, Vector.Create(GreatestPivot));
            Unsafe.Add(ref pivotRow, k) = reciprocal;
            for (int i = k + 1; i < n; i++)
            {
                ref T row = ref Unsafe.Add(ref a, i * n);
                T factor = T.Product(Unsafe.Add(ref row, k), reciprocal);
                Unsafe.Add(ref row, k) = factor;
                for (nint j = k + 1; j < n; j++)
                    Unsafe.Add(ref row, j) = T.SubtractProduct(Unsafe.Add(ref row, j), factor, Unsafe.Add(ref pivotRow, j));
            }
        }

        return isInRange.Bits();
    }

    /// <summary>Replaces b by the solution of A x = b.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Solve(Span<T> b)
    {
        int n = size;
        ref T a = ref _matrix.First, x = ref b[..n][0];
        for (int i = 0; i < _exchangeCount; i++)
            Exchange(ref b[_exchanges[i].Row], ref b[_exchanges[i].Other], _masks.Span[i]);
        for (int i = 1; i < n; i++)
        {
            ref T row = ref Unsafe.Add(ref a, i * n);
            T sum = Unsafe.Add(ref x, i);
            for (nint j = 0; j < i; j++)
                sum = T.SubtractProduct(sum, Unsafe.Add(ref row, j), Unsafe.Add(ref x, j));
            Unsafe.Add(ref x, i) = sum;
        }

        for (int i = n - 1; i >= 0; i--)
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
        int n = size;
        ref T a = ref _matrix.First;
        ref Vector<double> magnitudes = ref _magnitudes.First, upper = ref _weights.First, x = ref m[..n][0];
        for (int i = 0; i < _exchangeCount; i++)
            Exchange(ref m[_exchanges[i].Row], ref m[_exchanges[i].Other], _masks.Span[i]);

        // Row i of the forward solve is m + (|U| s)ᵢ + Σ |Lᵢⱼ| ((|U| s)ⱼ + xⱼ), so the sums in brackets are kept.
        for (int i = 0; i < n; i++)
        {
            ref T row = ref Unsafe.Add(ref a, i * n);
            ref Vector<double> sizes = ref Unsafe.Add(ref magnitudes, i * n);
            Vector<double> reciprocal = Unsafe.Add(ref sizes, i) = Unsafe.Add(ref row, i).Modulus;
            Vector<double> product = (s[i] / reciprocal) + Vector.Create(Majorant.Floor), sum = Unsafe.Add(ref x, i);
            for (int j = i + 1; j < n; j++)
                product = Vector.MultiplyAddEstimate(Unsafe.Add(ref sizes, j) = Unsafe.Add(ref row, j).Magnitude, s[j], product);
            for (nint j = 0; j < i; j++)
                sum = Vector.MultiplyAddEstimate(Unsafe.Add(ref row, j).Magnitude, Unsafe.Add(ref upper, j), sum);
            Unsafe.Add(ref x, i) = sum + product;
            Unsafe.Add(ref upper, i) = sum + product + product;
        }

        for (int i = n - 1; i >= 0; i--)
        {
            ref Vector<double> sizes = ref Unsafe.Add(ref magnitudes, i * n);
            Vector<double> sum = Unsafe.Add(ref x, i);
            for (nint j = n - 1; j > i; j--)
                sum = Vector.MultiplyAddEstimate(Unsafe.Add(ref sizes, j), Unsafe.Add(ref x, j), sum);
            Unsafe.Add(ref x, i) = Vector.MultiplyAddEstimate(sum, Unsafe.Add(ref sizes, i), Vector.Create(Majorant.Floor));
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static void Exchange(ref T a, ref T b, Vector<long> mask)
    {
        T first = a, second = b;
        a = T.Select(mask, second, first);
        b = T.Select(mask, first, second);
    }

    [MethodImpl(Kernel.Inline)]
    private static void Exchange(ref Vector<double> a, ref Vector<double> b, Vector<long> mask)
    {
        Vector<double> change = (a ^ b) & Vector.AsVectorDouble(mask);
        a ^= change;
        b ^= change;
    }

    /// <summary>Brings each lane's pivot to row k, with one masked exchange for each row that some lane wants.</summary>
    [MethodImpl(Kernel.Hot)]
    private void Pivot(int k)
    {
        int n = size;
        ref T a = ref _matrix.First;
        Span<Vector<double>> weights = _weights.Span;
        Vector<double> best = Unsafe.Add(ref a, (k * n) + k).Magnitude * weights[k] * Reluctance;
        Vector<long> rows = Vector.Create((long)k);
        for (int i = k + 1; i < weights.Length; i++)
        {
            Vector<double> candidate = Unsafe.Add(ref a, (i * n) + k).Magnitude * weights[i];
            rows = Vector.ConditionalSelect(Vector.GreaterThan(candidate, best), Vector.Create((long)i), rows);
            best = Vector.MaxNative(best, candidate);
        }

        for (int left = Vector.GreaterThan(rows, Vector.Create((long)k)).Bits(); left != 0;)
        {
            int other = (int)rows[BitOperations.TrailingZeroCount(left)];
            Vector<long> mask = Vector.Equals(rows, Vector.Create((long)other));
            ref T first = ref Unsafe.Add(ref a, k * n), second = ref Unsafe.Add(ref a, other * n);
            for (nint j = 0; j < n; j++)
                Exchange(ref Unsafe.Add(ref first, j), ref Unsafe.Add(ref second, j), mask);
            Exchange(ref weights[k], ref weights[other], mask);
            _masks.Span[_exchangeCount] = mask;
            _exchanges[_exchangeCount++] = (k, other);
            left &= ~mask.Bits();
        }
    }
}
