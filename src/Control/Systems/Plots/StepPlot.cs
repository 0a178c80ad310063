using Rootsmith.Control.Model;
using Rootsmith.Regions;
using static System.FormattableString;

namespace Rootsmith.Control.Systems;

/// <summary>The step responses of a model, one curve for each pair of an input and an output that it moves.</summary>
internal static class StepPlot
{
    // One for each pixel of the width.
    private const int Steps = 600;

    public static string Draw(Realization<Fraction> system, double? sampleTime, double duration, CancellationToken cancellation)
    {
        double[] times = [.. Enumerable.Range(0, Steps + 1).Select(k => duration * ((double)k / Steps))];
        double[][] values = StepResponse.Of(system, sampleTime, times, cancellation);
        int[] moved = [.. Enumerable.Range(0, values[0].Length).Where(at => Array.Exists(values, row => row[at] != 0))];
        var canvas = new Canvas((0, duration), LoopPlot.Window(values.SelectMany(row => row).Append(0)), (Steps, 320), []);
        canvas.Stroke(Canvas.Path([(0, canvas.Y(0)), (Steps, canvas.Y(0))]), more: LoopPlot.Dashed);
        foreach (var (rank, at) in moved.Index())
            canvas.Stroke(Canvas.Path(values.Select((row, k) => ((double)k, canvas.Y(row[at])))), 2, colour: Canvas.Palette(rank));

        canvas.Frame("time (s)", "response to a unit step", null, null);
        return Canvas.Picture("Step response", [canvas], values[0].Length == 1 ? [] :
            [.. moved.Select((at, rank) => (Canvas.Palette(rank), Name(at)))]);

        string Name(int at) => Invariant($"input {at % system.Inputs} to output {at / system.Inputs}");
    }
}
