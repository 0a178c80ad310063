using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Regions;

namespace Rootsmith.Optima;

/// <summary>The range of one parameter among three or more. The others count as unknowns, which need only have some real values.</summary>
internal static class ParameterRanges
{
    // The critical points that the search for a real point may have, by Bézout's bound. This many take a few seconds.
    private const double MaxCriticalPoints = 3000;

    /// <summary>The closure of the values at which there is a real solution; null if finding it is past the limits.</summary>
    public static (AlgebraicNumber? From, AlgebraicNumber? To)[]? Of(SystemDefinition system, string parameter, WorkContext work)
    {
        // A wall of a condition is a determinant in its coefficients, of about half as many rows. Each range adds to its degree.
        double degree = system.Equations.Concat(system.NonZero).Concat(system.Inequalities.Select(side => side.Left))
                .Sum(polynomial => Math.Max(polynomial.TotalDegree, 0))
            + system.Conditions.Sum(condition =>
                (1 + (condition.Coefficients.Length / 2)) * condition.Coefficients.Max(c => c.TotalDegree) << condition.Ranges.Length);
        string[] others = [.. system.Parameters.Where(name => name != parameter)];
        if (Math.Pow(degree + 2, others.Length + system.Signature.Declared.Length) > MaxCriticalPoints)
            return null;
        try
        {
            SystemDefinition projected = system with
            {
                Unknowns = [.. system.Unknowns, .. others],
                HiddenCount = system.HiddenCount + others.Length,
                Parameters = [parameter],
            };
            return FeasibleRegions.Find(projected, CandidateBoundary.MaxDegreeOnLine, work, onlyGaps: true).Ranges[0];
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
