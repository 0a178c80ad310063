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
        Family.Signature.HasImaginaryUnit ? new(new Family(Definition.RealForm(), Order, Family)) : _solver;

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
}
