using Rootsmith.Interpolation;
using Rootsmith.Planning;
using Rootsmith.Polynomials;

namespace Rootsmith.ClosedForms;

/// <summary>The scalings and changes of sign that map solutions to solutions. Every formula for the solutions respects them.</summary>
internal static class Symmetries
{
    /// <summary>
    /// A basis of the gradings under which every equation is homogeneous. Their weights belong to the parameters, and their degrees to
    /// the ideal's variables. For x^2 = a, one has the weight 2 and the degree 1: multiplying a by c^2 multiplies x by c.
    /// </summary>
    public static Grading[] Of(Ideal ideal, CancellationToken cancellation)
    {
        int parameters = ideal.Parameters.Length, variables = ideal.Variables.Length;
        List<Grading> integral = Units(isParity: false), parities = Units(isParity: true);
        foreach (Polynomial equation in ideal.Equations)
        {
            Term[] terms = equation.TermsIn([.. ideal.Parameters, .. ideal.Variables]);
            foreach (var (exponents, _) in terms.Skip(1))
            {
                cancellation.ThrowIfCancellationRequested();
                var difference = exponents.Select((e, i) => (Index: i, Step: e - terms[0].Exponents[i])).Where(d => d.Step != 0).ToList();
                Grading.Eliminate(integral, Mismatch);
                Grading.Eliminate(parities, Mismatch);

                long Mismatch(Grading grading) =>
                    difference.Sum(d => d.Step * (d.Index < parameters ? grading.Weights[d.Index] : grading.Degrees[d.Index - parameters]));
            }
        }

        return [.. integral.Concat(parities).Where(grading => Array.Exists(grading.Weights, weight => weight != 0))];

        List<Grading> Units(bool isParity) => [.. Enumerable.Range(0, parameters + variables)
            .Select(i => new Grading(Unit(i, parameters), Unit(i - parameters, variables), isParity))];
    }

    private static long[] Unit(int index, int length) => [.. Enumerable.Range(0, length).Select(i => i == index ? 1L : 0)];
}
