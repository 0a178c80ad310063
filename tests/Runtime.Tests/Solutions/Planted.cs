using Rootsmith.Language;
using Rootsmith.Lifting;
using Rootsmith.Plans;
using Rootsmith.Solutions;
using Rootsmith.Univariate;

namespace Rootsmith.Tests.Solutions;

/// <summary>Representations made by hand, from a polynomial in t and the coordinates as polynomials in t.</summary>
internal static class Planted
{
    public static SolutionSet Set(string minimal, params string[] coordinates) => Set(Polynomial.Parse(minimal), coordinates);

    public static SolutionSet Set(Polynomial minimal, params string[] coordinates) =>
        new(Rur(minimal, coordinates), System(coordinates.Length));

    public static AlgebraicNumber[] Roots(string minimal) => Roots(Polynomial.Parse(minimal));

    public static AlgebraicNumber[] Roots(Polynomial minimal) => [.. Set(minimal, "t").FindReal(default).Select(solution => solution[0])];

    public static Signature System(int unknowns, int radicals = 0, params bool[] strict) => new(
        [.. "xyzw"[..unknowns].Select(name => name.ToString())],
        [],
        [.. Enumerable.Range(0, radicals).Select(i => $"r{i}")],
        strict);

    public static IntegerRur Rur(Polynomial minimal, string[] coordinates, string? multiplicity = null)
    {
        var f = new IntegerPolynomial(Scaled(minimal).Numerators).PrimitivePart();
        return new(f, Array.ConvertAll(coordinates, Coordinate), multiplicity is null ? null : Coordinate(multiplicity), [1]);

        ScaledVector Coordinate(string text)
        {
            var (numerators, denominator) = Scaled(Polynomial.Parse(text));
            var product = f.Derivative().Multiply(numerators);
            return new(text == "t" ? product - (f * f.Degree) : product, denominator);
        }
    }

    public static Polynomial WithRoots(IEnumerable<Rational> roots) =>
        roots.Aggregate(Polynomial.One, (product, root) => product * (Polynomial.Variable("t") - root));

    private static ScaledVector Scaled(Polynomial polynomial)
    {
        var coefficients = polynomial.Coefficients("t").Select(c => c.ConstantTerm).ToArray();
        var denominator = Rational.CommonDenominator(coefficients);
        return new(Array.ConvertAll(coefficients, c => (c * denominator).Numerator), denominator);
    }
}
