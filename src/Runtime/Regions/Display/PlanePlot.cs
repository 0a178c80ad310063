using Rootsmith.Basics;

namespace Rootsmith.Regions;

/// <summary>
/// The regions of two parameters, coloured by count. Each strip is cut by vertical lines, on which the branches of the boundary are found
/// exactly. The k-th crossing on every line belongs to the k-th branch, so even a cell thinner than a pixel gets its outline.
/// </summary>
internal sealed class PlanePlot(Partition partition, (double From, double To) x, Canvas canvas, WorkContext work)
{
    private const double PixelsPerColumn = 3;

    // The outermost lines lie this share of a strip inside it. A branch that turns back there is then within a pixel of its end.
    private const double Inset = 1e-7;

    private const int Size = 440;

    // No count is this.
    private const int Transparent = -1;

    public static string Draw(Partition partition, (double, double)[] window, bool hasUnknowns, WorkContext work)
    {
        var canvas = new Canvas(window[0], window[1], (Size, Size), RegionText.Counts(partition.Cells));
        int?[] counts = new PlanePlot(partition, window[0], canvas, work).Paint(count => count);
        return canvas.Finish(
            partition.Parameters[0], partition.Parameters[1], null,
            [.. counts.Select(count => (count, RegionText.Meaning(count, hasUnknowns)))]);
    }

    /// <summary>Where one partition has a solution, over where another has.</summary>
    public static string DrawInside(Partition inner, Partition outer, (double, double)[] window, WorkContext work)
    {
        var canvas = new Canvas(window[0], window[1], (Size, Size), [2, 1, 0]);
        new PlanePlot(outer, window[0], canvas, work).Paint(count => count == 0 ? 0 : 2);
        new PlanePlot(inner, window[0], canvas, work).Paint(count => count == 0 ? Transparent : 1);
        return canvas.Finish(inner.Parameters[0], inner.Parameters[1], null, [(1, "Holds"), (2, "Outer map only"), (0, "Neither")]);
    }

    /// <summary>Fills each cell with the colour of a count that stands for its own, and returns the counts that are in view.</summary>
    public int?[] Paint(Func<int?, int?> shownAs)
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
                if (Array.Exists(columns, column => column.Ys[i] > 0 && column.Ys[i + 1] < canvas.Height))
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
        foreach (int? count in counts.Where(count => shownAs(count) != Transparent))
            canvas.Fill(string.Concat(areas.Where(area => area.Cell.Count == count).Select(area => area.Outline)), shownAs(count));
        canvas.Stroke(string.Concat(edges), width: 1.4);
        return counts;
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
        int steps = 2 * (4 + (int)((canvas.X(to) - canvas.X(from)) / PixelsPerColumn / 2));
        return [.. Enumerable.Range(0, steps + 1).Select(step =>
        {
            double share = (1 - Math.Cos(Math.PI * step / steps)) / 2;
            Rational value = from + (Math.Clamp(share, Inset, 1 - Inset) * (to - from));

            // In a strip too thin for doubles, its sample stands in for every line.
            RealLine crossings = PlaneCurve.Crossings(partition.Curves, strip[0].Spans(value) ? value : strip[0].Sample[0], work);
            Invariants.Assert(crossings.Roots.Length == strip.Length - 1);
            IEnumerable<double> heights = crossings.Roots.Select(root => root.ToDouble()).Prepend(double.MinValue).Append(double.MaxValue);
            return new Column(canvas.X(from + (share * (to - from))), [.. heights.Select(canvas.Y)]);
        })];
    }

    /// <summary>A vertical line, in pixels. Cell i lies between heights i and i + 1, of which the first and last are out of view.</summary>
    private sealed record Column(double X, double[] Ys)
    {
        public int CellAt(double height) => Array.FindLastIndex(Ys, other => other > height);
    }
}
