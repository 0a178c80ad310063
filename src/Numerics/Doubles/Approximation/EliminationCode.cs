using Rootsmith.Plans;

namespace Rootsmith.Doubles;

/// <summary>The outputs of <see cref="EliminationTables"/> in doubles, as generated C#.</summary>
internal delegate void CompiledElimination(ReadOnlySpan<double> values, Span<double> outputs);

/// <summary>An elimination in the form that the kernels run. Threads share it.</summary>
internal sealed class EliminationCode
{
    public EliminationCode(EliminationTables tables, CompiledElimination? compiled)
    {
        (Tables, Compiled, Inputs) = (tables, compiled, new FormulaCode(tables.Inputs.Statements, tables.Inputs.SlotCount));
        LastEchelon = Array.FindLastIndex(tables.Matrices, matrix => matrix.PivotCount > 0);

        // The kernel does not check its indices.
        if (!Array.TrueForAll(tables.Matrices, matrix => matrix.Rows.Concat(matrix.Reducers).Concat(matrix.Results).All(row =>
            row.Start >= 0 && row.Start + row.Columns.Length <= tables.StoreSize
                && row.Columns.All(column => (uint)column < matrix.Width))))
        {
            throw new InvalidDataException("An elimination names a place that it lacks.");
        }
    }

    public EliminationTables Tables { get; }

    public CompiledElimination? Compiled { get; }

    public FormulaCode Inputs { get; }

    /// <summary>The last matrix that has pivots. Those after it only compute normal forms.</summary>
    public int LastEchelon { get; }
}
