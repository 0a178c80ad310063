using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;

namespace Rootsmith.Control;

/// <summary>Joins a regulator and a Kalman filter into one controller.</summary>
public static class Lqg
{
    /// <summary>
    /// The controller from the plant's outputs y to its inputs u = -K x̂, with nothing rounded. It has the sign that
    /// <see cref="StateSpace.Close"/> takes, so the loop whose margins are read is <c>-controller * plant</c>.
    /// </summary>
    /// <param name="plant">The model for which both were designed.</param>
    /// <param name="regulator">Gives K.</param>
    /// <param name="filter">Gives the estimate x̂.</param>
    /// <param name="predicts">
    /// In discrete time, whether u comes from the estimate before the latest measurement, which leaves a sample for computing.
    /// </param>
    /// <exception cref="InvalidInputException">The sizes differ from the plant's, or its feedthrough leaves u undetermined.</exception>
    public static StateSpace Controller(StateSpace plant, LqrResult regulator, KalmanResult filter, bool predicts = false)
    {
        ArgumentNullException.ThrowIfNull(plant);
        ArgumentNullException.ThrowIfNull(regulator);
        ArgumentNullException.ThrowIfNull(filter);
        var (a, b, c, d) = plant.System;
        int n = plant.Order, m = plant.Inputs, p = plant.Outputs;
        Block<Fraction> Observer(double[,] gain) => Block.Exact(Check.Shaped(gain, n, p, "The filter's gain", "states by outputs"), n, p);
        Block<Fraction> k = Block.Exact(Check.Shaped(regulator.GetGain(), m, n, "The regulator's gain", "inputs by states"), m, n);
        Block<Fraction> l = Observer(filter.GetGain());
        Block<Fraction> update = plant.SampleTime is null || predicts ? Block<Fraction>.Zero(m, p) : k * Observer(filter.GetUpdateGain());

        // The observer takes y and u, and gives u twice: once for the plant, and once for itself.
        Block<Fraction> output = update * c - k, direct = (-update).Beside(update * d);
        var observer = new Realization<Fraction>(a - l * c, l.Beside(b - l * d), output.Above(output), direct.Above(direct));
        return new(observer.Close(new(Block<Fraction>.Identity(m)), 0, default) ?? throw Refusal.AlgebraicLoop(), plant.SampleTime);
    }
}
