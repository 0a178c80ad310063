using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// Divides the rows of a matrix among elimination steps. A step applies all its reducers to all its rows, so rows that need different
/// reducers should be in different steps. But each step has its own table, which takes space, so rows that are alike should share one.
/// </summary>
internal static class EliminationSplitter
{
    // Rows share a step as long as that adds at most a fifth to their products, not counting a few that a step of its own would cost.
    private const double AllowedWaste = 1.2;
    private const int StepOverhead = 32;

    public static List<(List<int> Rows, MatrixRow[] Reducers)> Split(MatrixRecord record)
    {
        var byLead = new MatrixRow[record.Width];
        foreach (RowRecord row in record.Rows)
        {
            foreach (MatrixRow reducer in row.Reducers)
                byLead[reducer.Columns[0]] = reducer;
        }

        int[][] leads = Array.ConvertAll(record.Rows, row => Array.ConvertAll(row.Reducers, reducer => reducer.Columns[0]));
        List<(List<int> Rows, HashSet<int> Leads)> steps = [];
        long needed = 0, entries = 0;
        foreach (int[] block in RowGrouping.BySupport(leads, record.Width, EliminationStep.Height))
        {
            HashSet<int> own = [.. block.SelectMany(row => leads[row])];
            long ownEntries = Entries(own);
            if (steps.Count > 0)
            {
                var (rows, shared) = steps[steps.Count - 1];
                long merged = entries + Entries(own.Where(lead => !shared.Contains(lead)));
                if (merged * ((rows.Count / EliminationStep.Height) + 1) <= AllowedWaste * (needed + ownEntries + StepOverhead))
                {
                    rows.AddRange(block);
                    shared.UnionWith(own);
                    (needed, entries) = (needed + ownEntries, merged);
                    continue;
                }
            }

            steps.Add(([.. block], own));
            needed = entries = ownEntries;
        }

        return steps.ConvertAll(step => (step.Rows, step.Leads.OrderBy(lead => lead).Select(lead => byLead[lead]).ToArray()));

        long Entries(IEnumerable<int> columns) => columns.Sum(lead => (long)byLead[lead].Columns.Length);
    }
}
