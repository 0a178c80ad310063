using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;

namespace Rootsmith.Bases;

/// <summary>
/// The solutions at which the Jacobian matrix J has a kernel, found without a determinant. They are the solutions at which J v = 0 has
/// a solution v that is not zero, so eliminating v gives their equations. Those depend on the size of that set, not on the size of J.
/// </summary>
internal static class SingularLocus
{
    /// <summary>
    /// A random combination of those equations. It vanishes at every such solution, and at another with a chance of one in 2^64.
    /// </summary>
    /// <param name="system">It has no parameters.</param>
    /// <param name="jacobian">The rows of J.</param>
    /// <param name="work">How to run.</param>
    public static Polynomial Equation(SystemDefinition system, IEnumerable<Polynomial[]> jacobian, WorkContext work)
    {
        var random = new SplitMix(new Ideal(system, work.Cancellation).Seed);

        // No declared name has a '#'. Setting a random form in v to 1 rules out v = 0, and a multiple of almost any other v meets it.
        string[] kernel = Array.ConvertAll(system.Unknowns, name => $"#d {name}");
        Polynomial[] v = Array.ConvertAll(kernel, Polynomial.Variable);
        IEnumerable<Polynomial> products = jacobian.Select(row => Polynomial.Sum([.. row.Select((entry, i) => entry * v[i])]));
        SystemDefinition extended = system with
        {
            Unknowns = [.. system.Unknowns, .. kernel],
            Equations = [.. products, Combine(v, ref random) - 1, .. system.Equations],
            WithoutPowers = null,
        };

        ExactBasis basis = Replanning.Run(new Ideal(extended, work.Cancellation), ideal =>
            new ModularBasis(ideal, 0, new WorkMeter(work)).Find(BasisOrder.Extend(TermOrder.Grevlex(system.Unknowns.Length), ideal)));
        return Combine(basis.Elements.Select(element => basis.Monic(element, work) * element.Coefficients[0]), ref random);
    }

    private static Polynomial Combine(IEnumerable<Polynomial> polynomials, ref SplitMix random)
    {
        List<Polynomial> multiples = [];
        foreach (Polynomial polynomial in polynomials)
            multiples.Add(polynomial * (BigInteger)random.Next());
        return Polynomial.Sum(multiples);
    }
}
