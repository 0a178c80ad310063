using Rootsmith.Control.Riccati;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control;

/// <summary>An optimal regulator. It is immutable, and each number is within one unit in the last place.</summary>
public sealed class LqrResult
{
    private readonly double[,] _cost;
    private readonly Lazy<IReadOnlyList<double>> _polynomial;

    internal LqrResult(Problem problem)
    {
        double[] gain = new double[problem.Order];
        _cost = new double[problem.Order, problem.Order];
        problem.Solve(new(gain, Dense.Entries(_cost), default));
        Gain = gain.AsReadOnly();
        _polynomial = problem.DeferPolynomial();
    }

    /// <summary>k in u = -k x.</summary>
    public IReadOnlyList<double> Gain { get; }

    /// <summary>
    /// The characteristic polynomial of the loop that the exact gain closes: monic, in ascending powers. It is computed when first read.
    /// </summary>
    /// <exception cref="LimitExceededException">A coefficient is too large for a double.</exception>
    public IReadOnlyList<double> ClosedLoopPolynomial => _polynomial.Value;

    /// <summary>A copy of P, the stabilising solution of the Riccati equation. The optimal cost from the state x is xᵀ P x.</summary>
    public double[,] GetCost() => (double[,])_cost.Clone();
}
