using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// Gaussian elimination as single statements. It serves sparse rows such as those of a band matrix, whose inverse would be dense.
/// </summary>
internal static class SparseElimination
{
    // Fewer rows are inverted cheaply enough, and at a higher density the factors fill in.
    private const int LeastRows = 48, Sparseness = 8;


    // Writing a statement, with its dictionaries, takes about as long as this many products.
    private const int StepsPerProduct = 64;

    /// <summary>Whether the statements are about as few as the entries of the inverse.</summary>
    public static bool Pays(RowRecord[] rows, WorkMeter meter)
    {
        long square = (long)rows.Length * rows.Length;
        int[][] remainders = Array.ConvertAll(rows, row => row.Remainder);
        return rows.Length >= LeastRows
            && Sparseness * remainders.Sum(columns => (long)columns.Length) <= square
            && meter.Within(StepsPerProduct * square, inner => Tails(rows, remainders, (_, _) => 0, inner)) is not null;
    }

    /// <summary>The slots of each result's tail, which are consecutive if those of consecutive statements are.</summary>
    /// <param name="rows">Rows that depend on no others, in recorded order.</param>
    /// <param name="remainders">The slots of each row's remainder.</param>
    /// <param name="emit">Adds a statement, as <see cref="PlanBuilder"/> does.</param>
    /// <param name="meter">Counts the work.</param>
    public static int[][] Tails(RowRecord[] rows, int[][] remainders, Func<FactorPair[], bool, int> emit, WorkMeter meter)
    {
        // By pivot column, the rows so far without their pivots of -1.
        Dictionary<int, List<(int Column, int Slot)>> reducers = [];
        Dictionary<int, int> turns = Enumerable.Range(0, rows.Length).ToDictionary(i => rows[i].ResultColumns[0]);
        for (int i = 0; i < rows.Length; i++)
        {
            int pivot = rows[i].ResultColumns[0];
            var sums = Reduce(rows[i].Remainder.Select((column, k) => (column, remainders[i][k])));
            int scale = emit([.. sums[pivot]], true);
            sums.Remove(pivot);
            reducers[pivot] = [.. sums.Select(sum => (sum.Key, emit([new(Total(sum.Value), scale)], false)))];
        }

        // Back substitution. Entries that came out zero in the record are not computed.
        var tails = new int[rows.Length][];
        for (int i = rows.Length - 1; i >= 0; i--)
        {
            int[] columns = rows[i].ResultColumns;
            var sums = Reduce(reducers[columns[0]]);
            int[] tail = tails[i] = [.. columns.Skip(1).Select(column => emit([.. sums[column]], false))];
            reducers[columns[0]] = [.. tail.Select((slot, k) => (columns[k + 1], slot))];
        }

        return tails;

        int Total(List<FactorPair> products) => products is [{ Right: Plan.One } only] ? only.Left : emit([.. products], false);

        SortedDictionary<int, List<FactorPair>> Reduce(IEnumerable<(int Column, int Slot)> row)
        {
            SortedDictionary<int, List<FactorPair>> sums = [];
            SortedSet<(int Turn, int Column)> waiting = [];
            AddMultiple(row, Plan.One);
            while (waiting.Count > 0)
            {
                int column = waiting.Min.Column;
                waiting.Remove(waiting.Min);
                AddMultiple(reducers[column], Total(sums[column]));
                sums.Remove(column);
            }

            return sums;

            void AddMultiple(IEnumerable<(int Column, int Slot)> entries, int factor)
            {
                foreach (var (column, slot) in entries)
                {
                    meter.Charge(StepsPerProduct);
                    if (!sums.TryGetValue(column, out List<FactorPair>? products))
                        sums[column] = products = [];
                    products.Add(new(slot, factor));
                    if (reducers.ContainsKey(column))
                        waiting.Add((turns[column], column));
                }
            }
        }
    }
}
