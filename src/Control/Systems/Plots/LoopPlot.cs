using Rootsmith.Regions;
using static System.FormattableString;

namespace Rootsmith.Control.Systems;

/// <summary>Bode's and Nyquist's diagrams of a loop, with its margins marked.</summary>
/// <param name="curve">Its response.</param>
/// <param name="gainMargins">As factors.</param>
/// <param name="phaseMargins">In degrees.</param>
internal sealed class LoopPlot(
    ResponseCurve curve, (double Frequency, double Value)[] gainMargins, (double Frequency, double Value)[] phaseMargins)
{
    public const string Dashed = """ stroke-dasharray="3 5" """;

    // From Okabe and Ito's palette, as on the canvas.
    private const string CurveColour = "#0072b2", MirrorColour = "#a6cee3", GainColour = "#d55e00", PhaseColour = "#009e73";

    // An undamped resonance has no top. The window ends this many decibels past the rest of the curve.
    private const double Headroom = 60;

    // Nyquist's diagram is read near -1. A curve that goes past the first gain is shown only out to the second.
    private const double WholeGain = 6, NearGain = 2;

    private (string Colour, string Meaning)[] Legend =>
    [
        (CurveColour, "loop"),
        .. gainMargins.Select(margin => (GainColour, Invariant($"gain margin {margin.Value:G3} at {margin.Frequency:G3} rad/s"))),
        .. phaseMargins.Select(margin => (PhaseColour, Invariant($"phase margin {margin.Value:G3}° at {margin.Frequency:G3} rad/s"))),
    ];

    /// <summary>A window that holds the values, with a little room on both sides.</summary>
    public static (double From, double To) Window(IEnumerable<double> values)
    {
        double least = values.Min(), most = values.Max(), room = most > least ? (most - least) / 16 : Math.Max(1, Math.Abs(most));
        return (least - room, most + room);
    }

    public string Bode()
    {
        double[] grid = [0, .. curve.Points.Where(point => point.IsOnGrid).Select(point => Decibels(point.Value.Magnitude))];
        var (least, most) = (grid.Min() - Headroom, grid.Max() + Headroom);
        var decades = (Math.Log10(curve.From), Math.Log10(curve.To));
        var gains = Window(curve.Points.Select(point => Math.Clamp(Decibels(point.Value.Magnitude), least, most)).Concat([-3, 3]));
        var angles = Window(curve.Points.SelectMany(point => new[] { point.Degrees - 15, point.Degrees + 15 }).DefaultIfEmpty(0)
            .Concat(phaseMargins.Where(IsShown).Select(margin => curve.DegreesAt(margin.Frequency) - margin.Value)));
        Canvas gain = new(decades, gains, (600, 230), []), phase = new(decades, angles, (600, 190), []);
        gain.Stroke(Canvas.Path([(0, gain.Y(0)), (gain.Width, gain.Y(0))]), more: Dashed);
        foreach (double angle in Multiples((angles.From + 180, angles.To + 180), 360))
            phase.Stroke(Canvas.Path([(0, phase.Y(angle - 180)), (phase.Width, phase.Y(angle - 180))]), more: Dashed);
        Draw(gain, point => Decibels(point.Value.Magnitude));
        Draw(phase, point => point.Degrees);

        // A margin at frequency zero lies off a logarithmic axis, where the curve is flat, so it is marked at the edge.
        foreach (var (frequency, value) in gainMargins)
            Mark(gain, frequency, -Decibels(value), 0, GainColour);
        foreach (var (frequency, value) in phaseMargins.Where(IsShown))
            Mark(phase, frequency, curve.DegreesAt(frequency), curve.DegreesAt(frequency) - value, PhaseColour);

        int step = 1 + (int)(decades.Item2 - decades.Item1) / 9, turn = 45 << (int)Math.Max(Math.Log2((angles.To - angles.From) / 180), 0);
        (double, string)[] ticks = [.. Multiples(decades, step).Select(power => (power, Invariant($"{Math.Pow(10, power):G5}")))];
        gain.Frame("", "gain (dB)", ticks, null);
        phase.Frame("frequency (rad/s)", "phase (degrees)", ticks, Multiples(angles, turn).Select(angle => (angle, Invariant($"{angle}"))));
        return Canvas.Picture("Bode diagram", [gain, phase], Legend);

        static bool IsShown((double Frequency, double) margin) => margin.Frequency > 0;

        void Draw(Canvas canvas, Func<ResponseCurve.Point, double> height) => Curve(
            canvas, curve.Points.Select(point => (canvas.X(Math.Log10(point.Frequency)), canvas.Y(height(point)))), CurveColour);

        void Mark(Canvas canvas, double frequency, double at, double limit, string colour)
        {
            double x = Math.Clamp(canvas.X(Math.Log10(frequency)), 0, canvas.Width);
            canvas.Stroke(Canvas.Path([(x, canvas.Y(at)), (x, canvas.Y(limit))]), 3, colour: colour);
            canvas.Dot(x, canvas.Y(at), colour);
        }
    }

    public string Nyquist()
    {
        double reach = curve.Points.All(point => point.Value.Magnitude <= WholeGain) ? WholeGain : NearGain;
        Complex[] near = [-1, 0, .. curve.Points.Select(point => point.Value).Where(value => value.Magnitude <= reach)];
        var (left, right) = Window(near.Select(value => value.Real).Append(1));
        double radius = Math.Max((right - left) / 2, Window(near.Select(value => Math.Abs(value.Imaginary))).To);
        double middle = (left + right) / 2;
        var canvas = new Canvas((middle - radius, middle + radius), (-radius, radius), (460, 460), []);
        canvas.Stroke(Canvas.Path([(0, canvas.Y(0)), (canvas.Width, canvas.Y(0))]), 0.5);
        canvas.Stroke(Canvas.Path([(canvas.X(0), 0), (canvas.X(0), canvas.Height)]), 0.5);
        canvas.Stroke(Canvas.Path(Arc(0, 360)), more: Dashed);

        // At a pole on the boundary the curve goes round through infinity, and not across the picture.
        List<List<Complex>> pieces = [[]];
        foreach (Complex value in curve.Points.Select(point => point.Value))
        {
            if (pieces[^1] is [.., var last] && ResponseCurve.IsJump(last, value))
                pieces.Add([]);
            pieces[^1].Add(value);
        }

        pieces.ForEach(piece => Curve(canvas, piece.Select(Complex.Conjugate).Select(Pixel), MirrorColour));
        pieces.ForEach(piece => Curve(canvas, piece.Select(Pixel), CurveColour));

        // An arrow on the longest step in view shows which way the frequency rises.
        var (from, to) = curve.Points.Zip(curve.Points.Skip(1), (first, second) => (From: first.Value, To: second.Value))
            .Where(step => Math.Max(Math.Abs(step.To.Real - middle), Math.Abs(step.To.Imaginary)) < 0.9 * radius)
            .DefaultIfEmpty().MaxBy(step => (step.To - step.From).Magnitude);
        if ((to - from).Magnitude > radius / canvas.Width)
        {
            Complex back = (from - to) / (from - to).Magnitude * radius / 20;
            Curve(canvas, [Pixel(to + back * new Complex(1, 0.5)), Pixel(to), Pixel(to + back * new Complex(1, -0.5))], CurveColour);
        }

        foreach (var (_, degrees) in phaseMargins)
        {
            canvas.Stroke(Canvas.Path(Arc(180, degrees)), 3, colour: PhaseColour);
            canvas.Dot(Arc(180, degrees)[^1].X, Arc(180, degrees)[^1].Y, PhaseColour);
        }

        foreach (var (_, factor) in gainMargins)
        {
            canvas.Stroke(Canvas.Path([Pixel(-1), Pixel(-1 / factor)]), 3, colour: GainColour);
            canvas.Dot(canvas.X(-1 / factor), canvas.Y(0), GainColour);
        }

        canvas.Dot(canvas.X(-1), canvas.Y(0), Canvas.Ink);
        canvas.Frame("real part", "imaginary part", null, null);
        return Canvas.Picture("Nyquist diagram", [canvas], [.. Legend, (MirrorColour, "negative frequencies"), (Canvas.Ink, "-1")]);

        (double X, double Y) Pixel(Complex value) => (canvas.X(value.Real), canvas.Y(value.Imaginary));

        (double X, double Y)[] Arc(double start, double degrees) =>
            [.. Enumerable.Range(0, 91)
                .Select(k => Pixel(Complex.FromPolarCoordinates(1, double.DegreesToRadians(start + degrees * k / 90))))];
    }

    private static double Decibels(double gain) => 20 * Math.Log10(gain);

    // Adding zero turns -0 into 0.
    private static IEnumerable<double> Multiples((double From, double To) window, double step) => Enumerable
        .InfiniteSequence(Math.Ceiling(window.From / step) * step + 0.0, step).TakeWhile(value => value <= window.To);

    private static void Curve(Canvas canvas, IEnumerable<(double X, double Y)> pixels, string colour)
    {
        if (pixels.Any())
            canvas.Stroke(Canvas.Path(pixels), 2, """ stroke-linejoin="round" """, colour);
    }
}
