using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Riccati;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control;

/// <summary>
/// The steady-state Kalman filter for one output, the dual of <see cref="Lqr"/>. Every number is within one unit in the last place of
/// the exact answer for the doubles given.
/// </summary>
public static class Kalman
{
    /// <summary>The filter for dx/dt = A x + noise and y = c x + noise, where the two noises are white and independent.</summary>
    /// <param name="a">The square matrix A.</param>
    /// <param name="c">The output row.</param>
    /// <param name="w">The covariance of the process noise: symmetric and positive semidefinite, up to rounding.</param>
    /// <param name="v">The variance of the measurement noise, which is positive.</param>
    /// <exception cref="InvalidInputException">
    /// A mode is not detectable, or lies on the boundary and has no noise; or a size, a number or a covariance is not valid.
    /// </exception>
    /// <exception cref="LimitExceededException">
    /// There are more than 256 states, or 128 if hardware arithmetic cannot certify the answer; or it is too large for a double.
    /// </exception>
    public static KalmanResult Continuous(double[,] a, double[] c, double[,] w, double v) =>
        new(Problem.Create<ContinuousTime>(a, c, w, v, Wording.Estimator));

    /// <summary>The filter for x[t+1] = A x[t] + noise and y = c x + noise, where the two noises are white and independent.</summary>
    /// <inheritdoc cref="Continuous(double[,], double[], double[,], double)"/>
    public static KalmanResult Discrete(double[,] a, double[] c, double[,] w, double v) =>
        new(Problem.Create<DiscreteTime>(a, c, w, v, Wording.Estimator));

    /// <summary>The continuous filter, with no allocation unless the problem needs more precision.</summary>
    /// <param name="a">The n² entries of A, row after row.</param>
    /// <param name="c">The n entries of the output row.</param>
    /// <param name="w">The n² entries of the covariance of the process noise.</param>
    /// <param name="v">The variance of the measurement noise.</param>
    /// <param name="gain">Receives the n entries of <see cref="KalmanResult.Gain"/>.</param>
    /// <param name="covariance">Unless empty, receives the n² entries of <see cref="KalmanResult.GetCovariance"/>.</param>
    public static void Continuous(
        ReadOnlySpan<double> a, ReadOnlySpan<double> c, ReadOnlySpan<double> w, double v,
        Span<double> gain, Span<double> covariance = default) =>
        Solve<ContinuousTime>(new(a, c, w, v), new(gain, covariance, default));

    /// <summary>The discrete filter, with no allocation unless the problem needs more precision.</summary>
    /// <param name="a">The n² entries of A, row after row.</param>
    /// <param name="c">The n entries of the output row.</param>
    /// <param name="w">The n² entries of the covariance of the process noise.</param>
    /// <param name="v">The variance of the measurement noise.</param>
    /// <param name="gain">Receives the n entries of <see cref="KalmanResult.Gain"/>.</param>
    /// <param name="covariance">Unless empty, receives the n² entries of <see cref="KalmanResult.GetCovariance"/>.</param>
    /// <param name="updateGain">Unless empty, receives the n entries of <see cref="KalmanResult.UpdateGain"/>.</param>
    public static void Discrete(
        ReadOnlySpan<double> a, ReadOnlySpan<double> c, ReadOnlySpan<double> w, double v,
        Span<double> gain, Span<double> covariance = default, Span<double> updateGain = default) =>
        Solve<DiscreteTime>(new(a, c, w, v), new(gain, covariance, default, updateGain));

    private static void Solve<TDomain>(Plant<double> plant, Regulator<double> result)
        where TDomain : ITimeDomain
    {
        Check.Shape(plant, Wording.Estimator);
        Check.Length(result.Gain, plant.Order, "gain");
        Check.Length(result.Cost, plant.Q.Length, "covariance", optional: true);
        Check.Length(result.Update, plant.Order, "updateGain", optional: true);
        StateSpaceRegulator.Solve<TDomain>(plant, result, Wording.Estimator);
    }
}
