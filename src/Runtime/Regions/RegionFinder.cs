using Rootsmith.Basics;
using Rootsmith.Exact;
using Rootsmith.Families;

namespace Rootsmith.Regions;

/// <summary>From a family to its regions: the candidates for the boundary, the cells between them, and one solve in each.</summary>
internal static class RegionFinder
{
    /// <summary>The limit on the degree of the boundary. It also refuses a family that has no regions.</summary>
    public static int Limit(Family family, int? maxDegree)
    {
        family.RequireRationals();
        family.System.RefuseObjective("Regions", "To ask where a value can be reached, write it as an inequality with a parameter.");
        return family.System.Parameters.Length switch
        {
            0 => throw new InvalidInputException(
                ErrorIds.NoRegions, "Regions are sets of parameter values, and no parameter is free. Leave one or two without a value."),
            1 => maxDegree ?? CandidateBoundary.MaxDegreeOnLine,
            _ => maxDegree ?? CandidateBoundary.MaxDegree,
        };
    }

    /// <param name="solver">The family, with real coefficients.</param>
    /// <param name="maxDegree">The limit on the degree of the boundary, or null for the default.</param>
    /// <param name="work">How the computation may run.</param>
    public static Partition Find(ExactSolver solver, int? maxDegree, WorkContext work)
    {
        Family family = solver.Family;
        int limit = Limit(family, maxDegree);
        string[] parameters = family.System.Parameters;
        return family.General.WithPlans(plans =>
        {
            using var boundary = new CandidateBoundary(plans, family.Order, work);
            var factors = boundary.Factors(limit);
            Polynomial[] polynomials = [.. factors.Select(pair => pair.Factor).OrderBy(factor => factor.TotalDegree)];
            var counter = new Counter(solver, boundary.Seed, work);
            return parameters.Length switch
            {
                1 => LineDecomposition.Of(parameters[0], factors, counter, work),
                2 => PlaneDecomposition.Of(parameters, polynomials, boundary.OrdinaryTest, boundary.Seed, Count, work),
                _ => new Partition(parameters, polynomials, [], [], []),
            };

            int? Count(params Rational[] values) => counter.At(values) is var count && (count is null) == (boundary.Dimension > 0)
                ? count
                : throw new RefutedException("the comparison of a sample with its family");
        });
    }
}
