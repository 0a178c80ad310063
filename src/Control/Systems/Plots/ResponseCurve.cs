namespace Rootsmith.Control.Systems;

/// <summary>The response of a loop at enough frequencies to draw it, and to follow its phase through every turn.</summary>
internal sealed class ResponseCurve
{
    private const int GridPoints = 200;

    // A step is halved while the logarithm of the response changes by more than this, which is 0.7 dB or 5 degrees.
    private const double LongestStep = 0.08;

    // At a pole or a zero on the boundary the halving would never end.
    private const double Resolution = 1e-7;

    // Rounding moves an integrator of a sampled model a little off z = 1. Poles this far below the fastest do not widen the range.
    private const double Negligible = 1e-7;

    private readonly Loop _loop;
    private readonly CancellationToken _cancellation;
    private readonly List<Point> _points = [];

    /// <param name="loop">The loop.</param>
    /// <param name="roots">Its poles and zeros, where the response may change too fast for a grid.</param>
    /// <param name="marked">Frequencies that must be on the curve.</param>
    /// <param name="decades">How far to go at least past the last of all those.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ResponseCurve(Loop loop, IEnumerable<Complex> roots, IEnumerable<double> marked, double decades, CancellationToken cancellation)
    {
        (_loop, _cancellation) = (loop, cancellation);
        double end = Frequencies.End(loop.SampleTime);
        Complex[] rates = [.. roots.Select(root => loop.SampleTime is { } time ? Complex.Log(root) / time : root).Where(Complex.IsFinite)];
        double fastest = rates.Select(rate => Math.Min(rate.Magnitude, end)).DefaultIfEmpty().Max();
        double[] corners = [.. rates.Select(rate => Math.Min(rate.Magnitude, end)).Where(corner => corner > Negligible * fastest)];
        corners = corners.Concat(marked.Where(frequency => frequency > 0)).DefaultIfEmpty(Math.Min(1, end)).ToArray();
        From = Math.Pow(10, Math.Floor(Math.Log10(corners.Min()) - decades));
        To = double.IsFinite(end) ? end : Math.Pow(10, Math.Ceiling(Math.Log10(corners.Max()) + decades));

        HashSet<double> grid = [.. Enumerable.Range(0, GridPoints + 1).Select(k => From * Math.Pow(To / From, (double)k / GridPoints))];
        grid.ExceptWith(corners);
        var special = corners.Concat(rates.Select(rate => rate.Imaginary)).Where(frequency => frequency > From && frequency < To);
        foreach (double frequency in grid.Concat(special).Order())
            Add(frequency, grid.Contains(frequency));

        // The phase starts near 90 degrees for each 20 dB that the gain rises in a decade, or half a turn lower for a negative gain.
        if (_points is [var first, var second, ..])
        {
            double slope = Math.Log(second.Value.Magnitude / first.Value.Magnitude) / Math.Log(second.Frequency / first.Frequency);
            double turns = 360 * Math.Round((90 * slope - 90 - first.Degrees) / 360);
            _points = _points.ConvertAll(point => point with { Degrees = point.Degrees + turns });
        }
    }

    public double From { get; }

    public double To { get; }

    /// <summary>By ascending frequency, without those at which the response is zero or infinite.</summary>
    public IReadOnlyList<Point> Points => _points;

    /// <summary>Whether a pole or a zero on the boundary lies between two neighbouring values.</summary>
    public static bool IsJump(Complex from, Complex to) => (to / from).Real < 0;

    public double DegreesAt(double frequency) => _points.MinBy(point => Math.Abs(point.Frequency - frequency)).Degrees;

    private void Add(double frequency, bool isOnGrid)
    {
        if (_loop.At(frequency, _cancellation) is not { } value || value == 0 || _points.LastOrDefault().Frequency == frequency)
            return;

        // A point that is left out adds nothing, so each try moves the middle on.
        double from = _points.Count == 0 ? frequency : _points[^1].Frequency;
        while (frequency > from * (1 + Resolution) && Complex.Log(value / _points[^1].Value).Magnitude > LongestStep)
            Add(from *= Math.Sqrt(frequency / from), isOnGrid: false);

        // The phase jumps by half a turn at a root on the boundary. It goes down at a pole, where the gain was rising.
        double degrees = double.RadiansToDegrees(value.Phase), before = _points.Count == 0 ? degrees : _points[^1].Degrees;
        if (_points is [.., var earlier, var last] && IsJump(last.Value, value))
            before += last.Value.Magnitude > earlier.Value.Magnitude ? -180 : 180;
        _points.Add(new(frequency, value, degrees + 360 * Math.Round((before - degrees) / 360), isOnGrid));
    }

    internal readonly record struct Point(double Frequency, Complex Value, double Degrees, bool IsOnGrid);
}
