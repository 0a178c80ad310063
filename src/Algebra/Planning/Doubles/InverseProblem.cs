using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>
/// A family that asks where a fixed map takes a given value: each equation reads fᵢ(x) = uᵢ, with only unknowns in fᵢ and only parameters
/// in the target uᵢ. Some pairs of unknowns lie on the unit circle. A polynomial T(x, u) for which T(x, f(x)) is zero on those circles is
/// zero at every solution of every member, however special its values are.
/// </summary>
internal sealed class InverseProblem
{
    private readonly string[] _unknowns;
    private readonly Polynomial[] _images, _numerators, _denominators;

    private InverseProblem(string[] unknowns, List<int[]> groups, List<(Polynomial Map, Polynomial Above, Polynomial Below)> sides)
    {
        (_unknowns, Groups) = (unknowns, [.. groups]);
        _images = [.. unknowns.Select(Polynomial.Variable), .. sides.Select(side => side.Map)];
        _numerators = [.. unknowns.Select(Polynomial.Variable), .. sides.Select(side => side.Above)];
        _denominators = [.. unknowns.Select(_ => Polynomial.One), .. sides.Select(side => side.Below)];
    }

    /// <summary>The unknowns by index: each pair on a circle together, and each other one alone.</summary>
    public int[][] Groups { get; }

    /// <summary>
    /// The symbols are the unknowns and then the targets. This is each in terms of the unknowns. A monomial is a list of symbols.
    /// </summary>
    public IReadOnlyList<Polynomial> Images => _images;

    public string[] Unknowns => _unknowns;

    /// <summary>The denominators of the targets. The form holds only where none is zero.</summary>
    public IEnumerable<Polynomial> Denominators => _denominators.Where(below => !below.IsConstant).Distinct();

    /// <summary>Null if the equations do not have this form.</summary>
    public static InverseProblem? Of(SystemDefinition system, Polynomial[] equations)
    {
        string[] unknowns = system.Unknowns;
        List<int[]> groups = [];
        List<(Polynomial, Polynomial, Polynomial)> sides = [];
        foreach (Polynomial equation in equations)
        {
            int[] pair = [.. equation.Variables.Select(name => Array.IndexOf(unknowns, name)).OrderBy(i => i)];
            if (pair is [>= 0, _] && Monic(equation) == Circle(unknowns, pair) && !groups.Any(group => group.Intersect(pair).Any()))
                groups.Add(pair);
            else if (Separate(equation, system) is { } side)
                sides.Add(side);
            else
                return null;
        }

        groups.AddRange([.. Enumerable.Range(0, unknowns.Length).Except(groups.SelectMany(pair => pair)).Select(i => new[] { i })]);
        return new InverseProblem(unknowns, groups, sides);
    }

    public Polynomial Circle(int[] pair) => Circle(_unknowns, pair);

    /// <summary>
    /// The combination T of these monomials that is zero at every solution, in the unknowns and parameters and with integer coefficients.
    /// The arithmetic is exact. Null unless there is just one.
    /// </summary>
    public Polynomial? Identity(int[][] monomials, WorkMeter meter)
    {
        var syzygies = new Syzygies(Array.ConvertAll(monomials, monomial => OnCircles(Product(_images, monomial))), meter);
        for (int i = 0; i < monomials.Length; i++)
            syzygies.Add(i, Polynomial.One);
        if (syzygies.Found is not [var weights])
            return null;

        Polynomial[] terms = [.. monomials.Select((monomial, i) => weights[i] * Product(_numerators, monomial))];
        foreach (Polynomial below in Denominators)
        {
            int[] powers = Array.ConvertAll(monomials, monomial => monomial.Count(symbol => _denominators[symbol] == below));
            terms = [.. terms.Select((term, i) => term * below.Pow(powers.Max() - powers[i]))];
        }

        Polynomial sum = Polynomial.Sum(terms);
        return sum.IsZero ? null : Monic(sum) * Monic(sum).CommonDenominator();
    }

    private static Polynomial Circle(string[] unknowns, int[] pair) =>
        Polynomial.Variable(unknowns[pair[0]]).Pow(2) + Polynomial.Variable(unknowns[pair[1]]).Pow(2) - 1;

    private static Polynomial Monic(Polynomial polynomial) => polynomial / polynomial.Terms[0].Coefficient;

    private static Polynomial Product(Polynomial[] factors, int[] monomial) =>
        monomial.Aggregate(Polynomial.One, (product, symbol) => product * factors[symbol]);

    /// <summary>The equation as Below · Map = Above, where Below is monic.</summary>
    private static (Polynomial Map, Polynomial Above, Polynomial Below)? Separate(Polynomial equation, SystemDefinition system)
    {
        Polynomial above = Polynomial.Zero;
        Polynomial? below = null;
        List<Term> map = [];
        var (exponents, coefficients) = ParametricPolynomial.From(equation, system.Unknowns, system.Parameters);
        for (int i = 0; i < exponents.Length; i++)
        {
            var coefficient = Polynomial.FromTerms(system.Parameters, coefficients[i]);
            if (exponents[i].Sum() == 0)
                above = -coefficient;
            else if ((below ??= Monic(coefficient)) == Monic(coefficient))
                map.Add(new Term(exponents[i], coefficient.Terms[0].Coefficient));
            else
                return null;
        }

        return below is null ? null : (Polynomial.FromTerms(system.Unknowns, map), above, below);
    }

    /// <summary>Replaces each s² by 1 - c², which leaves 0 just if the polynomial is zero on the circles.</summary>
    private Polynomial OnCircles(Polynomial polynomial)
    {
        foreach (int[] pair in Groups.Where(group => group.Length == 2 && polynomial.Degree(_unknowns[group[1]]) > 1))
        {
            Polynomial sine = _images[pair[1]], square = 1 - _images[pair[0]].Pow(2);
            polynomial = Polynomial.Sum(
                [.. polynomial.Coefficients(_unknowns[pair[1]]).Select((factor, k) => factor * square.Pow(k / 2) * sine.Pow(k % 2))]);
        }

        return polynomial;
    }
}
