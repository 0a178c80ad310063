using Rootsmith.Exact;
using Rootsmith.Language;

namespace Rootsmith.Tests.Solving;

public class EvenUnknownTests
{
    [Theory]
    [InlineData("cos", "sin")]
    [InlineData("sin", "cos")]
    public void Four_angles_may_stand_in_one_function_only(string used, string other)
    {
        SolveResult result = PolynomialSystem.Parse($"""
            unknowns: a, b, c, d
            parameters: m
            h(n) := {used}(n*a) + {used}(n*b) + {used}(n*c) + {used}(n*d)
            h(1) = m; h(5) = 0; h(7) = 0; h(11) = 0
            {other}(a) > 0; {other}(b) > 0; {other}(c) > 0; {other}(d) > 0; {used}(a) > {used}(b) > {used}(c) > {used}(d) > 0
            """).Solve(2.6m);

        RealSolution point = Assert.Single(result.Real);
        Func<double, double> function = used == "cos" ? Math.Cos : Math.Sin;
        foreach (int n in new[] { 1, 5, 7, 11 })
            Assert.Equal(n == 1 ? 2.6 : 0, point.Unknowns.Sum(name => function(n * point.GetAngle(name).ToDouble())), 1e-13);
        Assert.True((point["cos(a)"] * point["cos(a)"]) + (point["sin(a)"] * point["sin(a)"]) == 1);
    }

    [Fact]
    public void A_square_of_zero_gives_one_solution_of_twice_the_multiplicity()
    {
        // x^2, y^2 and z^2 each take the values 0, 1, 2 and -3, so each unknown takes 7 values, of which 0 is double.
        var system = PolynomialSystem.Parse("unknowns: x, y, z\np(t) := t^2*(t^2 - 1)*(t^2 - 2)*(t^2 + 3)\np(x); p(y); p(z)");
        SolveResult result = system.Solve(new SolveOptions { Certainty = Certainty.Proved });
        Assert.Equal((343, 512, 125, Certainty.Proved), (result.Count, result.CountWithMultiplicity, result.Real.Count, result.Certainty));
        Assert.Equal((343, 512), (result.Complex.Count, result.Complex.Sum(point => point.Multiplicity)));
        Assert.Equal("x = 0, y = 0, z = 0 (multiplicity 8)", $"{result.Real[62]}");
        Assert.Equal(216, result.GetIsolated().Count);
        Assert.Equal(343, result.Representation.MinimalPolynomial.TotalDegree);

        AlgebraicNumber root = result.Real[0]["x"];
        Assert.Equal("-1.4142135623730950488016887242096980785696718753769480731766797379907324784621070389", root.ToString("F82", null));
        Assert.True(root * root * root == 2 * root && result.Real[1]["z"].TryGetRational(out Rational one) && one == -1);
    }

    [Theory]
    [InlineData("unknowns: x, y, z\np(t) := t^4*(t^2 - 1)*(t^2 - 2)\np(x); p(y); p(z); x + y >= z; x*y*z < 2*sqrt(2); y != 0")]
    [InlineData("unknowns: a, b, c\ncos(4a) = 1; cos(4b) = cos(a); cos(2c) = cos(b)^2; sin(a) + sin(b) >= sin(c)")]
    [InlineData("unknowns: x, y, z\nx^8 - x^2 = sqrt(-1)*(y^2 - 1); y^4 = y^2; z^4 = x^2 + y^2")]
    [InlineData("unknowns: x, y\nx^8 - 5*x^3 + y; y^8 - 3*y + x; sqrt(x + 2) + sqrt(y + 2) > 2.5")]
    public void The_lists_are_those_of_the_system_solved_as_it_is(string text)
    {
        var system = PolynomialSystem.Parse(text);
        SolveResult whole = new ExactSolver(new(system.Definition)) { Squares = null }.Solve([], default);
        SolveResult result = system.Solve();
        Assert.Equal($"{whole}", $"{result}");
        Assert.Equal(whole.Real.Select(point => $"{point}"), result.Real.Select(point => $"{point}"));
        Assert.Equal(whole.Complex.Select(point => $"{point}"), result.Complex.Select(point => $"{point}"));
    }

    [Fact]
    public void The_signs_of_sines_count_towards_the_limit_only_in_a_list()
    {
        // Each of the 15 angles is pi/3 or -pi/3.
        string Each(string statement) => string.Join('\n', Enumerable.Range(1, 15).Select(i => statement.Replace("#", $"q[{i}]")));
        string text = $"unknowns: q[1..15]\n{Each("cos(#) = 0.5")}\n";

        SolveResult result = PolynomialSystem.Parse(text + Each("sin(#) > 0")).Solve();
        Assert.Equal(1 << 15, result.Count);
        Assert.Equal(Math.PI / 3, Assert.Single(result.Real).GetAngle("q[15]").ToDouble(), 1e-15);
        Assert.Equal("ROOT070", Assert.Throws<LimitExceededException>(() => result.Complex).Id);
        Assert.Equal("ROOT070", Assert.Throws<LimitExceededException>(() => PolynomialSystem.Parse(text).Solve()).Id);
    }
}
