using Rootsmith.Basics;

namespace Rootsmith.Regions;

/// <summary>
/// The regions of two parameters, coloured by count. Each strip is cut by vertical lines, on which the branches of the boundary are found
/// exactly. The k-th crossing on every line belongs to the k-th branch, so even a cell thinner than a pixel gets its outline.
/// </summary>
internal sealed class PlanePlot(Partition partition, (double From, double To) x, (double From, double To) y, WorkContext work)
{
    private const double PixelsPerColumn = 3;

    // The outermost lines lie this share of a strip inside it. A branch that turns back there is then within a pixel of its end.
    private const double Inset = 1e-7;

    private readonly Canvas _canvas = new(x, y, (440, 440), RegionText.Counts(partition.Cells));

    public string Draw(bool hasUnknowns)
    {
        List<(RegionCell Cell, string Outline)> areas = [];
        List<string> edges = [];
        (RegionCell[] Cells, Column Last)? previous = null;
        foreach (RegionCell[] strip in partition.Strips)
        {
            if (Columns(strip) is not [var first, .., var last] columns)
                continue;
            for (int i = 0; i < strip.Length; i++)
            {
                if (Array.Exists(columns, column => column.Ys[i] > 0 && column.Ys[i + 1] < _canvas.Height))
                    areas.Add((strip[i], Canvas.Path(Branch(i).Concat(Branch(i + 1).Reverse())) + "Z"));
                if (i > 0 && strip[i].Count != strip[i - 1].Count)
                    edges.Add(Canvas.Path(Branch(i)));
            }

            if (previous is var (cells, column))
                edges.AddRange(VerticalEdges(cells, column, strip, first));
            previous = (strip, last);

            IEnumerable<(double, double)> Branch(int index) => columns.Select(column => (column.X, column.Ys[index]));
        }

        // One path for each count leaves no seams between its cells.
        int?[] counts = RegionText.Counts(areas.Select(area => area.Cell));
        foreach (int? count in counts)
            _canvas.Fill(string.Concat(areas.Where(area => area.Cell.Count == count).Select(area => area.Outline)), count);
        _canvas.Stroke(string.Concat(edges), width: 1.4);
        return _canvas.Finish(
            partition.Parameters[0],
            partition.Parameters[1],
            null,
            Array.ConvertAll(counts, count => (count, RegionText.Meaning(count, hasUnknowns))));
    }

    /// <summary>The parts of the line between two strips across which the count changes.</summary>
    private static IEnumerable<string> VerticalEdges(RegionCell[] leftCells, Column left, RegionCell[] rightCells, Column right)
    {
        double[] heights = [.. left.Ys.Concat(right.Ys).Order()];
        return heights.Zip(heights.Skip(1))
            .Where(pair => pair.Second - pair.First > 1 && (pair.First + pair.Second) / 2 is var middle
                && leftCells[left.CellAt(middle)].Count != rightCells[right.CellAt(middle)].Count)
            .Select(pair => Canvas.Path([(right.X, pair.First), (right.X, pair.Second)]));
    }

    /// <summary>Lines across the part of a strip that is in the window. They crowd at its edges, where branches are steep.</summary>
    private Column[] Columns(RegionCell[] strip)
    {
        double from = Math.Max(strip[0].From?.ToDouble() ?? x.From, x.From), to = Math.Min(strip[0].To?.ToDouble() ?? x.To, x.To);
        if (from > to)
            return [];

        // An even number of steps puts one line in the middle.
        int steps = 2 * (4 + (int)((_canvas.X(to) - _canvas.X(from)) / PixelsPerColumn / 2));
        return [.. Enumerable.Range(0, steps + 1).Select(step =>
        {
            double share = (1 - Math.Cos(Math.PI * step / steps)) / 2;
            Rational value = from + (Math.Clamp(share, Inset, 1 - Inset) * (to - from));

            // In a strip too thin for doubles, its sample stands in for every line.
            RealLine crossings = PlaneCurve.Crossings(partition.Curves, strip[0].Spans(value) ? value : strip[0].Sample[0], work);
            Invariants.Assert(crossings.Roots.Length == strip.Length - 1);
            IEnumerable<double> heights = crossings.Roots.Select(root => root.ToDouble()).Prepend(double.MinValue).Append(double.MaxValue);
            return new Column(_canvas.X(from + (share * (to - from))), [.. heights.Select(_canvas.Y)]);
        })];
    }

    /// <summary>A vertical line, in pixels. Cell i lies between heights i and i + 1, of which the first and last are out of view.</summary>
    private sealed record Column(double X, double[] Ys)
    {
        public int CellAt(double height) => Array.FindLastIndex(Ys, other => other > height);
    }
}
