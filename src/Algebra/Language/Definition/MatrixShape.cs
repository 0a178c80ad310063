namespace Rootsmith.Language;

/// <summary>
/// A declaration such as K[1..2, 1..3] or v[1..3]. Its entries are neighbours among the unknowns or parameters, row by row.
/// </summary>
/// <param name="Name">K.</param>
/// <param name="FirstEntry">The name of its first entry, such as K[1,1].</param>
/// <param name="Rows">2 for K, and 3 for v.</param>
/// <param name="Columns">3 for K, and 1 for v.</param>
/// <param name="IsVector">Whether it has one index.</param>
internal sealed record MatrixShape(string Name, string FirstEntry, int Rows, int Columns, bool IsVector)
{
    public int Size => Rows * Columns;
}
