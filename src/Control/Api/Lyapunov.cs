using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>
/// Lyapunov equations. For a stable A, the solution is the covariance of a state that a white noise of covariance Q drives. For the cost
/// of a loop, or an observability Gramian, pass the transpose of A. Every number is within one unit in the last place.
/// </summary>
public static class Lyapunov
{
    /// <summary>Solves A X + X Aᵀ + Q = 0.</summary>
    /// <param name="a">The square matrix A. It need not be stable.</param>
    /// <param name="q">A matrix of the same size, symmetric up to rounding. It may be indefinite.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">There is no unique solution; or a size or a number is not valid.</exception>
    /// <exception cref="LimitExceededException">There are more than 256 states, or the answer is too large for a double.</exception>
    public static double[,] Continuous(double[,] a, double[,] q, CancellationToken cancellationToken = default) =>
        Solve<ContinuousTime>(a, q, cancellationToken);

    /// <summary>Solves A X Aᵀ - X + Q = 0.</summary>
    /// <inheritdoc cref="Continuous"/>
    public static double[,] Discrete(double[,] a, double[,] q, CancellationToken cancellationToken = default) =>
        Solve<DiscreteTime>(a, q, cancellationToken);

    private static double[,] Solve<TDomain>(double[,] a, double[,] q, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        int n = Check.Dynamics(a);
        var plant = new Plant<double>(new double[Plant.Length(n, 0)], n, 0);
        Matrix.Transpose(Dense.Entries(a), plant.A, n);
        Check.Shaped(q, n, n, nameof(q), "the size of a").CopyTo(plant.Q);
        Check.Finite(plant.Q, nameof(q), n);
        Weights.CheckSymmetric(plant.Q, n, nameof(q), default);

        double[,] x = new double[n, n];
        LyapunovSolver<TDomain>.Solve(plant, Dense.Entries(x), cancellation);
        return x;
    }
}
