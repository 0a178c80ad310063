using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>Runs the engine on scratch memory, for the calls that write to spans and for a <see cref="Problem"/>.</summary>
internal static class StateSpaceRegulator<TDomain>
    where TDomain : ITimeDomain
{
    /// <summary>Checks the entries and the lengths of the outputs, and solves. An estimator's gains come out n by m.</summary>
    public static void Solve(Arguments arguments, Regulator<double> result, CancellationToken cancellation)
    {
        int n = arguments.Order, m = arguments.Inputs;
        bool isEstimator = arguments.Purpose == Purpose.Estimator;
        Check.Length(result.Gain, n * m, "gain");
        Check.Length(result.Cost, n * n, isEstimator ? "covariance" : "cost", optional: true);
        Check.Length(result.Polynomial, n + 1, "closedLoopPolynomial", optional: true);
        Check.Length(result.Update, n * m, "updateGain", optional: true);

        // Beside the engine's scratch: the problem, and either the balls of the gain or a copy of it to transpose.
        int length = Plant.Length(n, m) + 3 * n * m + RiccatiSolver<TDomain>.WorkspaceLength(n, m);
        using var workspace = new Workspace(stackalloc double[Workspace.StackLength(length)], length);
        Workspace free = workspace;
        var plant = new Plant<double>(n, m, ref free);
        arguments.CopyTo(plant, TDomain.IsContinuous, free, cancellation);
        Solve(plant, result, arguments.Purpose, free, cancellation);
        if (isEstimator)
        {
            Transpose(result.Gain, n, free);
            Transpose(result.Update, n, free);
        }
    }

    /// <summary>Solves a problem whose entries have been checked.</summary>
    public static void Solve(Plant<double> plant, Regulator<double> result, Purpose purpose, CancellationToken cancellation)
    {
        int length = RiccatiSolver<TDomain>.WorkspaceLength(plant.Order, plant.Inputs);
        using var workspace = new Workspace(stackalloc double[Workspace.StackLength(length)], length);
        Solve(plant, result, purpose, workspace, cancellation);
    }

    private static void Solve(
        Plant<double> plant, Regulator<double> result, Purpose purpose, Workspace workspace, CancellationToken cancellation)
    {
        Span<WideBall> gain = result.Polynomial.IsEmpty ? result.GainBalls : workspace.Take<WideBall>(plant.Input.Length);
        var parts = new Regulator<double>(result.Gain, result.Cost, default, result.Update) { GainBalls = gain };
        RiccatiSolver<TDomain>.Solve(plant, parts, purpose, workspace, cancellation);
        if (!result.Polynomial.IsEmpty)
            ClosedLoop<TDomain>.FindPolynomial(plant, gain, result.Polynomial, workspace, cancellation);
    }

    private static void Transpose(Span<double> rows, int columns, Workspace workspace)
    {
        Span<double> transposed = workspace.Take<double>(rows.Length);
        Matrix.Transpose(rows, transposed, columns);
        transposed.CopyTo(rows);
    }
}
