using ScottPlot;

namespace ArmPath;

/// <summary>Draws the joint angles above the time of each call.</summary>
internal static class TickPlot
{
    public static void Save(Tick[] ticks, string path)
    {
        var figure = new Multiplot();
        figure.AddPlots(2);
        Plot angles = figure.GetPlot(0), times = figure.GetPlot(1);
        Draw("turn", tick => tick.Pose.Turn);
        Draw("shoulder", tick => tick.Pose.Shoulder);
        Draw("elbow", tick => tick.Pose.Elbow);
        angles.Title("A figure of eight at 1 kHz");
        angles.YLabel("Angle (rad)");
        angles.Axes.SetLimitsY(-Math.PI, 2);
        angles.ShowLegend(Alignment.LowerRight, Orientation.Horizontal);

        // A logarithmic axis, from one microsecond to the whole period, keeps the rare slow call in view.
        double[] seconds = [.. ticks.Select((_, i) => (double)i / Tracking.Rate)];
        times.Add.ScatterPoints(seconds, Array.ConvertAll(ticks, tick => Math.Log10(tick.Microseconds))).MarkerSize = 2;
        times.Axes.Left.SetTicks([0, 1, 2, 3], ["1", "10", "100", "1000"]);
        times.Axes.SetLimitsY(0, Math.Max(3, Math.Log10(ticks.Max(tick => tick.Microseconds))));
        times.YLabel("Time of a call (µs)");
        times.XLabel("Time (s)");
        foreach (Plot plot in new[] { angles, times })
        {
            plot.Axes.SetLimitsX(0, Tracking.Seconds);
            plot.Layout.Fixed(new PixelPadding(left: 70, right: 25, bottom: 50, top: 40));
        }

        figure.SavePng(path, 800, 600);

        void Draw(string joint, Converter<Tick, double> angle) =>
            angles.Add.Signal(Array.ConvertAll(ticks, angle), period: 1.0 / Tracking.Rate).LegendText = joint;
    }
}
