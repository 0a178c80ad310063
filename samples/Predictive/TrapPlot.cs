using ScottPlot;

namespace Predictive;

/// <summary>Draws the speed under both controllers, above the cost at a moment when the local one is trapped.</summary>
internal static class TrapPlot
{
    private const double Moment = 1.75;

    private static readonly Color Ours = Colors.C0, Theirs = Colors.C1;

    public static void Save(Tick[] global, Tick[] local, string path)
    {
        var figure = new Multiplot();
        figure.AddPlots(2);
        DrawSpeeds(figure.GetPlot(0), global, local);
        DrawCost(figure.GetPlot(1), local[(int)(Moment * ControlLoop.Rate)].State);
        foreach (Plot plot in figure.GetPlots())
        {
            plot.Layout.Fixed(new PixelPadding(left: 70, right: 25, bottom: 50, top: 40));
            plot.ShowLegend(Alignment.UpperRight, Orientation.Horizontal);
        }

        figure.SavePng(path, 800, 640);
    }

    private static void DrawSpeeds(Plot plot, Tick[] global, Tick[] local)
    {
        Draw("goal", Colors.Gray, 1, global.Select(tick => tick.State.Goal));
        Draw("global optimum", Ours, 4, global.Select(tick => tick.State.Speed));
        Draw("local optimiser", Theirs, 2, local.Select(tick => tick.State.Speed));
        plot.Title("Predictive control at 1 kHz");
        plot.XLabel("Time (s)");
        plot.YLabel("Speed");
        plot.Axes.SetLimits(0, (double)global.Length / ControlLoop.Rate, 0, 1.2);

        void Draw(string name, Color colour, float width, IEnumerable<double> speeds)
        {
            var line = plot.Add.Signal(speeds.ToArray(), period: 1.0 / ControlLoop.Rate, colour);
            (line.LegendText, line.LineWidth) = (name, width);
        }
    }

    private static void DrawCost(Plot plot, State state)
    {
        const int Steps = 400;
        double[] angles = [.. Enumerable.Range(0, Steps + 1).Select(i => (double)i / Steps)];
        double[] held = Array.ConvertAll(angles, angle => Vane.Cost(new(angle, angle), state));
        plot.Add.ScatterLine(angles, held, Colors.Black);
        Mark("global optimum", Ours, Controllers.Global(state));
        Mark("local optimiser", Theirs, Controllers.Local(state));
        plot.Title($"The cost that the local optimiser faces at {Moment} s");
        plot.XLabel("Angle, the same in both spells");
        plot.YLabel("Cost");
        plot.Axes.SetLimits(0, 1.02, 0, held.Max());

        void Mark(string name, Color colour, Vane.RealPoint? found)
        {
            if (found is { } plan)
                plot.Add.Marker(plan.First, Vane.Cost(plan, state), MarkerShape.FilledCircle, size: 12, colour).LegendText = name;
        }
    }
}
