using ScottPlot;

namespace SpectralFactor;

/// <summary>Draws step responses above the voltages that they need.</summary>
internal static class ResponsePlot
{
    private const double Milliseconds = 400;

    public static void Save(IReadOnlyList<StepResponse> responses, string path)
    {
        var figure = new Multiplot();
        figure.AddPlots(2);
        Plot angle = figure.GetPlot(0), voltage = figure.GetPlot(1);
        Draw(angle, "Angle (rad)", response => response.Angles);
        Draw(voltage, "Voltage (V)", response => response.Voltages);
        angle.Title("Optimal moves through one radian");
        angle.ShowLegend(Alignment.LowerRight);
        voltage.HideLegend();
        voltage.XLabel("Time (ms)");
        figure.SavePng(path, 800, 700);

        void Draw(Plot plot, string label, Func<StepResponse, double[]> values)
        {
            foreach (StepResponse response in responses)
            {
                var curve = plot.Add.Signal(values(response), period: 1000 * StepResponse.TimeStep);
                (curve.LegendText, curve.LineWidth) = ($"w = {response.Weight} V/rad", 2);
            }

            plot.YLabel(label);
            plot.Axes.SetLimitsX(0, Milliseconds);
            plot.Layout.Fixed(new PixelPadding(left: 70, right: 25, bottom: 50, top: 40));
        }
    }
}
