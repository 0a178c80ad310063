using Rootsmith.Scalars;

namespace Rootsmith.Matrices;

internal static class RightInverse
{
    /// <summary>
    /// Encloses a matrix Z with A Z = I, for an A whose rows are independent, by Gauss-Jordan elimination.
    /// Null when the precision is too low to find a pivot.
    /// </summary>
    public static BigBall[]? Enclose(BigBall[] a, int columns)
    {
        int count = a.Length / columns;
        var rows = new BigBall[count][];
        for (int i = 0; i < count; i++)
        {
            rows[i] = [.. a.AsSpan(i * columns, columns), .. new BigBall[count]];
            rows[i][columns + i] = BigBall.From(1);
        }

        int[] pivots = new int[count];
        for (int k = 0; k < count; k++)
        {
            BigBall[] row = rows[k];
            int[] candidates = [.. Enumerable.Range(0, columns).Where(j => row[j].Value.Sign != 0)];
            if (candidates.Length == 0)
                return null;

            int pivot = pivots[k] = candidates.MaxBy(j => row[j].Value.Floor);
            BigBall inverse = row[pivot].Reciprocal();
            rows[k] = [.. row.Select(entry => entry * inverse)];
            foreach (BigBall[] other in rows.Where((_, i) => i != k))
            {
                Matrix.AddMultiple<BigBall>(-other[pivot], rows[k], other);
                other[pivot] = default;
            }
        }

        var result = new BigBall[columns * count];
        for (int k = 0; k < count; k++)
            rows[k].AsSpan(columns).CopyTo(result.AsSpan(pivots[k] * count));
        return result;
    }
}
