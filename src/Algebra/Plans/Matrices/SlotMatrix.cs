using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>A sparse matrix in slots that multiplies many vectors. Most rows of a multiplication matrix only copy an entry.</summary>
internal sealed class SlotMatrix(int width, SlotRow[] rows)
{
    private const int Height = 4;

    private readonly Lazy<Layout> _layout = new(() => Arrange(width, rows));

    public SlotRow[] Rows => rows;

    public int RowCount => rows.Length;

    public long Cost => rows.Sum(row => row.IsCopy ? 1 : row.Slots.Length + PlanStep.ReductionCost);

    /// <summary>The slots that <see cref="Pack"/> fills.</summary>
    public int PackedSize => Arranged.Sources.Length;

    private Layout Arranged => _layout.Value;

    public static SlotMatrix Read(PlanReader reader) => new(reader.Int(), reader.Array(() => SlotRow.Read(reader)));

    public void Write(PlanWriter writer)
    {
        writer.Int(width);
        writer.Array(rows, row => row.Write(writer));
    }

    /// <summary>Packs the matrices end to end. Returns where each starts, and then where the last ends.</summary>
    public static int[] PackAll(SlotMatrix[] matrices, ReadOnlySpan<Lanes> slots, Span<Lanes> packed)
    {
        var starts = new int[matrices.Length + 1];
        for (int i = 0; i < matrices.Length; i++)
        {
            matrices[i].Pack(slots, packed[starts[i]..]);
            starts[i + 1] = starts[i] + matrices[i].PackedSize;
        }
        return starts;
    }

    /// <summary>Copies the entries into the order in which <see cref="Apply"/> reads them.</summary>
    public void Pack(ReadOnlySpan<Lanes> slots, Span<Lanes> packed)
    {
        int[] sources = Arranged.Sources;
        for (int i = 0; i < sources.Length; i++)
            packed[i] = slots[sources[i]];
    }

    public void Apply(LaneField field, ReadOnlySpan<Lanes> packed, ReadOnlySpan<Lanes> vector, Span<Lanes> result)
    {
        var (copies, groups, _) = Arranged;
        foreach (var (row, column) in copies)
            result[row] = vector[column];

        Span<Lanes> totals = stackalloc Lanes[Height];
        foreach (var (members, products) in groups)
        {
            totals[0] = totals[1] = totals[2] = totals[3] = default;
            LaneProducts.AddFourSums(field, vector, packed, products, totals);
            for (int k = 0; k < members.Length; k++)
                result[members[k]] = totals[k];
        }
    }

    private static Layout Arrange(int width, SlotRow[] rows)
    {
        List<FactorPair> copies = [];
        List<int> sources = [];
        List<Group> groups = [];
        var supports = new int[rows.Length][];
        for (int row = 0; row < rows.Length; row++)
        {
            if (rows[row].IsCopy)
                copies.Add(new FactorPair(row, rows[row].Columns[0]));
            else
                supports[row] = rows[row].Columns;
        }

        var places = new int[width];
        foreach (int[] members in RowGrouping.BySupport(supports, width, Height))
        {
            List<FactorPair> products = [];
            int first = sources.Count;
            for (int k = 0; k < members.Length; k++)
            {
                var (columns, slots) = rows[members[k]];
                for (int i = 0; i < columns.Length; i++)
                {
                    if (places[columns[i]] <= first)
                    {
                        products.Add(new FactorPair(columns[i], sources.Count));
                        places[columns[i]] = sources.Count + 1;
                        for (int added = 0; added < Height; added++)
                            sources.Add(Plan.Zero);
                    }

                    sources[places[columns[i]] - 1 + k] = slots[i];
                }
            }

            groups.Add(new Group(members, [.. products]));
        }

        return new Layout([.. copies], [.. groups], [.. sources]);
    }

    private sealed record Group(int[] Rows, FactorPair[] Products);

    private sealed record Layout(FactorPair[] Copies, Group[] Groups, int[] Sources);
}
