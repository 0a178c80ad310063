using Rootsmith.Basics;
using Rootsmith.Exact;
using Rootsmith.Families;

namespace Rootsmith.Regions;

/// <summary>From a family to its regions: the candidates for the boundary, the cells between them, and one solve in each.</summary>
internal static class RegionFinder
{
    /// <summary>The default limit on the degree of the boundary with one parameter, where its roots are all that is needed.</summary>
    public const int MaxDegreeOnLine = 1000;

    /// <summary>The same with more. In the plane, the resultants have the square of this degree, and take minutes.</summary>
    public const int MaxDegree = 64;

    /// <param name="solver">The family, with real coefficients.</param>
    /// <param name="maxDegree">The limit on the degree of the boundary, or null for the default.</param>
    /// <param name="work">How the computation may run.</param>
    public static Partition Find(ExactSolver solver, int? maxDegree, WorkContext work)
    {
        Family family = solver.Family;
        family.RequireRationals();
        family.System.RefuseObjective("Regions", "To ask where a value can be reached, write it as an inequality with a parameter.");
        string[] parameters = family.System.Parameters;
        if (parameters.Length == 0)
        {
            throw new InvalidInputException(
                ErrorIds.NoRegions, "Regions are sets of parameter values, and no parameter is free. Leave one or two without a value.");
        }

        return family.General.WithPlans(plans =>
        {
            using var boundary = new CandidateBoundary(plans, family.Order, work);
            var factors = boundary.Factors(maxDegree ?? (parameters.Length == 1 ? MaxDegreeOnLine : MaxDegree));
            Polynomial[] polynomials = [.. factors.Select(pair => pair.Factor).OrderBy(factor => factor.TotalDegree)];
            var counter = new Counter(solver, boundary.Seed, work);
            return parameters.Length switch
            {
                1 => LineDecomposition.Of(parameters[0], factors, counter, work),
                2 => PlaneDecomposition.Of(parameters, polynomials, boundary, counter, work),
                _ => new Partition(parameters, polynomials, [], [], []),
            };
        });
    }
}
