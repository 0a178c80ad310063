using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Doubles;

/// <summary>
/// <see cref="EliminationTables"/> rewritten for one instance in each lane. The rows of a matrix no longer share a vector, so each is
/// reduced by statements of its own, which skip its zeros. Only the echelon forms stay dense, so that each lane can choose its pivots.
/// </summary>
internal sealed class BatchEliminationCode
{
    private readonly List<Statement> _statements;

    // The slot of each coefficient in the tables' store.
    private readonly int[] _store;

    /// <param name="code">The elimination.</param>
    /// <param name="count">The number of solutions.</param>
    /// <param name="pivotsOnly">Whether to leave out all that the pivots do not depend on. There are no outputs then.</param>
    public BatchEliminationCode(EliminationCode code, int count, bool pivotsOnly)
    {
        EliminationTables tables = code.Tables;
        (Inputs, _statements, _store) = (tables.Inputs, [.. tables.Inputs.Statements], new int[tables.StoreSize]);
        tables.Inputs.Outputs.CopyTo(_store, 0);

        List<Stage> stages = [];
        for (int i = 0; i < (pivotsOnly ? code.LastEchelon + 1 : tables.Matrices.Length); i++)
        {
            MatrixTable matrix = tables.Matrices[i];
            bool hasResults = !pivotsOnly || i < code.LastEchelon;
            int first = Inputs.SlotCount, width = hasResults ? matrix.RemainderWidth : matrix.PivotCount, size = matrix.Rows.Length * width;
            Inputs = Inputs with { SlotCount = first + size };
            for (int row = 0; row < matrix.Rows.Length; row++)
                Reduce(matrix, matrix.Rows[row], first + (row * width), width);
            for (int row = 0; hasResults && row < matrix.Results.Length; row++)
            {
                var (start, columns) = matrix.Results[row];
                for (int j = 0; j < columns.Length; j++)
                    _store[start + j] = columns[j] < matrix.PivotCount ? Plan.MinusOne : first + (row * width) + columns[j];
            }

            // The inputs are computed in the first stage, also those that only a later one reads.
            Statement[] needed = (Inputs with { Statements = [.. _statements] })
                .NeededFor([.. Enumerable.Range(first, size), .. tables.Inputs.Outputs]);
            stages.Add(new Stage(new FormulaCode(needed, Inputs.SlotCount), first, matrix.PivotCount, width));
            _statements.Clear();
        }

        int height = pivotsOnly ? 0 : tables.Outputs.Length / count;
        int[][] rows = [.. Enumerable.Range(0, height)
            .Select(row => Enumerable.Range(0, count).Select(column => _store[tables.Outputs[(column * height) + row]]).ToArray())];
        int[][]? polynomials = pivotsOnly ? null : HiddenVariable.Expand(rows, count, Total);
        stages.Add(new Stage(new FormulaCode([.. _statements], Inputs.SlotCount), 0, 0, 0));
        (Stages, Outputs, GivesPolynomials) = ([.. stages], [.. (polynomials ?? rows).SelectMany(row => row)], polynomials is not null);
    }

    /// <summary>The constants and the number of all slots.</summary>
    public Formulas Inputs { get; private set; }

    public Stage[] Stages { get; }

    /// <summary>The slots of <see cref="EliminationTables.Outputs"/>, row by row, or of the polynomials that stand in for them.</summary>
    public int[] Outputs { get; }

    /// <summary>Whether the outputs are those of <see cref="HiddenVariable.Expand"/>.</summary>
    public bool GivesPolynomials { get; }

    /// <summary>Adds the statements that put the remainder of a row into consecutive slots.</summary>
    private void Reduce(MatrixTable matrix, StoredRow row, int target, int width)
    {
        var sums = new List<FactorPair>?[matrix.Width];
        AddMultiple(row, 0, Plan.One);
        foreach (StoredRow reducer in matrix.Reducers)
        {
            if (sums[reducer.Columns[0]] is { } sum)
                AddMultiple(reducer, 1, sum is [{ Right: Plan.One } only] ? only.Left : Total(sum));
        }

        for (int column = 0; column < width; column++)
            _statements.Add(new Statement(target + column, [.. sums[column] ?? [new(Plan.Zero, Plan.Zero)]]));

        void AddMultiple(StoredRow source, int from, int factor)
        {
            for (int i = from; i < source.Columns.Length; i++)
                (sums[source.Columns[i]] ??= []).Add(new(_store[source.Start + i], factor));
        }
    }

    private int Total(List<FactorPair> products)
    {
        _statements.Add(new Statement(Inputs.SlotCount, [.. products]));
        Inputs = Inputs with { SlotCount = Inputs.SlotCount + 1 };
        return Inputs.SlotCount - 1;
    }

    /// <summary>One matrix.</summary>
    /// <param name="Reduction">Fills a dense block of slots, row by row.</param>
    /// <param name="First">The first slot of that block.</param>
    /// <param name="PivotCount">Its rows if it is to be brought to echelon form, and otherwise 0.</param>
    /// <param name="Width">Its columns.</param>
    public sealed record Stage(FormulaCode Reduction, int First, int PivotCount, int Width);
}
