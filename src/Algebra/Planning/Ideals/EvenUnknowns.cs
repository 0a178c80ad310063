using Rootsmith.Language;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>
/// The unknowns that the equations hold only in even powers, such as the sine of an angle that stands only in cosines. Each doubles the
/// number of solutions. So the system is solved for their squares, and their signs are chosen afterwards.
/// </summary>
/// <param name="Positions">Their places among the unknowns, ascending.</param>
/// <param name="Squared">The system in which their names stand for their squares: x^4 + y^2 = 1 has become x^2 + y = 1.</param>
/// <param name="Signed">The inequalities that depend on their signs. <paramref name="Squared"/> lacks these.</param>
internal sealed record EvenUnknowns(int[] Positions, SystemDefinition Squared, Inequality[] Signed)
{
    // One such unknown saves too little. With more than this many, the number of solutions might not fit in an int.
    private const int Fewest = 2, Most = 16;

    /// <summary>Null if the system has too few of them, or too many.</summary>
    public static EvenUnknowns? Of(SystemDefinition system)
    {
        IEnumerable<Polynomial> mustBeEven =
            system.Equations.Concat(system.WithoutPowers ?? []).Concat(system.Conditions.SelectMany(condition => condition.Coefficients));

        // If x has only odd powers in q, then q != 0 says the same as x q != 0, where they are even.
        HashSet<string> even = [.. system.Unknowns];
        even.ExceptWith(mustBeEven.SelectMany(polynomial => WithParity(polynomial, 1)));
        even.ExceptWith(system.NonZero.SelectMany(polynomial => WithParity(polynomial, 1).Intersect(WithParity(polynomial, 0))));
        if (even.Count is < Fewest or > Most || system.HasObjective || system.Signature.HasRanges)
            return null;

        ILookup<bool, Inequality> bySign = system.Inequalities.ToLookup(inequality => even.Overlaps(WithParity(inequality.Left, 1)));
        SystemDefinition squared = (system with { Inequalities = [.. bySign[false]] }).Map(Halve) with
        {
            SquaredCount = system.Signature.Declared.Count(unknown => even.Contains(unknown.Name)),
        };
        int[] positions = [.. Enumerable.Range(0, system.Unknowns.Length).Where(i => even.Contains(system.Unknowns[i]))];
        return new(positions, squared, [.. bySign[true]]);

        Polynomial Halve(Polynomial polynomial) => Polynomial.FromTerms(polynomial.Variables, polynomial.Terms.Select(term => term with
        {
            Exponents = [.. term.Exponents.Select((power, i) => even.Contains(polynomial.Variables[i]) ? (power + 1) / 2 : power)],
        }));
    }

    /// <summary>The variables that have an even power (0) or an odd power (1) in some term.</summary>
    public static IEnumerable<string> WithParity(Polynomial polynomial, int parity) =>
        polynomial.Variables.Where((_, i) => polynomial.Terms.Any(term => term.Exponents[i] % 2 == parity));
}
