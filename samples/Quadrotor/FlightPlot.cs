using ScottPlot;

namespace Quadrotor;

/// <summary>Draws the position, the pitch that no sensor reads, and the thrusts of a flight.</summary>
internal static class FlightPlot
{
    private static readonly Color Blue = Color.FromHex("#1f77b4"), Orange = Color.FromHex("#e6730a"), Green = Color.FromHex("#2a8c4a");

    public static void Save(IReadOnlyList<Moment> flight, double sampleTime, string path)
    {
        var figure = new Multiplot();
        figure.AddPlots(3);
        Plot position = figure.GetPlot(0), pitch = figure.GetPlot(1), thrust = figure.GetPlot(2);

        Draw(position, "x, as measured", Colors.LightGray, moment => moment.Reading[Hover.X]);
        Draw(position, "x", Blue, moment => moment.State[Hover.X]);
        Draw(position, "height", Green, moment => moment.State[Hover.Z]);
        Finish(position, "Position (m)");
        position.Title("Back to hover from 1 m ahead and 0.5 m below, in gusts");

        Draw(pitch, "true", Blue, moment => double.RadiansToDegrees(moment.State[Hover.Pitch]));
        Draw(pitch, "estimated", Orange, moment => double.RadiansToDegrees(moment.Estimate[Hover.Pitch]));
        Finish(pitch, "Pitch (degrees)", Alignment.LowerRight);

        Draw(thrust, "front rotor", Blue, moment => moment.Thrust[0]);
        Draw(thrust, "back rotor", Orange, moment => moment.Thrust[2]);
        Finish(thrust, "Extra thrust (N)");
        thrust.XLabel("Time (s)");
        figure.SavePng(path, 800, 780);

        void Draw(Plot plot, string name, Color color, Func<Moment, double> value)
        {
            var curve = plot.Add.Signal(flight.Select(value).ToArray(), sampleTime, color);
            (curve.LegendText, curve.LineWidth) = (name, 2);
        }

        void Finish(Plot plot, string label, Alignment legend = Alignment.UpperRight)
        {
            plot.YLabel(label);
            plot.ShowLegend(legend);
            plot.Axes.SetLimitsX(0, flight.Count * sampleTime);
            plot.Layout.Fixed(new PixelPadding(left: 75, right: 25, bottom: 50, top: plot == position ? 40 : 10));
        }
    }
}
