using System.Globalization;
using Rootsmith.Basics;

namespace Rootsmith.Regions;

/// <summary>The regions of three parameters, as planes at some values of the third, side by side and to one scale.</summary>
internal static class Slices
{
    private const int Count = 4, Size = 220;

    /// <summary>Simple values in the middle of each quarter of a stretch.</summary>
    public static Rational[] Values((double From, double To) stretch, WorkContext work)
    {
        // The middle third of a quarter is wide enough to hold a round number.
        double third = (stretch.To - stretch.From) / (3 * Count);
        return [.. Enumerable.Range(0, Count).Select(i =>
            RealLine.Between(stretch.From + (((3 * i) + 1) * third), stretch.From + (((3 * i) + 2) * third), null, work))];
    }

    /// <summary>The stretch of a parameter's range. Where that has no end, it goes on for as far again as it is known.</summary>
    public static (double From, double To) Stretch(IReadOnlyList<(AlgebraicNumber? From, AlgebraicNumber? To)> range)
    {
        double[] ends = [.. range.SelectMany(part => new[] { part.From, part.To }).OfType<AlgebraicNumber>().Select(end => end.ToDouble())];
        bool isOpenBelow = range is [] or [(null, _), ..], isOpenAbove = range is [] or [.., (_, null)];
        return isOpenBelow || isOpenAbove || ends[0] == ends[^1]
            ? Windows.Around(ends, isOpenBelow || !isOpenAbove ? 1 : 0, isOpenAbove || !isOpenBelow ? 1 : 0)
            : (ends[0], ends[^1]);
    }

    public static string Draw(
        (string Title, Partition Plane)[] slices, (double From, double To)[] window, bool hasUnknowns, WorkContext work)
    {
        int?[] counts = RegionText.Counts(slices.SelectMany(slice => slice.Plane.Cells));
        double width = 0, height = 0;
        string body = "";
        foreach (var (index, (title, plane)) in slices.Index())
        {
            var canvas = new Canvas(window[0], window[1], (Size, Size), counts);
            new PlanePlot(plane, window[0], canvas, work).Paint(count => count);
            canvas.Frame($"{plane.Parameters[0]}, at {title}", plane.Parameters[1], null, null);
            string picture = Canvas.Picture(title, [canvas], index < slices.Length - 1
                ? []
                : Array.ConvertAll(counts, count => (canvas.Colour(count), RegionText.Meaning(count, hasUnknowns))));
            body += FormattableString.Invariant($"<g transform=\"translate({width},0)\">\n{picture}</g>\n");
            (width, height) = (width + Length(picture, "width"), Math.Max(height, Length(picture, "height")));
        }

        return FormattableString.Invariant(
            $"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">""")
            + $"\n{body}</svg>\n";

        static double Length(string picture, string name) =>
            double.Parse(picture.Split($" {name}=\"", 2)[1].Split('"', 2)[0], CultureInfo.InvariantCulture);
    }
}
