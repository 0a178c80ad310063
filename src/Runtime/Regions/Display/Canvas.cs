using System.Globalization;
using System.Security;
using System.Text;

namespace Rootsmith.Regions;

/// <summary>A framed plot and its axes, for an SVG picture with a legend. Lengths are in pixels, with y growing downwards.</summary>
internal sealed class Canvas
{
    public const string Ink = "#222222", Paper = "#ffffff";

    // The room for a character of the 13-pixel font, and that above, below and beside the frame.
    private const double CharacterWidth = 7.8, Top = 16, Bottom = 52, Gutter = 24;

    // No solution is a quiet grey. The others come from Okabe and Ito's palette, which colour-blind readers can tell apart.
    private const string NoneColour = "#f0f0f0", InfiniteColour = "#999999";
    private static readonly string[] Colours = ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00"];

    private readonly StringBuilder _body = new();
    private readonly (double From, double To) _x, _y;
    private readonly int?[] _counts;
    private readonly double _left;
    private string _yName = "";

    /// <param name="x">The window of the horizontal axis.</param>
    /// <param name="y">That of the vertical axis.</param>
    /// <param name="size">Of the frame.</param>
    /// <param name="counts">All that occur, descending.</param>
    public Canvas((double From, double To) x, (double From, double To) y, (double Width, double Height) size, int?[] counts)
    {
        (_x, _y, Width, Height, _counts) = (x, y, size.Width, size.Height, counts);
        _left = (2 * Gutter) + (CharacterWidth * Ticks(y, 8).Max(tick => Label(tick).Length));
    }

    public double Width { get; }

    public double Height { get; }

    /// <summary>
    /// The pixel of a value, from the left edge of the frame. What lies far outside is brought near, to keep numbers short.
    /// </summary>
    public double X(double value) => Width * Math.Clamp((value - _x.From) / (_x.To - _x.From), -1, 2);

    public double Y(double value) => Height * Math.Clamp((_y.To - value) / (_y.To - _y.From), -1, 2);

    /// <summary>Past the palette, the golden angle keeps further hues apart.</summary>
    public static string Palette(int rank) =>
        rank < Colours.Length ? Colours[rank] : FormattableString.Invariant($"hsl({rank * 137 % 360}, 55%, 60%)");

    public string Colour(int? count) =>
        count is null ? InfiniteColour : count == 0 ? NoneColour : Palette(_counts.Count(other => other > 0 && other < count));

    public static string Path(IEnumerable<(double X, double Y)> points) =>
        "M" + string.Join(' ', points.Select(point => FormattableString.Invariant($"{point.X:0.#},{point.Y:0.#}")));

    public void Fill(string outline, int? count) => Add($"""<path d="{outline}" fill="{Colour(count)}"/>""");

    public void Stroke(string path, double width = 1, string more = "", string colour = Ink) =>
        Add($"""<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"{more}/>""");

    public void Dot(double x, double y, string fill) =>
        Add($"""<circle cx="{x:0.#}" cy="{y:0.#}" r="4.5" fill="{fill}" stroke="{Ink}" stroke-width="1.5"/>""");

    /// <summary>Names come from the user's text, so they are escaped.</summary>
    public void Text(double x, double y, string text, string anchor = "middle", string more = "") =>
        Add($"""<text x="{x:0.#}" y="{y:0.#}" text-anchor="{anchor}"{more}>{SecurityElement.Escape(text)}</text>""");

    /// <summary>Ends a drawing of regions.</summary>
    /// <param name="xName">The title of the horizontal axis.</param>
    /// <param name="yName">That of the vertical axis.</param>
    /// <param name="yTicks">The marks of the vertical axis and their labels, if not at round values.</param>
    /// <param name="legend">The counts that are in view, and what each means.</param>
    public string Finish(string xName, string yName, IEnumerable<(double, string)>? yTicks, (int? Count, string Meaning)[] legend)
    {
        Frame(xName, yName, null, yTicks);
        return Picture($"Regions: {yName} against {xName}", [this], [.. legend.Select(entry => (Colour(entry.Count), entry.Meaning))]);
    }

    /// <summary>Cuts off what was added so far at the frame, and draws the axes. Marks that are not given are at round values.</summary>
    public void Frame(string xName, string yName, IEnumerable<(double, string)>? xTicks, IEnumerable<(double, string)>? yTicks)
    {
        string plot = _body.ToString();
        _body.Clear();
        Add($"""<svg width="{Width}" height="{Height}" overflow="hidden">{"\n"}{plot}</svg>""");
        Add($"""<rect width="{Width}" height="{Height}" fill="none" stroke="{Ink}"/>""");

        // Long labels need fewer ticks.
        double steps = Math.Min(8, Width / (CharacterWidth * (Ticks(_x, 8).Max(tick => Label(tick).Length) + 3)));
        foreach (var (tick, label) in xTicks ?? Ticks(_x, steps).Select(tick => (tick, Label(tick))))
        {
            Stroke(Path([(X(tick), Height), (X(tick), Height + 5)]));
            Text(X(tick), Height + 20, label);
        }

        foreach (var (tick, label) in yTicks ?? Ticks(_y, 8).Select(tick => (tick, Label(tick))))
        {
            Stroke(Path([(0, Y(tick)), (-5, Y(tick))]));
            Text(-8, Y(tick) + 4, label, "end");
        }

        Text(Width / 2, Height + 42, xName, more: """ font-size="15" """);
        _yName = yName;
    }

    /// <summary>The document with framed plots of one width, each below the one before, and a legend beside them.</summary>
    public static string Picture(string title, Canvas[] plots, (string Colour, string Meaning)[] legend)
    {
        double left = plots.Max(plot => plot._left), right = plots[0].Width + Gutter, top = 0;
        double beside = legend.Length == 0 ? 0 : (2 * Gutter) + (CharacterWidth * legend.Max(entry => entry.Meaning.Length));
        double width = Math.Ceiling(left + right + beside);
        double height = Top + Math.Max(plots.Sum(plot => plot.Height + Bottom), Gutter * legend.Length);
        var page = new Canvas((0, 1), (0, 1), (width, height), []);
        page.Add(
            $"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">""");
        page.Add($"<title>{SecurityElement.Escape(title)}</title>");
        page.Add($"""<rect width="{width}" height="{height}" fill="{Paper}"/>""");
        page.Add($"""<g transform="translate({left:0},{Top})" font-family="sans-serif" font-size="13" fill="{Ink}">""");
        foreach (Canvas plot in plots)
        {
            plot.Text(-plot.Height / 2, Gutter - left, plot._yName, more: """ font-size="15" transform="rotate(-90)" """);
            page.Add($"""<g transform="translate(0,{top})">{"\n"}{plot._body}</g>""");
            top += plot.Height + Bottom;
        }

        foreach (var (row, (colour, meaning)) in legend.Index())
        {
            page.Add($"""<rect x="{right}" y="{row * Gutter}" width="16" height="16" fill="{colour}" stroke="{Ink}"/>""");
            page.Text(right + Gutter, (row * Gutter) + 13, meaning, "start");
        }

        return page._body.Append("</g>\n</svg>\n").ToString();
    }

    /// <summary>Multiples of 1, 2 or 5 times a power of ten, with at most so many steps in the window.</summary>
    private static IEnumerable<double> Ticks((double From, double To) window, double steps)
    {
        double least = (window.To - window.From) / Math.Max(steps, 3), power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        double first = Math.Ceiling(window.From / step);
        return Enumerable.Range(0, (int)(Math.Floor(window.To / step) - first) + 1).Select(k => (first + k) * step);
    }

    private void Add(FormattableString element) => _body.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');

    // Fifteen digits hide the rounding of a multiple of the step, and adding zero turns -0 into 0.
    private static string Label(double value) => (value + 0.0).ToString("G15", CultureInfo.InvariantCulture);
}
