using Rootsmith.Control.Riccati;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control;

/// <summary>A steady-state Kalman filter. It is immutable, and each number is within one unit in the last place.</summary>
public sealed class KalmanResult
{
    private readonly double[,] _covariance;
    private readonly Lazy<IReadOnlyList<double>> _polynomial;

    internal KalmanResult(Problem problem)
    {
        double[] gain = new double[problem.Order], update = new double[problem.Order];
        _covariance = new double[problem.Order, problem.Order];
        problem.Solve(new(gain, Dense.Entries(_covariance), default, update));
        Gain = gain.AsReadOnly();
        UpdateGain = update.AsReadOnly();
        _polynomial = problem.DeferPolynomial();
    }

    /// <summary>L in the observer A x̂ + L (y - c x̂), which is the derivative of the estimate, or in discrete time the next one.</summary>
    public IReadOnlyList<double> Gain { get; }

    /// <summary>
    /// In discrete time, M in the measurement update x̂ + M (y - c x̂), so that L = A M. In continuous time it equals <see cref="Gain"/>.
    /// </summary>
    public IReadOnlyList<double> UpdateGain { get; }

    /// <summary>The characteristic polynomial of A - L c: monic, in ascending powers. It is computed when first read.</summary>
    /// <exception cref="LimitExceededException">A coefficient is too large for a double.</exception>
    public IReadOnlyList<double> ClosedLoopPolynomial => _polynomial.Value;

    /// <summary>A copy of the covariance of the error of the estimate; in discrete time, before the measurement update.</summary>
    public double[,] GetCovariance() => (double[,])_covariance.Clone();
}
