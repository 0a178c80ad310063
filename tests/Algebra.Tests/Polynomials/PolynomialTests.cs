using Rootsmith.Polynomials;

namespace Rootsmith.Tests.Polynomials;

public class PolynomialTests
{
    private static readonly Polynomial X = Polynomial.Variable("x");
    private static readonly Polynomial Y = Polynomial.Variable("y");

    [Fact]
    public void Printing_is_expanded_with_the_highest_degree_first()
    {
        Assert.Equal("-3/4*x^2*y + 1", (1 - 3 * Y * X.Pow(2) / 4).ToString());
        Assert.Equal("x^2 - 2*x*y + y^2 - 1", ((X - Y).Pow(2) - 1).ToString());
        Assert.Equal("x2 + x10", Polynomial.Parse("x10 + x2").ToString());
        Assert.Equal("0", (X - X).ToString());
        Assert.Equal("y*x + x^3", (X.Pow(3) + X * Y).ToString(["y", "x"], (a, b) => a.AsSpan().SequenceCompareTo(b)));
    }

    [Fact]
    public void Equality_ignores_the_order_of_variables_and_unused_ones()
    {
        var built = Polynomial.FromTerms(["z", "y", "x"], [new([0, 1, 2], 1), new([1, 0, 0], 5), new([0, 1, 2], 2), new([1, 0, 0], -5)]);
        Assert.Equal(3 * X * X * Y, built);
        Assert.Equal((3 * X * X * Y).GetHashCode(), built.GetHashCode());
        Assert.Equal(["x", "y"], built.Variables);
        Assert.Equal([1, 0, 2], Assert.Single(built.TermsIn(["y", "w", "x"])).Exponents);
        Assert.NotEqual(X, Y);
    }

    [Fact]
    public void Degrees_coefficients_and_derivatives_follow_one_variable()
    {
        var p = X.Pow(3) * Y + 2 * X + Y.Pow(2);
        Assert.Equal((3, 2, 0, 4, -1), (p.Degree("x"), p.Degree("y"), p.Degree("z"), p.TotalDegree, Polynomial.Zero.Degree("x")));
        Assert.Equal([Y * Y, 2, 0, Y], p.Coefficients("x"));
        Assert.Equal(3 * X * X * Y + 2, p.Derivative("x"));
        Assert.Throws<ArgumentException>(() => p.Evaluate(("x", 1)));
    }

    [Fact]
    public void Operations_commute_with_evaluation()
    {
        var random = new Random(3);
        for (var i = 0; i < 200; i++)
        {
            Polynomial f = RandomPolynomial(random, ["x", "z"], 5), g = RandomPolynomial(random, ["z", "y", "x"], 6);
            var point = new Dictionary<string, Rational> { ["x"] = new(random.Next(99), 7), ["y"] = -random.Next(99), ["z"] = new(5, 3) };
            Rational a = f.Evaluate(point), b = g.Evaluate(point);
            Assert.Equal(a * b - a, (f * g - f).Evaluate(point));
            Assert.Equal(f * f * f * f, f.Pow(4));
            Assert.Equal(f.Evaluate(("x", b), ("z", point["z"])), f.Substitute("x", g).Evaluate(point));
            Assert.Equal(g, Polynomial.Parse(g.ToString()));
        }
    }

    [Fact]
    public void Terms_are_sorted_when_exponents_do_not_fit_one_key()
    {
        var terms = RandomPolynomial(new(4), [.. Enumerable.Range(0, 50).Select(i => $"v{i}")], 2).Pow(3) * (X + Y + 1).Pow(5);
        Assert.Equal(terms.Terms.Order(ExponentComparer.Instance), terms.Terms);
        Assert.Equal(4 * 21, terms.TermCount);
    }

    private static Polynomial RandomPolynomial(Random random, string[] variables, int terms) => Polynomial.FromTerms(
        variables,
        Enumerable.Range(0, terms).Select(_ =>
            new Term([.. variables.Select(_ => random.Next(3))], new(2 * random.Next(-5, 5) + 1, random.Next(1, 5)))));
}
