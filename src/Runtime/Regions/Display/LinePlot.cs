namespace Rootsmith.Regions;

/// <summary>The regions of one parameter: the count as a step function over coloured bands, with a dot for the count at each end.</summary>
internal static class LinePlot
{
    // Labels of ends stand upright, so they need this many pixels between them.
    private const double LabelSpacing = 15;

    public static string Draw(Partition partition, (double From, double To) window, bool hasUnknowns)
    {
        RegionCell[] cells = Array.FindAll(partition.Cells, cell => From(cell) <= window.To && To(cell) >= window.From);
        int?[] counts = RegionText.Counts(cells);

        // Infinitely many is drawn above the rest. The room at the top is for the labels of the ends.
        int infinite = 1 + (counts.Max() ?? 0), highest = counts[0] ?? infinite;
        var canvas = new Canvas(window, (-0.15 * Math.Max(highest, 1), 1.7 * Math.Max(highest, 1)), (560, 220), RegionText.Counts(partition.Cells));
        foreach (RegionCell cell in cells)
        {
            double left = canvas.X(From(cell)), right = canvas.X(To(cell));
            canvas.Add($"""<path d="M{left:0.#},0H{right:0.#}V{canvas.Height}H{left:0.#}Z" fill="{canvas.Colour(cell.Count)}" opacity="0.8"/>""");
            canvas.Add($"""<path d="M{left:0.#},{Level(cell):0.#}H{right:0.#}" stroke="{Canvas.Ink}" stroke-width="2.5"/>""");
        }

        (AlgebraicNumber End, RegionCell Owner)[] ends = [.. cells.SelectMany(cell =>
            new[] { cell.IncludesFrom ? cell.From : null, cell.IncludesTo && !ReferenceEquals(cell.From, cell.To) ? cell.To : null }
                .OfType<AlgebraicNumber>()
                .Select(end => (end, cell)))];
        double lastLabel = double.NegativeInfinity;
        foreach (var ((end, _), text) in ends.Zip(RegionText.Numbers([.. ends.Select(pair => pair.End)])))
        {
            double x = canvas.X(end.ToDouble());
            canvas.Add($"""<path d="M{x:0.#},0V{canvas.Height}" stroke="{Canvas.Ink}" stroke-dasharray="3 3"/>""");
            if (x - lastLabel >= LabelSpacing)
                canvas.Text(-6, (lastLabel = x) - 5, text, "end", """ transform="rotate(-90)" """);
        }

        foreach (var (end, owner) in ends)
        {
            string fill = canvas.Colour(owner.Count);
            canvas.Add($"""<circle cx="{canvas.X(end.ToDouble()):0.#}" cy="{Level(owner):0.#}" r="5" fill="{fill}" stroke="{Canvas.Ink}" stroke-width="2"/>""");
        }

        return canvas.Finish(
            partition.Parameters[0],
            hasUnknowns ? "real solutions" : "holds",
            counts.OfType<int>().Select(count => (double)count),
            Array.ConvertAll(counts, count => (count, RegionText.Meaning(count, hasUnknowns))));

        double Level(RegionCell cell) => canvas.Y(cell.Count ?? infinite);
    }

    private static double From(RegionCell cell) => cell.From?.ToDouble() ?? double.NegativeInfinity;

    private static double To(RegionCell cell) => cell.To?.ToDouble() ?? double.PositiveInfinity;
}
