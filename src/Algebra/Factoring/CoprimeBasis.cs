using Rootsmith.Basics;
using Rootsmith.Interpolation;

namespace Rootsmith.Factoring;

/// <summary>Splits polynomials in any number of variables as far as GCDs can.</summary>
internal static class CoprimeBasis
{
    /// <summary>
    /// Square-free and pairwise coprime factors, each with its multiplicity in each polynomial. Up to constants, the polynomials are
    /// products of these: x^2 y - y and (x - 1)^2 give x y + y with (1, 0), and x - 1 with (1, 2).
    /// </summary>
    /// <param name="polynomials">None is zero.</param>
    /// <param name="splitters">The last this many only split the others. Their own factors are left out.</param>
    /// <param name="work">How the computation may run.</param>
    public static (Polynomial Factor, int[] Multiplicities)[] Of(Polynomial[] polynomials, int splitters, WorkContext work)
    {
        // Few variables are interpolated on lines along the first, so that one should have the highest degree.
        string[] variables = [.. polynomials.SelectMany(polynomial => polynomial.Variables).Distinct()
            .OrderByDescending(name => polynomials.Max(polynomial => polynomial.Degree(name)))];
        if (variables.Length == 0)
            return [];
        var evaluator = new LaneEvaluator(polynomials, variables);
        var interpolation = new FactorInterpolation(variables, Open, polynomials.Sum(polynomial => polynomial.TermCount))
        {
            Splitters = splitters,
        };
        return interpolation.Run(new SizeLimit(int.MaxValue), Polynomial.Hash(polynomials), work);

        LineSource Open(PrimeBatch first)
        {
            var restriction = new Restriction(polynomials.Length, 1, evaluator.At);
            return line =>
            {
                var coefficients = restriction.Numerators(line);
                return lane => Array.ConvertAll(coefficients, list => line.InLane(list, lane));
            };
        }
    }
}
