namespace Rootsmith.Plans;

/// <summary>
/// Groups rows that have nearly the same columns. A kernel takes several rows at once, and does the work for every column that any of
/// them has. The support of a row is the set of its columns.
/// </summary>
internal static class RowGrouping
{
    // Partners are sought among this many of the next longest rows, which keeps the search linear.
    private const int Window = 64;

    /// <summary>Groups of up to <paramref name="size"/> rows, the longest first. A null support is left out.</summary>
    public static List<int[]> BySupport(int[]?[] supports, int width, int size)
    {
        List<Support> left = [];
        for (int row = 0; row < supports.Length; row++)
        {
            if (supports[row] is not { } columns)
                continue;
            var bits = new ulong[(width + 63) / 64];
            foreach (int column in columns)
                bits[column / 64] |= 1UL << (column % 64);
            left.Add(new Support(row, columns.Length, bits));
        }

        left.Sort((a, b) => a.Length != b.Length ? a.Length - b.Length : b.Row - a.Row);
        List<int[]> groups = [];
        while (left.Count > 0)
        {
            var members = new int[Math.Min(size, left.Count)];
            var union = new ulong[(width + 63) / 64];
            for (int k = 0; k < members.Length; k++)
            {
                int best = left.Count - 1, bestGain = int.MinValue;
                for (int i = left.Count - 1; k > 0 && i >= Math.Max(left.Count - Window, 0); i--)
                {
                    int shared = 0;
                    for (int word = 0; word < union.Length; word++)
                        shared += BitOperations.PopCount(union[word] & left[i].Bits[word]);

                    // A column that the group lacks adds work for several rows, so it weighs twice as much as a shared one.
                    if (shared - (2 * (left[i].Length - shared)) is var gain && gain > bestGain)
                        (best, bestGain) = (i, gain);
                }

                members[k] = left[best].Row;
                for (int word = 0; word < union.Length; word++)
                    union[word] |= left[best].Bits[word];
                left.RemoveAt(best);
            }

            groups.Add(members);
        }

        return groups;
    }

    private sealed record Support(int Row, int Length, ulong[] Bits);
}
