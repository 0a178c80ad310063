using MathNet.Numerics.LinearAlgebra;
using Quadrotor;
using Rootsmith.Control;

const double SampleTime = 0.01;

// Matrices go to Rootsmith by ToArray() and come back by DenseOfArray(). Math.NET's own storage is column after column, so passing
// that to a span overload would design for the transposed plant.
var (a, b) = Sampling.ZeroOrderHold(Hover.A.ToArray(), Hover.B.ToArray(), SampleTime);
double[,] gusts = Sampling.Noise(Hover.A.ToArray(), Hover.Gusts.ToArray(), SampleTime);
LqrResult regulator = Lqr.Discrete(a, b, Hover.StateWeight.ToArray(), Hover.ThrustWeight.ToArray());
KalmanResult filter = Kalman.Discrete(a, Hover.C.ToArray(), gusts, Hover.SensorNoise.ToArray());

Console.WriteLine("The gain K, with a row for each rotor. An axis that a rotor does not move has an exact zero.");
foreach (double[] row in regulator.Gain.Chunk(Hover.States))
    Console.WriteLine(string.Concat(row.Select(entry => entry == 0 ? $"{0,8}" : $"{entry,8:F3}")));
Console.WriteLine($"Slowest pole of the regulator: |z| = {regulator.Poles.Max(pole => pole.Magnitude):F4}");
Console.WriteLine($"Slowest pole of the filter:    |z| = {filter.Poles.Max(pole => pole.Magnitude):F4}");
Console.WriteLine($"A rounding of the data moves K by about {regulator.Condition:F0} ulps.");

double[,] covariance = filter.GetCovariance();
Console.WriteLine($"The filter knows the position to {100 * Math.Sqrt(covariance[Hover.X, Hover.X]):F1} cm, "
    + $"and the tilt to {double.RadiansToDegrees(Math.Sqrt(covariance[Hover.Pitch, Hover.Pitch])):F2}°.");

var build = Matrix<double>.Build;
var flight = new Flight(
    build.DenseOfArray(a), build.DenseOfArray(b), build.DenseOfArray(gusts),
    build.DenseOfArray(regulator.GetGain()), build.DenseOfArray(filter.GetUpdateGain()));
string path = args is [var given, ..] ? given : "quadrotor.png";
FlightPlot.Save([.. flight.From(Hover.Unit(Hover.X) - 0.5 * Hover.Unit(Hover.Z)).Take(500)], SampleTime, path);
Console.WriteLine($"The flight is drawn in {path}.");

// The loop is opened at the front rotor. The other three stay closed, by negative feedback on the last three channels.
var plant = StateSpace.Discrete(a, b, Hover.C.ToArray(), SampleTime);
StateSpace rotors = -Lqg.Controller(plant, regulator, filter) * plant;
StateSpace front = rotors.Close(-StateSpace.Gain(build.DenseIdentity(3).ToArray()));
Console.WriteLine($"All {rotors.Order} states are stable in the closed loop: {rotors.ClosedLoopIsStable}. At the front rotor:");
foreach (var (frequency, factor) in front.GainMargins)
    Console.WriteLine($"  gain margin {factor:G3} at {frequency:G3} rad/s");
foreach (var (frequency, degrees) in front.PhaseMargins)
    Console.WriteLine($"  phase margin {degrees:F1}° at {frequency:G3} rad/s");
Console.WriteLine($"  delay margin {1000 * front.DelayMargin.Value:F0} ms");
string bode = Path.ChangeExtension(path, "svg");
File.WriteAllText(bode, front.ToBodeSvg());
Console.WriteLine($"Its Bode diagram is in {bode}.");
