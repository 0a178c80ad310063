namespace Rootsmith.Plans;

/// <summary>
/// A recorded Gröbner computation as dense matrices, which a kernel replays with the rows in its lanes and with pivots of its own choice.
/// It ends in the matrix of multiplication by one element of the quotient ring, whose eigenvectors give the solutions.
/// </summary>
/// <param name="Inputs">From the parameters to the given coefficients, which fill the start of the store. The first is 0.</param>
/// <param name="StoreSize">The coefficients of all polynomials, given and computed.</param>
/// <param name="Matrices">
/// In the order of the computation. If the pivot columns of each are independent, the member has the family's basis, and with it the
/// family's number of solutions.
/// </param>
/// <param name="Outputs">
/// Places in the store, column by column: the multiplication matrix, and under it the normal forms of 1 and of each variable.
/// </param>
internal sealed record EliminationTables(Formulas Inputs, int StoreSize, MatrixTable[] Matrices, int[] Outputs)
{
    /// <summary>The operations on vectors in one run, roughly.</summary>
    public long Cost => Inputs.Cost + Outputs.Length + Matrices.Sum(matrix => matrix.Cost);

    public static EliminationTables Read(PlanReader reader) => new(
        Formulas.Read(reader),
        reader.Int(),
        reader.Array(() => new MatrixTable(reader.Int(), reader.Int(), reader.Int(), ReadRows(reader), ReadRows(reader), ReadRows(reader))),
        reader.Ints());

    public void Write(PlanWriter writer)
    {
        Inputs.Write(writer);
        writer.Int(StoreSize);
        writer.Array(Matrices, matrix =>
        {
            writer.Fields(matrix.Width, matrix.PivotCount, matrix.RemainderWidth);
            foreach (StoredRow[] rows in new[] { matrix.Rows, matrix.Reducers, matrix.Results })
            {
                writer.Array(rows, row =>
                {
                    writer.Int(row.Start);
                    writer.Ints(row.Columns);
                });
            }
        });
        writer.Ints(Outputs);
    }

    private static StoredRow[] ReadRows(PlanReader reader) => reader.Array(() => new StoredRow(reader.Int(), reader.Ints()));
}

/// <summary>One matrix of the computation.</summary>
/// <param name="Width">Its columns: the pivots, then the others that remain after reduction, then those that reduction clears.</param>
/// <param name="PivotCount">The number of rows if they are brought to echelon form, and 0 if they are only reduced.</param>
/// <param name="RemainderWidth">The columns that remain after reduction, pivots included.</param>
/// <param name="Rows">The rows to reduce.</param>
/// <param name="Reducers">In the order of use. Each leads with -1, so it is added times the entry in its first column.</param>
/// <param name="Results">Where each row goes, or in echelon form the row of each pivot. That is scaled to lead with -1.</param>
internal sealed record MatrixTable(
    int Width, int PivotCount, int RemainderWidth, StoredRow[] Rows, StoredRow[] Reducers, StoredRow[] Results)
{
    // Most processors take four rows at once. A pivot also costs a search and a division.
    private const int RowsAtOnce = 4, PerPivot = 30;

    public long Cost =>
        ((Rows.Length + RowsAtOnce - 1) / RowsAtOnce * (Width + Entries(Reducers) + (PivotCount * (RemainderWidth - (PivotCount / 2L)))))
        + Entries(Rows) + Entries(Results) + (PerPivot * PivotCount);

    private static long Entries(StoredRow[] rows) => rows.Sum(row => (long)row.Columns.Length);
}

/// <summary>Consecutive coefficients in the store, and the column of each.</summary>
internal readonly record struct StoredRow(int Start, int[] Columns);
