using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>An approximate stabilising solution, by <see cref="Doubling{TDomain, T}"/> on the distance from a starting matrix.</summary>
/// <remarks>
/// The start is the cost of the state at the end of the horizon. Zero serves for most problems. It fails when a discrete R is singular,
/// and when an unstable mode has no cost, since then it is cheapest to let that mode run away. A positive start repairs both.
/// </remarks>
internal static class FirstGuess<TDomain, T>
    where TDomain : ITimeDomain
    where T : struct, IApproximation<T>
{
    // Multiples of the golden ratio spread evenly modulo 1, so no two states start alike and no symmetry makes the start special.
    private const double Golden = 0.6180339887;

    /// <summary>Fills x, and in continuous time gives the shift for later Lyapunov equations.</summary>
    public static bool TryFind(Plant<T> plant, bool startsPositive, Span<T> x, out T shift, Effort effort, Workspace workspace)
    {
        x.Clear();
        if (!startsPositive)
            return TryCorrect(plant, x, out shift, effort, workspace);

        // The first correction cancels the start, which costs digits. The second one restores them.
        T size = T.From(1, effort.Precision).Exp2(Log2OfTypicalCost(plant));
        for (int i = 0; i < plant.Order; i++)
            x[i * (plant.Order + 1)] = size * T.From(1 + (i + 1) * Golden % 1);
        return TryCorrect(plant, x, out shift, effort, workspace) && TryCorrect(plant, x, out shift, effort, workspace);
    }

    private static bool TryCorrect(Plant<T> plant, Span<T> x, out T shift, Effort effort, Workspace workspace)
    {
        int n = plant.Order, m = plant.Inputs;
        shift = default;
        var at = new Evaluation<TDomain, T>(n, m, withUpdate: false, ref workspace);
        if (!at.TryEvaluate(plant, x, workspace, effort.Cancellation))
            return false;

        Span<T> b = workspace.Take<T>(n * m), g = workspace.Take<T>(n * n);
        Matrix.Transpose(plant.Input, b, n);
        Matrix.AddProduct(b, at.Steering, g, m, effort.Cancellation);
        if ((TDomain.IsContinuous && !Doubling<TDomain, T>.TryFindShift(at.Loop, g, at.Residual, n, out shift, effort, workspace))
            || !Doubling<TDomain, T>.TrySolveRiccati(at.Loop, g, at.Residual, shift, n, effort, workspace))
        {
            return false;
        }

        Matrix.AddMultiple(T.From(1), at.Residual, x);
        return Scalar.MaxLog2<T>(x) < 2 * T.Range;
    }

    /// <summary>From the equation of one state, where p is about a r / b² + √(q r) / b, or in discrete time q + r / b².</summary>
    private static double Log2OfTypicalCost(Plant<T> plant)
    {
        double a = Scalar.MaxLog2<T>(plant.A), b = Scalar.MaxLog2<T>(plant.Input);
        double q = Scalar.MaxLog2<T>(plant.Q), r = Scalar.MaxLog2<T>(plant.R), s = Scalar.MaxLog2<T>(plant.Cross);
        double size = Math.Max(TDomain.IsContinuous ? Math.Max(a + r - 2 * b, (q + r) / 2 - b) : Math.Max(q, r - 2 * b), s - b);
        return Math.Abs(size) < T.Range ? size : 0;
    }
}
