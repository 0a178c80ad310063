using Rootsmith.Exact;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Regions;

namespace Rootsmith;

public sealed partial class PolynomialSystem
{
    internal string Order => Family.Order;

    /// <summary>The solver of the system with the same real solutions and real coefficients.</summary>
    internal ExactSolver WithRealCoefficients => field ??=
        Family.Signature.HasImaginaryUnit ? new PolynomialSystem(new Family(Definition.RealForm(), Order, Family))._solver : _solver;

    /// <summary>
    /// Finds how many real solutions meet the conditions, for all values of the parameters at once. With one or two parameters the
    /// answer lists every region; with more it has only their boundary. <see cref="Substitute"/> gives the others values.
    /// </summary>
    /// <param name="options">Cancellation, threads and progress.</param>
    /// <param name="maxDegree">The highest degree of the boundary to work with. The default is 1000 for one parameter, and else 64.</param>
    /// <exception cref="InvalidInputException">The system has no parameters.</exception>
    /// <exception cref="LimitExceededException">The boundary is too large.</exception>
    public RegionMap Regions(SolveOptions options = default, int? maxDegree = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxDegree ?? 1, 1, nameof(maxDegree));
        return new RegionMap(this, RegionFinder.Find(WithRealCoefficients, maxDegree, options.Work));
    }

    /// <summary>
    /// Finds the values of the parameters for which there is any real point that meets the equations and conditions. The unknowns may
    /// outnumber the equations. Each count is 1 where <see cref="SolveResult.FindReal"/> finds a point, and 0 elsewhere.
    /// </summary>
    /// <inheritdoc cref="Regions"/>
    public RegionMap FeasibleRegions(SolveOptions options = default, int? maxDegree = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxDegree ?? 1, 1, nameof(maxDegree));
        Family family = WithRealCoefficients.Family;
        return new RegionMap(this, Optima.FeasibleRegions.Find(family.System, RegionFinder.Limit(family, maxDegree), options.Work));
    }
}
