using Rootsmith.Control.Model;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>
/// Turns a continuous model into the discrete one that a computer sees. Every number is within one unit in the last place of the exact
/// answer for the doubles given, and a state that cannot reach another has an exact zero there.
/// </summary>
public static class Sampling
{
    /// <summary>Samples dx/dt = A x + B u, where u is held constant between samples.</summary>
    /// <param name="a">A, n by n. It may be singular.</param>
    /// <param name="b">B, n by m.</param>
    /// <param name="dt">The time between samples, which is positive.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">A size, a number or the sample time is not valid.</exception>
    /// <exception cref="LimitExceededException">
    /// There are more than 256 states or inputs, or the answer is too large for a double.
    /// </exception>
    public static SampledPlant ZeroOrderHold(double[,] a, double[,] b, double dt, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(b);
        int n = Check.Dynamics(a), m = Check.Count(b.GetLength(1), nameof(b), "input");
        Check.Finite(Check.Shaped(b, n, m, nameof(b), "a row for each state of a"), nameof(b), m);
        Check.SampleTime(dt, nameof(dt));

        double[,] ad = new double[n, n], bd = new double[n, m];
        Exponential.Hold([.. Dense.Entries(a)], [.. Dense.Entries(b)], dt, Dense.Entries(ad), Dense.Entries(bd), cancellationToken);
        return new(ad, bd);
    }

    /// <summary>
    /// The covariance that white noise of intensity W adds to the state of dx/dt = A x + noise in one sample: the integral of
    /// exp(A t) W exp(Aᵀ t). <see cref="Kalman"/> always accepts it.
    /// </summary>
    /// <remarks>
    /// If rounding has left W slightly indefinite, and A turns that into a negative variance, the answer is for a W whose diagonal is
    /// raised by n 2⁻⁴⁵ of itself.
    /// </remarks>
    /// <param name="a">A, n by n.</param>
    /// <param name="w">W, n by n: symmetric and positive semidefinite, up to rounding.</param>
    /// <param name="dt">The time between samples, which is positive.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">A size, a number, the covariance or the sample time is not valid.</exception>
    /// <exception cref="LimitExceededException">There are more than 256 states, or the answer is too large for a double.</exception>
    public static double[,] Noise(double[,] a, double[,] w, double dt, CancellationToken cancellationToken = default)
    {
        int n = Check.Dynamics(a);
        double[] dynamics = [.. Dense.Entries(a)], intensity = [.. Check.Shaped(w, n, n, nameof(w), "the size of a")];
        Check.Finite(intensity, nameof(w), n);
        Weights.CheckSemidefinite(intensity, n, nameof(w), default);
        Check.SampleTime(dt, nameof(dt));

        double[,] covariance = new double[n, n];
        Exponential.Noise(dynamics, intensity, dt, Dense.Entries(covariance), cancellationToken);
        if (!Weights.IsSemidefinite(Dense.Entries(covariance), n, default))
        {
            Weights.MakeSemidefinite(intensity, n);
            Exponential.Noise(dynamics, intensity, dt, Dense.Entries(covariance), cancellationToken);
        }

        return covariance;
    }
}
