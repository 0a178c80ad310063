using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Matrices;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>The kernel that runs an elimination with one instance in each lane, in doubles or in residues.</summary>
internal sealed class BatchReplay<T>(BatchEliminationCode code)
    where T : unmanaged, ISimdSingle<T>
{
    private readonly SimdArray<T> _slots = FormulaCode.Slots<T>(code.Inputs);
    private readonly SimdArray<Vector<double>> _weights = new(code.Stages.Max(stage => stage.PivotCount));

    // A row is exchanged only for a pivot this many times larger. Among residues, any pivot but zero is as good as another.
    private static double Reluctance => typeof(T) == typeof(SimdResidue) ? 1e30 : 2;

    /// <summary>Returns a bit for each lane in which the pivot columns of every matrix are independent.</summary>
    /// <param name="values">The parameters.</param>
    [MethodImpl(Kernel.Hot)]
    public int Run(ReadOnlySpan<Vector<double>> values)
    {
        Span<T> slots = _slots.Span;
        for (int i = 0; i < values.Length; i++)
            slots[Plan.FirstParameter + i] = T.FromDoubles(values[i]);
        int lanes = SimdAccess.All;
        foreach (BatchEliminationCode.Stage stage in code.Stages)
        {
            stage.Reduction.Run(_slots);
            if (stage.PivotCount > 0)
                lanes &= Eliminate(ref slots[stage.First], stage.PivotCount, stage.Width);
        }

        return lanes;
    }

    /// <summary>After <see cref="Run"/>.</summary>
    [MethodImpl(Kernel.Hot)]
    public void CopyOutputs(Span<Vector<double>> target)
    {
        ReadOnlySpan<T> slots = _slots.Span;
        int[] outputs = code.Outputs;
        for (int i = 0; i < outputs.Length; i++)
            target[i] = slots[outputs[i]].Leading;
    }

    [MethodImpl(Kernel.Inline)]
    private static ref Vector<double> AsVector(ref T entry) => ref Unsafe.As<T, Vector<double>>(ref entry);

    /// <summary>The method of Gauss and Jordan. Row k ends as the row of pivot k, scaled as if it led with -1.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Eliminate(ref T matrix, nint rows, nint width)
    {
        ref Vector<double> weights = ref _weights.First;
        for (nint i = 0; i < rows && rows > 1; i++)
        {
            var sum = Vector.Create(Majorant.Floor);
            for (nint at = i * width, end = at + width; at < end; at++)
                sum += Vector.Abs(Unsafe.Add(ref matrix, at).Leading);
            Unsafe.Add(ref weights, i) = Vector<double>.One / sum;
        }

        Vector<long> isSingular = default;
        for (nint k = 0; k < rows; k++)
        {
            if (k + 1 < rows)
                Pivot(ref matrix, k, rows, width);
            ref T pivotRow = ref Unsafe.Add(ref matrix, k * width);
            T pivot = Unsafe.Add(ref pivotRow, k), scale = T.NegatedInverses(pivot);
            isSingular |= Vector.Equals(pivot.Leading, default);
            for (nint j = k + 1; j < width; j++)
                Unsafe.Add(ref pivotRow, j) = T.Complete(T.Product(Unsafe.Add(ref pivotRow, j), scale));

            // The rows above matter only for the columns beyond the pivots.
            for (nint i = width == rows ? k + 1 : 0; i < rows; i++)
            {
                if (i == k)
                    continue;
                ref T row = ref Unsafe.Add(ref matrix, i * width);
                T factor = Unsafe.Add(ref row, k);
                for (nint j = k + 1; j < width; j++)
                    Unsafe.Add(ref row, j) = T.Complete(T.AddProduct(Unsafe.Add(ref row, j), factor, Unsafe.Add(ref pivotRow, j)));
            }
        }

        return (~isSingular).Bits();
    }

    /// <summary>Brings each lane's pivot to row k. Pivots are compared relative to their rows.</summary>
    [MethodImpl(Kernel.Inline)]
    private void Pivot(ref T matrix, nint k, nint rows, nint width)
    {
        ref Vector<double> weights = ref _weights.First, column = ref AsVector(ref Unsafe.Add(ref matrix, k));
        Vector<double> best = Vector.Abs(Unsafe.Add(ref column, k * width)) * Unsafe.Add(ref weights, k) * Reluctance;
        Vector<long> wanted = default;
        for (nint i = k + 1; i < rows; i++)
        {
            Vector<double> candidate = Vector.Abs(Unsafe.Add(ref column, i * width)) * Unsafe.Add(ref weights, i);
            wanted = Vector.ConditionalSelect(Vector.GreaterThan(candidate, best), Vector.Create((long)i), wanted);
            best = Vector.MaxNative(best, candidate);
        }

        for (int left = Vector.GreaterThan(wanted, default).Bits(); left != 0;)
        {
            nint other = SimdPivots.Next(wanted, ref left, out Vector<double> mask);
            SimdPivots.Exchange(ref Unsafe.Add(ref column, k * width), ref Unsafe.Add(ref column, other * width), width - k, 1, mask);
            SimdPivots.Exchange(ref Unsafe.Add(ref weights, k), ref Unsafe.Add(ref weights, other), mask);
        }
    }
}
