using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Quadrotor;

/// <summary>What is true, believed, measured and commanded at one sample.</summary>
internal sealed record Moment(Vector<double> State, Vector<double> Estimate, Vector<double> Reading, Vector<double> Thrust);

/// <summary>The sampled plant in gusts, flown by the regulator from the filter's estimate.</summary>
internal sealed record Flight(Matrix<double> A, Matrix<double> B, Matrix<double> Gusts, Matrix<double> Gain, Matrix<double> UpdateGain)
{
    /// <summary>Flies back to the origin, from a start that the filter knows. The noise is the same in every run.</summary>
    public IEnumerable<Moment> From(Vector<double> start)
    {
        var normal = new Normal(new Random(1));
        Matrix<double> gustFactor = Gusts.Cholesky().Factor, sensorFactor = Hover.SensorNoise.Cholesky().Factor;
        for (Vector<double> state = start, prediction = start; ;)
        {
            Vector<double> reading = Hover.C * state + Noise(sensorFactor);

            // These three lines are all that the flight computer runs.
            Vector<double> estimate = prediction + UpdateGain * (reading - Hover.C * prediction);
            Vector<double> thrust = -Gain * estimate;
            prediction = A * estimate + B * thrust;

            yield return new(state, estimate, reading, thrust);
            state = A * state + B * thrust + Noise(gustFactor);
        }

        Vector<double> Noise(Matrix<double> factor) => factor * Vector<double>.Build.Random(factor.ColumnCount, normal);
    }
}
