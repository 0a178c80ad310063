namespace Rootsmith.Regions;

/// <summary>Chooses the stretch of a parameter that a picture shows: the values at which something changes, and a margin.</summary>
internal static class Windows
{
    /// <summary>The margin on each side, as a share of what lies between.</summary>
    public const double Margin = 0.15;

    // A side on which curves run off to infinity gets more room, to show where they are heading.
    private const double OpenMargin = 0.5;

    // Past these, doubles cannot place the pixels.
    private const double Largest = 1e300, Narrowest = 1e-12;

    /// <summary>For the axis of one decomposition, with the help of the decomposition over the other axis.</summary>
    public static (double From, double To) For(Strip[] along, Strip[] across)
    {
        List<Strip[]> runs = Runs(along);
        List<double> values = [.. runs.Skip(1).Select(run => run[0].From!.ToDouble())];
        if (values.Count >= 2)
            return Around(values, MarginBeyond(along[0]), MarginBeyond(along[^1]));

        // One value gives no scale, so some points of the curves are added.
        values.AddRange(runs.Select(Simplest).Where(strip => strip.Changes.Length > 0).Select(strip => strip.X.ToDouble()));
        values.AddRange(Runs(across).Select(Simplest).SelectMany(strip => strip.Changes.Select(i => strip.Crossings.Roots[i].ToDouble())));
        return Around(values, 2 * MarginBeyond(along[0]), 2 * MarginBeyond(along[^1]));
    }

    public static (double From, double To) Around(IReadOnlyList<double> values, double below, double above)
    {
        double least = Math.Clamp(values.DefaultIfEmpty().Min(), -Largest, Largest);
        double greatest = Math.Clamp(values.DefaultIfEmpty().Max(), -Largest, Largest);
        double size = Math.Max(Math.Abs(least), Math.Abs(greatest)) is > 1 / Largest and var reach ? reach : 1;
        double width =
            greatest - least > 1 / Largest ? Math.Max(greatest - least, Narrowest * size / Margin) : size / Math.Max(below, above);
        return (least - (below * width), greatest + (above * width));
    }

    private static double MarginBeyond(Strip outermost) => outermost.Changes.Length > 0 ? OpenMargin : Margin;

    private static Strip Simplest(Strip[] run) => run.MinBy(strip => RealLine.Height(strip.X))!;

    /// <summary>Neighbouring strips that look alike.</summary>
    private static List<Strip[]> Runs(Strip[] strips)
    {
        int[] starts =
            [.. Enumerable.Range(0, strips.Length).Where(i => i == 0 || !strips[i].Pattern.SequenceEqual(strips[i - 1].Pattern))];
        return [.. starts.Zip(starts.Skip(1).Append(strips.Length), (start, end) => strips[start..end])];
    }
}
