using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>A system as the parser yields it: expanded polynomials, with no definitions, denominators or 'for all' left.</summary>
/// <param name="Unknowns">As declared.</param>
/// <param name="Parameters">As declared.</param>
/// <param name="Radicals">
/// Hidden variables for positive square roots, innermost first. They span a field, and their equations r^2 - c are the last of
/// <paramref name="Equations"/>, in the same order.
/// </param>
/// <param name="Equations">Each is 0 at a solution. One may be the polynomial 0, or another constant.</param>
/// <param name="NonZero">None is 0 at a solution: the factors of != conditions and of every divisor. One may be a constant.</param>
/// <param name="Inequalities">They select among the real solutions.</param>
/// <param name="Characteristic">0, or the prime that an msolve file names.</param>
internal sealed record SystemDefinition(
    string[] Unknowns,
    string[] Parameters,
    string[] Radicals,
    Polynomial[] Equations,
    Polynomial[] NonZero,
    Inequality[] Inequalities,
    uint Characteristic)
{
    public Signature Signature => new(Unknowns, Parameters, Radicals, Array.ConvertAll(Inequalities, inequality => inequality.Strict));

    /// <summary>The member of the family at these values, which are in the order of <see cref="Parameters"/>.</summary>
    public SystemDefinition Substitute(IReadOnlyList<Rational> values, CancellationToken cancellation = default)
    {
        Signature.CheckValues(values);
        var point = Enumerable.Range(0, values.Count).ToDictionary(i => Parameters[i], i => values[i]);
        var budget = new Budget(long.MaxValue, cancellation);
        return this with
        {
            Parameters = [],
            Equations = Array.ConvertAll(Equations, equation => equation.Substitute(point, budget)),
            NonZero = Array.ConvertAll(NonZero, condition => condition.Substitute(point, budget)),
            Inequalities = Array.ConvertAll(Inequalities, item => item with { Left = item.Left.Substitute(point, budget) }),
        };
    }
}
