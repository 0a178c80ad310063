namespace Rootsmith.Regions;

/// <summary>
/// The regions of one parameter: the count as a step function over coloured bands. An end that belongs to its step is a full dot, and
/// one that does not is hollow.
/// </summary>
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
        (double, double) levels = (-0.15 * Math.Max(highest, 1), 1.7 * Math.Max(highest, 1));
        var canvas = new Canvas(window, levels, (560, 220), RegionText.Counts(partition.Cells));
        foreach (RegionCell cell in cells)
        {
            double left = canvas.X(From(cell)), right = canvas.X(To(cell));
            canvas.Fill(Canvas.Path([(left, 0), (right, 0), (right, canvas.Height), (left, canvas.Height)]) + "Z", cell.Count);
            canvas.Stroke(Canvas.Path([(left, Level(cell)), (right, Level(cell))]), width: 2.5);
        }

        AlgebraicNumber[] ends = [.. cells.Where(cell => !cell.IsPoint).Select(cell => cell.To).OfType<AlgebraicNumber>()];
        double lastLabel = double.NegativeInfinity;
        foreach (var (x, text) in ends.Select(end => canvas.X(end.ToDouble())).Zip(RegionText.Numbers(ends)))
        {
            canvas.Stroke(Canvas.Path([(x, 0), (x, canvas.Height)]), more: """ stroke-dasharray="2 4" """);
            if (x - lastLabel >= LabelSpacing)
                canvas.Text(-6, (lastLabel = x) - 5, text, "end", """ transform="rotate(-90)" """);
        }

        var dots = cells.SelectMany(cell => new[] { (From(cell), cell.IncludesFrom, cell), (To(cell), cell.IncludesTo, cell) });
        foreach (var (end, isIncluded, cell) in dots.Distinct().Where(dot => double.IsFinite(dot.Item1)).OrderBy(dot => dot.Item2))
        {
            string fill = !isIncluded ? Canvas.Paper : cell.IsPoint && cell.Count != 0 ? canvas.Colour(cell.Count) : Canvas.Ink;
            canvas.Dot(canvas.X(end), Level(cell), fill);
        }

        return canvas.Finish(
            partition.Parameters[0],
            hasUnknowns ? "real solutions" : "holds",
            counts.Select(count => count is null ? (infinite, "∞") : ((double)count, $"{count}")),
            Array.ConvertAll(counts, count => (count, RegionText.Meaning(count, hasUnknowns))));

        double Level(RegionCell cell) => canvas.Y(cell.Count ?? infinite);
    }

    private static double From(RegionCell cell) => cell.From?.ToDouble() ?? double.NegativeInfinity;

    private static double To(RegionCell cell) => cell.To?.ToDouble() ?? double.PositiveInfinity;
}
