using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// The kernel that makes a square matrix zero below its subdiagonal, by similarities from Gaussian elimination with pivoting. Further
/// rows hold linear forms, and are carried into the new basis. Columns are stored whole, so both halves of a step run on vectors.
/// </summary>
internal sealed class HessenbergForm<T>
    where T : unmanaged, ISimdEntry<T>
{
    private readonly int _size, _height;

    // The column after the last holds the multipliers of a step.
    private readonly SimdArray<double> _entries, _polynomials;

    /// <param name="size">The order of the matrix.</param>
    /// <param name="height">That, and the further rows.</param>
    public HessenbergForm(int size, int height)
    {
        (_size, _height, Stride) = (size, height, (height + Vector<double>.Count - 1) & -Vector<double>.Count);
        Distance = (size + 1) * Stride;
        (_entries, _polynomials) = (new((int)Distance * T.Length), new((int)Distance));
    }

    /// <summary>The distance between columns.</summary>
    public nint Stride { get; }

    /// <summary>The distance between the parts of a number.</summary>
    public nint Distance { get; }

    public ref double this[nint row, nint column]
    {
        [MethodImpl(Kernel.Inline)]
        get => ref Unsafe.Add(ref _entries.First, (column * Stride) + row);
    }

    /// <summary>Takes the entries column by column.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Fill(ReadOnlySpan<double> entries)
    {
        for (int column = 0; column < _size; column++)
        {
            ClearPadding(column);
            entries.Slice(column * _height, _height).CopyTo(_entries.Span[(column * (int)Stride)..]);
        }
    }

    [MethodImpl(Kernel.Hot)]
    public void Fill(Replay<T> elimination)
    {
        for (int column = 0; column < _size; column++)
        {
            ClearPadding(column);
            elimination.CopyOutputs(column * _height, _height, ref this[0, column], Distance);
        }
    }

    /// <summary>Scales rows and columns by powers of two until they have like sizes, so that pivoting compares like with like.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Balance()
    {
        // Each sweep at least halves the logarithm of the imbalance as a rule.
        const int Sweeps = 6;
        for (int sweep = 0, changes = 1; sweep < Sweeps && changes != 0; sweep++)
        {
            changes = 0;
            for (int i = 0; i < _size; i++)
            {
                double column = 0, row = 0;
                for (int j = 0; j < _size; j++)
                    (column, row) = j == i ? (column, row) : (column + Math.Abs(this[j, i]), row + Math.Abs(this[i, j]));
                if (!double.IsNormal(row / column) || Math.ILogB(row / column) / 2 is not (not 0 and var power))
                    continue;

                T up = T.Constant(Math.ScaleB(1, power)), down = T.Constant(Math.ScaleB(1, -power));
                for (nint first = 0; first < Stride; first += Vector<double>.Count)
                    T.Store(T.Product(T.Load(ref this[first, i], Distance), up), ref this[first, i], Distance);
                for (int j = 0; j < _size; j++)
                    T.StoreOne(T.Product(T.Broadcast(ref this[i, j], Distance), down), ref this[i, j], Distance);
                changes++;
            }
        }
    }

    /// <summary>
    /// Adds a random multiple of every basis vector to the first. The reduction starts from that vector, and breaks down if it has no
    /// component along some eigenvector.
    /// </summary>
    public void MixFirstVector()
    {
        var random = new SplitMix(0);
        for (int i = 0; i < Stride; i++)
            T.StoreOne(T.Constant(i > 0 && i < _size ? random.Signed() : 0), ref this[i, _size], Distance);
        Transform(0, 0);
    }

    [MethodImpl(Kernel.Hot)]
    public void Reduce()
    {
        nint n = _size, distance = Distance;
        var step = Vector.Create((double)Vector<double>.Count);
        for (nint k = 0, pivot = 1; pivot + 1 < n; k++, pivot++)
        {
            // The bits of a double without its sign ascend with its size. The low ones make room for the row, so no branch is needed.
            const long RowBits = 0xFFFF;
            long best = 0;
            for (nint i = pivot; i < n; i++)
            {
                long key = (BitConverter.DoubleToInt64Bits(this[i, k]) & long.MaxValue & ~RowBits) | i;
                best += (key - best) & ((best - key) >> 63);
            }

            Exchange(k, pivot, (nint)(best & RowBits));
            T factor = best <= RowBits ? default : T.NegatedInverse(T.Broadcast(ref this[pivot, k], distance));
            Vector<double> rows = Vector<double>.Indices;
            for (nint first = 0; first < n; first += Vector<double>.Count, rows += step)
            {
                Vector<long> isBelow =
                    Vector.GreaterThan(rows, Vector.Create((double)pivot)) & Vector.LessThan(rows, Vector.Create((double)n));
                T.Store(T.Keep(T.Complete(T.Product(T.Load(ref this[first, k], distance), factor)), isBelow), ref this[first, n], distance);
            }

            Transform(pivot, pivot);
        }
    }

    /// <summary>
    /// After <see cref="Reduce"/>: a multiple of the characteristic polynomial in doubles, ascending. With the last entry of an eigenvector
    /// set to 1, each row gives the entry before it as a polynomial in the eigenvalue, and the first row gives the condition on it (Hyman).
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public ReadOnlySpan<double> CharacteristicPolynomial()
    {
        // Entry j of the eigenvector is polynomial j + 1.
        Span<double> y = _polynomials.Span;
        int n = _size, stride = (int)Stride;
        y.Clear();
        y[n * stride] = 1;
        for (int i = n - 1; i >= 0; i--)
        {
            double reciprocal = i == 0 ? 1 : 1 / this[i, i - 1];
            for (int first = 0; first < n - i; first += Vector<double>.Count)
            {
                Vector<double> sum = default;
                for (int j = n - 1 - first; j >= i; j--)
                    sum = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref y[((j + 1) * stride) + first]), Vector.Create(this[i, j]), sum);
                (sum * -reciprocal).StoreUnsafe(ref y[(i * stride) + first]);
            }

            for (int k = 0; k < n - i; k++)
                y[(i * stride) + k + 1] += y[((i + 1) * stride) + k] * reciprocal;
        }

        return y[..(n + 1)];
    }

    /// <summary>A NaN from an earlier call would stay in the rows that only fill the last vector.</summary>
    [MethodImpl(Kernel.Inline)]
    private void ClearPadding(int column) => T.Store(default, ref this[Stride - Vector<double>.Count, column], Distance);

    /// <summary>Exchanges two basis vectors. Columns before <paramref name="firstColumn"/> are not read again in these rows.</summary>
    [MethodImpl(Kernel.Inline)]
    private void Exchange(nint firstColumn, nint i, nint j)
    {
        nint distance = Distance, stride = Stride;
        ref double left = ref this[0, i], right = ref this[0, j], upper = ref this[i, 0], lower = ref this[j, 0];
        for (nint first = 0; first < stride; first += Vector<double>.Count)
        {
            T moved = T.Load(ref Unsafe.Add(ref left, first), distance);
            T.Store(T.Load(ref Unsafe.Add(ref right, first), distance), ref Unsafe.Add(ref left, first), distance);
            T.Store(moved, ref Unsafe.Add(ref right, first), distance);
        }

        for (nint at = firstColumn * stride, end = _size * stride; at < end; at += stride)
        {
            T moved = T.Broadcast(ref Unsafe.Add(ref upper, at), distance);
            T.StoreOne(T.Broadcast(ref Unsafe.Add(ref lower, at), distance), ref Unsafe.Add(ref upper, at), distance);
            T.StoreOne(moved, ref Unsafe.Add(ref lower, at), distance);
        }
    }

    /// <summary>
    /// Adds multiples of one row to the later rows, and subtracts the same multiples of the later columns from its column.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Transform(nint pivot, nint firstColumn)
    {
        nint n = _size, distance = Distance, stride = Stride;
        ref double entries = ref _entries.First, multipliers = ref this[0, n];
        for (nint at = firstColumn * stride; at < n * stride; at += stride)
        {
            ref double column = ref Unsafe.Add(ref entries, at);
            T factor = T.Broadcast(ref Unsafe.Add(ref column, pivot), distance);
            for (nint first = (pivot + 1) & -Vector<double>.Count; first < n; first += Vector<double>.Count)
            {
                ref double target = ref Unsafe.Add(ref column, first);
                T multiplier = T.Load(ref Unsafe.Add(ref multipliers, first), distance);
                T.Store(T.Complete(T.AddProduct(T.Load(ref target, distance), multiplier, factor)), ref target, distance);
            }
        }

        for (nint first = 0; first < stride; first += Vector<double>.Count)
        {
            ref double rows = ref Unsafe.Add(ref entries, first), target = ref Unsafe.Add(ref rows, pivot * stride);
            T sum = default;
            for (nint j = pivot + 1; j < n; j++)
                sum = T.AddProduct(
                    sum, T.Load(ref Unsafe.Add(ref rows, j * stride), distance), T.Broadcast(ref Unsafe.Add(ref multipliers, j), distance));
            T.Store(T.Complete(T.AddProduct(T.Load(ref target, distance), T.Complete(sum), T.Constant(-1))), ref target, distance);
        }
    }
}
