using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// The kernel that runs <see cref="EliminationTables"/> in one arithmetic, with one row of a matrix in each lane. It chooses its own
/// pivots within each matrix. So it fails only where a whole determinant is zero, and not already where a single value is.
/// </summary>
internal sealed class Replay<T>
    where T : unmanaged, ISimdEntry<T>
{
    private readonly EliminationCode _code;
    private readonly SimdArray<T> _slots, _factors, _scales;
    private readonly SimdArray<double> _store, _matrix, _weights;
    private readonly int[] _pivotRows;

    // The distances between the parts of a number. In the matrix, a block of rows has a vector for each column.
    private readonly nint _storeLength, _matrixLength;

    public Replay(EliminationCode code)
    {
        EliminationTables tables = code.Tables;
        int blocks = tables.Matrices.Select(Blocks).DefaultIfEmpty().Max(), rows = blocks * Vector<double>.Count;
        (_code, _slots, _factors, _scales) = (code, FormulaCode.Slots<T>(tables.Inputs), new(blocks), new(rows));
        _storeLength = tables.StoreSize;
        _matrixLength = tables.Matrices.Select(matrix => Blocks(matrix) * matrix.Width * Vector<double>.Count).DefaultIfEmpty().Max();
        (_store, _matrix) = (new((int)_storeLength * T.Length), new((int)_matrixLength * T.Length));
        (_weights, _pivotRows) = (new(rows), new int[rows]);
    }

    /// <summary>Whether the pivot columns of every matrix are independent. Over residues, that proves the number of solutions.</summary>
    public bool HasPivots(ReadOnlySpan<double> values) => Run(values, _code.LastEchelon, pivotsOnly: true);

    /// <summary>Computes the outputs. False if some pivot columns depend on each other.</summary>
    public bool Run(ReadOnlySpan<double> values) => Run(values, _code.Tables.Matrices.Length - 1, pivotsOnly: false);

    /// <summary>Writes consecutive outputs to consecutive entries, whose parts lie this distance apart.</summary>
    [MethodImpl(Kernel.Inline)]
    public void CopyOutputs(int first, int count, ref double entries, nint distance)
    {
        Span<double> store = _store.Span;
        ReadOnlySpan<int> places = _code.Tables.Outputs.AsSpan(first, count);
        nint storeLength = _storeLength;
        for (int i = 0; i < places.Length; i++)
            T.StoreOne(T.Broadcast(ref store[places[i]], storeLength), ref Unsafe.Add(ref entries, i), distance);
    }

    private static int Blocks(MatrixTable matrix) => (matrix.Rows.Length + Vector<double>.Count - 1) / Vector<double>.Count;

    [MethodImpl(Kernel.Hot)]
    private bool Run(ReadOnlySpan<double> values, int last, bool pivotsOnly)
    {
        Span<T> slots = _slots.Span;
        for (int i = 0; i < values.Length; i++)
            slots[Plan.FirstParameter + i] = T.Constant(values[i]);
        _code.Inputs.Run(_slots);
        int[] inputs = _code.Tables.Inputs.Outputs;
        for (int i = 0; i < inputs.Length; i++)
            T.StoreOne(slots[inputs[i]], ref _store.Span[i], _storeLength);

        for (int i = 0; i <= last; i++)
        {
            MatrixTable matrix = _code.Tables.Matrices[i];
            bool isNeeded = !pivotsOnly || i < last;
            for (int block = 0; block < Blocks(matrix); block++)
                Reduce(matrix, block);
            if (matrix.PivotCount > 0 && !Eliminate(matrix, isNeeded ? matrix.RemainderWidth : matrix.PivotCount))
                return false;
            if (isNeeded)
                StoreResults(matrix);
        }

        return true;
    }

    /// <summary>The entry of a row in column 0. Those in the next columns are a vector apart.</summary>
    [MethodImpl(Kernel.Inline)]
    private ref double Row(MatrixTable matrix, int row) =>
        ref Unsafe.Add(ref _matrix.First, ((nint)(row & -Vector<double>.Count) * matrix.Width) + (row & (Vector<double>.Count - 1)));

    [MethodImpl(Kernel.Inline)]
    private static ref double Column(ref double row, nint column) => ref Unsafe.Add(ref row, column * Vector<double>.Count);

    [MethodImpl(Kernel.Hot)]
    private void Reduce(MatrixTable matrix, int block)
    {
        nint matrixLength = _matrixLength, storeLength = _storeLength;
        int first = block * Vector<double>.Count;
        ref double rows = ref Row(matrix, first), store = ref _store.First;
        for (nint column = 0; column < matrix.Width; column++)
            T.Store(default, ref Column(ref rows, column), matrixLength);
        for (int lane = 0; lane < Math.Min(Vector<double>.Count, matrix.Rows.Length - first); lane++)
        {
            var (start, columns) = matrix.Rows[first + lane];
            ref double source = ref Unsafe.Add(ref store, start), row = ref Unsafe.Add(ref rows, lane);
            for (int i = 0; i < columns.Length; i++)
                T.StoreOne(T.Broadcast(ref Unsafe.Add(ref source, i), storeLength), ref Column(ref row, columns[i]), matrixLength);
        }

        foreach (var (start, columns) in matrix.Reducers)
        {
            T factor = T.Complete(T.Load(ref Column(ref rows, columns[0]), matrixLength));
            if (Vector.EqualsAll(factor.Leading, default))
                continue;

            ref double source = ref Unsafe.Add(ref store, start);
            for (int i = 1; i < columns.Length; i++)
            {
                ref double entry = ref Column(ref rows, columns[i]);
                T coefficient = T.Broadcast(ref Unsafe.Add(ref source, i), storeLength);
                T.Store(T.AddProduct(T.Load(ref entry, matrixLength), factor, coefficient), ref entry, matrixLength);
            }
        }
    }

    /// <summary>The method of Gauss and Jordan. Rows stay in place and unscaled; each pivot notes its row and its scale.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool Eliminate(MatrixTable matrix, int width)
    {
        nint matrixLength = _matrixLength, blockLength = (nint)matrix.Width * Vector<double>.Count;
        Span<T> factors = _factors.Span[..Blocks(matrix)];
        Weigh(matrix, width);
        for (int k = 0; k < matrix.PivotCount; k++)
        {
            int row = _pivotRows[k] = ChoosePivot(matrix, k, factors);
            if (row < 0)
                return false;

            ref double pivotRow = ref Row(matrix, row);
            T scale = _scales.Span[k] = T.NegatedInverse(T.Complete(T.Broadcast(ref Column(ref pivotRow, k), matrixLength)));
            for (int block = 0; block < factors.Length; block++)
                factors[block] =
                    T.Keep(T.Complete(T.Product(factors[block], scale)), SimdAccess.AllBut(row - (block * Vector<double>.Count)));

            for (nint column = k + 1; column < width; column++)
            {
                T multiplier = T.Complete(T.Broadcast(ref Column(ref pivotRow, column), matrixLength));
                ref double entry = ref Column(ref _matrix.First, column);
                for (int block = 0; block < factors.Length; block++)
                {
                    ref double entries = ref Unsafe.Add(ref entry, block * blockLength);
                    T.Store(T.AddProduct(T.Load(ref entries, matrixLength), factors[block], multiplier), ref entries, matrixLength);
                }
            }
        }

        return true;
    }

    /// <summary>Pivots are compared relative to their rows. A lane without a row is all zero, and so is never chosen.</summary>
    [MethodImpl(Kernel.Hot)]
    private void Weigh(MatrixTable matrix, int width)
    {
        for (int first = 0; first < matrix.Rows.Length; first += Vector<double>.Count)
        {
            ref double rows = ref Row(matrix, first);
            var sum = Vector.Create(Majorant.Floor);
            for (nint column = 0; column < width; column++)
                sum += Vector.Abs(Vector.LoadUnsafe(ref Column(ref rows, column)));
            (Vector<double>.One / sum).CopyTo(_weights.Span[first..]);
        }
    }

    /// <summary>The best row that is not yet a pivot's, or -1 if all are zero in this column. It also copies the column.</summary>
    [MethodImpl(Kernel.Inline)]
    private int ChoosePivot(MatrixTable matrix, int k, Span<T> column)
    {
        Vector<double> best = default, bestRows = default, rows = Vector<double>.Indices;
        for (int block = 0; block < column.Length; block++, rows += Vector.Create((double)Vector<double>.Count))
        {
            int first = block * Vector<double>.Count;
            T entries = column[block] = T.Complete(T.Load(ref Column(ref Row(matrix, first), k), _matrixLength));
            Vector<double> score = Vector.Abs(entries.Leading) * Vector.LoadUnsafe(ref _weights.First, (nuint)first);
            Vector<long> isBetter = Vector.GreaterThan(score, best);
            (best, bestRows) = (Vector.ConditionalSelect(isBetter, score, best), Vector.ConditionalSelect(isBetter, rows, bestRows));
        }

        double greatest = best.Greatest();
        if (greatest == 0)
            return -1;
        int row = double.ConvertToIntegerNative<int>((bestRows & Vector.Equals<double>(best, Vector.Create(greatest))).Greatest());
        ref double weights = ref _weights.Span[row & -Vector<double>.Count];
        Vector<double> others = Vector.AsVectorDouble(SimdAccess.AllBut(row & (Vector<double>.Count - 1)));
        (Vector.LoadUnsafe(ref weights) & others).StoreUnsafe(ref weights);
        return row;
    }

    [MethodImpl(Kernel.Hot)]
    private void StoreResults(MatrixTable matrix)
    {
        nint matrixLength = _matrixLength, storeLength = _storeLength;
        for (int k = 0; k < matrix.Results.Length; k++)
        {
            var (start, columns) = matrix.Results[k];
            ref double row = ref Row(matrix, matrix.PivotCount > 0 ? _pivotRows[k] : k), target = ref Unsafe.Add(ref _store.First, start);
            T scale = matrix.PivotCount > 0 ? _scales.Span[k] : T.Constant(1);
            for (int i = 0; i < columns.Length; i++)
            {
                T entry = T.Complete(T.Broadcast(ref Column(ref row, columns[i]), matrixLength));
                T.StoreOne(T.Complete(T.Product(entry, scale)), ref Unsafe.Add(ref target, i), storeLength);
            }
        }
    }
}
