using Rootsmith.Bases;
using Rootsmith.Exact;
using Rootsmith.Language;

namespace Rootsmith.Tests.Solving;

public class IsolatedSolutionTests
{
    [Theory]
    [InlineData("x, y", "(x - y)*(x^2 + y^2 - 13)\n(x - y)*(x*y - 6)", 4, "-3 -2; -2 -3; 2 3; 3 2")]
    [InlineData("x, y", "x*(x + 2*y - 7)\nx*(x*y - 3)\nx > 2", 2, "6 0.5")]
    [InlineData("x, y", "x*(x + 2*y - 7)\nx*(x*y - 3)\nx != 1", 1, "6 0.5")]
    [InlineData("x, y", "x*(x^2 + 1)\nx*(y - x)", 2, "")]
    [InlineData("x, y", "x*(x^2 - 2)\nx*(y - sqrt(2)*x)", 2, "-1.4142 -2; 1.4142 2")]

    // A point of the second factors that lies on the line is not isolated, and a double one is not simple.
    [InlineData("x, y", "x*(x^2 - x)\nx*(y - 1)", 1, "1 1")]
    [InlineData("x, y", "x*(x - 1)^2*(x - 2)\nx*y", 1, "2 0")]
    [InlineData("x, y", "(x - 1)^2*(x - 2)\ny", 1, "2 0")]
    [InlineData("x, y", "x^2 = 1\ny", 2, "-1 0; 1 0")]

    // Too few equations, too many, and some that are linear.
    [InlineData("x, y", "x*y = 1", 0, "")]
    [InlineData("x, y", "x*(x^2 - 1)\nx*(y^2 - 1)\nx*(x*y - 1)", 2, "-1 -1; 1 1")]
    [InlineData("x, y", "x*(x - 1)*(y - 2)\nx*(x - 1)*(x - 3)\nx*(y - 2)*(y - 5)\nx*(x - y + 1)*(x + y - 6)", 2, "1 2; 1 5")]
    [InlineData("x, y, z", "z = x + y\nx*(z - 3)\nx*(y - 1)\n2*z = 2*x + 2*y", 1, "2 1 3")]

    // A sphere, a curve and a point.
    [InlineData("x, y, z", "s := x^2 + y^2 + z^2 - 1\np := y - x^2\nq := z - x^3\ns*p*(x - 2)\ns*q*(y - 3)\ns*p*q*(z - 5)", 1, "2 3 5")]

    // The cyclic 4-roots lie on two curves.
    [InlineData("a, b, c, d", "a + b + c + d\na*b + b*c + c*d + d*a\na*b*c + b*c*d + c*d*a + d*a*b\na*b*c*d = 1", 0, "")]
    public void The_simple_isolated_solutions_are_listed(string unknowns, string statements, int count, string real)
    {
        var system = PolynomialSystem.Parse($"unknowns: {unknowns}\n{statements}");
        foreach (SolveResult isolated in new[] { system.Solve().GetIsolated(), OffTheSingularLocus(system.Definition) })
        {
            Assert.Equal((count, count), (isolated.Count, isolated.CountWithMultiplicity));
            Assert.Equal(real, string.Join("; ", isolated.Real.Select(point => string.Join(
                " ", point.Unknowns.Select(name => FormattableString.Invariant($"{Math.Round(point[name].ToDouble(), 4)}"))))));
        }

        // The way of large systems.
        static SolveResult OffTheSingularLocus(SystemDefinition system)
        {
            var jacobian = system.Equations.SkipLast(system.Radicals.Length).Select(f => Array.ConvertAll(system.Unknowns, f.Derivative));
            system = system with { NonZero = [.. system.NonZero, SingularLocus.Equation(system, jacobian, default)] };
            return new ExactSolver(new(system)).Solve([], default);
        }
    }

    [Theory]
    [InlineData("0.5", "0.4")]
    [InlineData("0.4318123498712345", "0.4318987612345671")]
    public void An_arm_with_a_straight_wrist_has_six_isolated_postures(string upper, string lower)
    {
        // Four postures of the first three joints reach the point. The wrist turns freely in one, and has two ways in each of the others.
        string arm = $"""
            unknowns: q[1..6]
            R(t) := [cos(t), -sin(t), 0, 0; sin(t), cos(t), 0, 0; 0, 0, 1, 0; 0, 0, 0, 1]
            L(t, d, a, w) := R(t)*[1, 0, 0, a; 0, cos(w), -sin(w), 0; 0, sin(w), cos(w), d; 0, 0, 0, 1]
            A := L(q[1], 0, 0, pi/2)*L(q[2], 0, {upper}, 0)*L(q[3], 0.1, 0.05, -pi/2)
            A*L(q[4], {lower}, 0, pi/2)*L(q[5], 0, 0, -pi/2)*R(q[6]) = [eye(3), [{upper} + 0.05; -0.1; {lower}]; 0, 0, 0, 1]
            """;
        SolveResult isolated = PolynomialSystem.Parse(arm).Solve().GetIsolated();
        SolveResult bent = PolynomialSystem.Parse($"{arm}\nsin(q[5]) != 0").Solve();
        Assert.Equal((6, 6), (isolated.Count, isolated.Real.Count));
        Assert.Equal(bent.Real.Select(point => $"{point}"), isolated.Real.Select(point => $"{point}"));
    }

    [Fact]
    public void Special_values_of_a_family_have_them_too()
    {
        // At a = 0 the line x = 0 appears beside the one solution.
        SolveResult result = PolynomialSystem.Parse("unknowns: x, y\nparameters: a\nx*(x - 1)\na*(x - 1) + x*y").Solve(0);
        SolveResult isolated = result.GetIsolated(new SolveOptions { Certainty = Certainty.Proved });
        Assert.Equal((1, "x = 1, y = 0", Certainty.Proved), (result.Dimension, $"{isolated.Real.Single()}", isolated.Certainty));
    }

    [Fact]
    public void An_infinite_result_says_what_it_leaves_out()
    {
        SolveResult plain = PolynomialSystem.Parse("unknowns: x, y\nx = y").Solve();
        SolveResult empty = PolynomialSystem.Parse("unknowns: x, y\nx = y\nx > 1\ny < 0").Solve();
        Assert.Equal("infinitely many solutions, of dimension 1", plain.ToString());
        Assert.Equal("infinitely many solutions, of dimension 1; the inequalities were not applied", empty.ToString());
        Assert.Contains("GetIsolated", Assert.Throws<InvalidOperationException>(() => plain.Real).Message);
        Assert.Contains("inequalities were not applied", Assert.Throws<InvalidOperationException>(() => empty.Real).Message);
    }
}
