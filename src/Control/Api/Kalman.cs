using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;

namespace Rootsmith.Control;

/// <summary>
/// The steady-state Kalman filter for n states and p outputs, the dual of <see cref="Lqr"/>. Every number is within one unit in the last
/// place of the exact answer for the doubles given.
/// </summary>
/// <remarks>A span holds a matrix row after row. The storage of a column-major library, such as Math.NET, is the transpose.</remarks>
public static class Kalman
{
    /// <summary>The filter for dx/dt = A x + noise and y = C x + noise, where both noises are white.</summary>
    /// <param name="a">A, n by n.</param>
    /// <param name="c">C, p by n.</param>
    /// <param name="w">The covariance of the process noise, n by n: symmetric and positive semidefinite, up to rounding.</param>
    /// <param name="v">The covariance of the measurement noise, p by p, likewise. In continuous time it must be positive definite.</param>
    /// <param name="s">The covariance of the process noise with the measurement noise, n by p, or null if they are independent.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">
    /// A mode is not detectable, or lies on the boundary and has no noise; or a size, a number or a covariance is not valid.
    /// </exception>
    /// <exception cref="LimitExceededException">
    /// There are more than 256 states or outputs, or the answer is too large for a double.
    /// </exception>
    public static KalmanResult Continuous(
        double[,] a, double[,] c, double[,] w, double[,] v, double[,]? s = null, CancellationToken cancellationToken = default) =>
        KalmanResult.Of<ContinuousTime>(Arguments.Of(Purpose.Estimator, a, c, w, v, s), cancellationToken);

    /// <summary>The filter for x[t+1] = A x[t] + noise and y = C x + noise, where both noises are white.</summary>
    /// <inheritdoc cref="Continuous(double[,], double[,], double[,], double[,], double[,], CancellationToken)"/>
    public static KalmanResult Discrete(
        double[,] a, double[,] c, double[,] w, double[,] v, double[,]? s = null, CancellationToken cancellationToken = default) =>
        KalmanResult.Of<DiscreteTime>(Arguments.Of(Purpose.Estimator, a, c, w, v, s), cancellationToken);

    /// <summary>The continuous filter, with no allocation unless the problem needs more precision. Matrices lie row after row.</summary>
    /// <param name="a">The n² entries of A.</param>
    /// <param name="c">The p n entries of C.</param>
    /// <param name="w">The n² entries of the covariance of the process noise.</param>
    /// <param name="v">The p² entries of the covariance of the measurement noise.</param>
    /// <param name="gain">Receives the n p entries of <see cref="KalmanResult.GetGain"/>.</param>
    /// <param name="covariance">Unless empty, receives the n² entries of <see cref="KalmanResult.GetCovariance"/>.</param>
    /// <param name="s">Unless empty, the n p entries of the covariance of the two noises with each other.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    public static void Continuous(
        ReadOnlySpan<double> a, ReadOnlySpan<double> c, ReadOnlySpan<double> w, ReadOnlySpan<double> v, Span<double> gain,
        Span<double> covariance = default, ReadOnlySpan<double> s = default, CancellationToken cancellationToken = default) =>
        StateSpaceRegulator<ContinuousTime>.Solve(Arguments.Of(Purpose.Estimator, a, c, w, v, s), new(gain, covariance), cancellationToken);

    /// <summary>The discrete filter, with no allocation unless the problem needs more precision. Matrices lie row after row.</summary>
    /// <remarks>
    /// Unless <paramref name="updateGain"/> is empty, it receives the n p entries of <see cref="KalmanResult.GetUpdateGain"/>.
    /// The other arguments are those of the continuous filter.
    /// </remarks>
    public static void Discrete(
        ReadOnlySpan<double> a, ReadOnlySpan<double> c, ReadOnlySpan<double> w, ReadOnlySpan<double> v, Span<double> gain,
        Span<double> covariance = default, Span<double> updateGain = default, ReadOnlySpan<double> s = default,
        CancellationToken cancellationToken = default) =>
        StateSpaceRegulator<DiscreteTime>.Solve(
            Arguments.Of(Purpose.Estimator, a, c, w, v, s), new(gain, covariance, default, updateGain), cancellationToken);

    /// <summary>
    /// For one output: the filter for dx/dt = A x + noise and y = c x + noise, where the noises are white and independent.
    /// </summary>
    /// <param name="a">The square matrix A.</param>
    /// <param name="c">The output row.</param>
    /// <param name="w">The covariance of the process noise: symmetric and positive semidefinite, up to rounding.</param>
    /// <param name="v">The variance of the measurement noise, which is positive.</param>
    /// <exception cref="InvalidInputException">
    /// A mode is not detectable, or lies on the boundary and has no noise; or a size, a number or a covariance is not valid.
    /// </exception>
    /// <exception cref="LimitExceededException">There are more than 256 states, or the answer is too large for a double.</exception>
    public static KalmanResult Continuous(double[,] a, double[] c, double[,] w, double v) =>
        KalmanResult.Of<ContinuousTime>(Arguments.OfVector(Purpose.Estimator, a, c, w, in v), CancellationToken.None);

    /// <summary>For one output: the filter for x[t+1] = A x[t] + noise and y = c x + noise, with white and independent noises.</summary>
    /// <inheritdoc cref="Continuous(double[,], double[], double[,], double)"/>
    public static KalmanResult Discrete(double[,] a, double[] c, double[,] w, double v) =>
        KalmanResult.Of<DiscreteTime>(Arguments.OfVector(Purpose.Estimator, a, c, w, in v), CancellationToken.None);

    /// <summary>The continuous filter for one output, with no allocation unless the problem needs more precision.</summary>
    /// <param name="a">The n² entries of A, row after row.</param>
    /// <param name="c">The n entries of the output row.</param>
    /// <param name="w">The n² entries of the covariance of the process noise.</param>
    /// <param name="v">The variance of the measurement noise.</param>
    /// <param name="gain">Receives the n entries of <see cref="KalmanResult.Gain"/>.</param>
    /// <param name="covariance">Unless empty, receives the n² entries of <see cref="KalmanResult.GetCovariance"/>.</param>
    public static void Continuous(
        ReadOnlySpan<double> a, ReadOnlySpan<double> c, ReadOnlySpan<double> w, double v,
        Span<double> gain, Span<double> covariance = default) =>
        StateSpaceRegulator<ContinuousTime>.Solve(
            Arguments.OfVector(Purpose.Estimator, a, c, w, in v), new(gain, covariance), CancellationToken.None);

    /// <summary>The discrete filter for one output, with no allocation unless the problem needs more precision.</summary>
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
        StateSpaceRegulator<DiscreteTime>.Solve(
            Arguments.OfVector(Purpose.Estimator, a, c, w, in v), new(gain, covariance, default, updateGain), CancellationToken.None);
}
