using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>Drops from a record every row that the wanted polynomials do not depend on.</summary>
internal static class RecordPruner
{
    public static List<MatrixRecord> Prune(IReadOnlyList<MatrixRecord> records, IEnumerable<SparsePolynomial> wanted)
    {
        HashSet<SparsePolynomial> live = [.. wanted.Select(polynomial => polynomial.TailOf ?? polynomial)];
        List<MatrixRecord> pruned = [];
        for (int i = records.Count - 1; i >= 0; i--)
        {
            RowRecord[] rows = LiveRows(records[i], live);
            if (rows.Length == 0)
                continue;

            pruned.Add(records[i] with { Rows = rows });
            foreach (RowRecord row in rows)
            {
                live.Add(row.Row.Source);
                foreach (MatrixRow reducer in row.Reducers)
                    live.Add(reducer.Source);
            }
        }

        pruned.Reverse();
        return pruned;
    }

    /// <summary>For each row of an echelon form, the rows at whose pivots its remainder is not zero.</summary>
    public static int[][] Dependencies(MatrixRecord record)
    {
        var leaders = new int[record.Width];
        for (int i = 0; i < record.Rows.Length; i++)
            leaders[record.Rows[i].ResultColumns[0]] = i + 1;
        return Array.ConvertAll(record.Rows, row =>
            Array.ConvertAll(Array.FindAll(row.Remainder, column => leaders[column] > 0), column => leaders[column] - 1));
    }

    private static RowRecord[] LiveRows(MatrixRecord record, HashSet<SparsePolynomial> live)
    {
        if (record.IsEchelon)
        {
            int[][] dependencies = Dependencies(record);
            var pending = new Stack<int>(Enumerable.Range(0, record.Rows.Length).Where(i => live.Contains(record.Rows[i].Result)));
            while (pending.Count > 0)
            {
                foreach (int other in dependencies[pending.Pop()].Where(other => live.Add(record.Rows[other].Result)))
                    pending.Push(other);
            }
        }

        return Array.FindAll(record.Rows, row => live.Contains(row.Result));
    }
}
