namespace Rootsmith.Groebner;

/// <summary>A multiple of <paramref name="Source"/> as a row of a matrix: the column of each of its terms.</summary>
internal sealed record MatrixRow(SparsePolynomial Source, int[] Columns);

/// <summary>A row that did not reduce to zero, and what became of it.</summary>
/// <param name="Row">The row as it started.</param>
/// <param name="Reducers">The rows that were added to it.</param>
/// <param name="Remainder">The columns that were not zero after that.</param>
/// <param name="Result">The remainder itself, or the basis element that echelon form made of it.</param>
/// <param name="ResultColumns">The column of each term of the result.</param>
internal sealed record RowRecord(MatrixRow Row, MatrixRow[] Reducers, int[] Remainder, SparsePolynomial Result, int[] ResultColumns);

/// <summary>
/// What one matrix contributed. With <paramref name="IsEchelon"/>, its remainders were reduced by each other, in this order.
/// </summary>
internal sealed record MatrixRecord(int Width, RowRecord[] Rows, bool IsEchelon);
