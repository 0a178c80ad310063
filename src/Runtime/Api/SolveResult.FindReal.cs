using Rootsmith.Optima;

namespace Rootsmith;

public partial class SolveResult
{
    /// <summary>
    /// One real point that meets the equations and every condition, or null if there is none. It works also when there are infinitely
    /// many solutions, and then gives short decimals for the unknowns that are free, where there is room. With an objective, the point is
    /// an optimal one if the optimum is attained.
    /// </summary>
    /// <exception cref="LimitExceededException">The computation passes a limit.</exception>
    public RealSolution? FindReal(SolveOptions options = default)
    {
        if (Dimension <= 0 || Optimum is { Kind: OptimumKind.Attained or OptimumKind.Infeasible })
            return Real is [var first, ..] ? first : null;
        var (solver, values) = Answer.Origin!.Value;
        return new PointSearch(
            solver.Family.System.Substitute(values, options.CancellationToken).RealForm().WithoutObjective(), options.Work)
            .Find();
    }
}

public sealed partial class SolveResult<TReal, TComplex>
{
    /// <inheritdoc cref="SolveResult.FindReal"/>
    public new TReal? FindReal(SolveOptions options = default) => base.FindReal(options) is { } point ? _asReal(point) : null;
}
