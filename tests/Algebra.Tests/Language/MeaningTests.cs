using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

public class MeaningTests
{
    [Theory]
    [InlineData("1/x^2 + 1/x^3 = 1", "-x^3 + x + 1", "x")]
    [InlineData("1/(x - 1) + y/(2 - 2x)", "1 - y/2", "x - 1")]
    [InlineData("(x - 1)/(x - 1) = y", "1 - y", "x - 1")]
    [InlineData("0/(x*(y + 1)^2) = y", "-y", "x, y + 1")]
    [InlineData("1/(1 + 1/x) = y", "x - x*y - y", "x + 1, x")]
    [InlineData("x^-1 = a/(x*y + x)", "y + 1 - a", "x, y + 1")]
    [InlineData("f(t) := t/t; f(y) = x; 3x(a - y)^2 ≠ 0", "1 - x", "x, a - y, y")]
    [InlineData("x; y != y", "x", "0")]
    [InlineData("for all: s; x/(s + y) = 0", "x", "")]
    [InlineData("for all: s; x/(a*s + a - 1) = 0", "x", "2a^2 - 2a + 1")]
    [InlineData("for all: s; x/(y*s + x) = 0; y != 0", "x", "y")]
    public void Denominators_are_cleared_and_remembered(string text, string equation, string nonZero)
    {
        var system = Parse(text);
        Assert.Equal([Polynomial.Parse(equation)], system.Equations);
        Assert.Equal(nonZero.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Polynomial.Parse), system.NonZero);
    }

    [Fact]
    public void Inequalities_keep_their_meaning()
    {
        Inequality[] expected =
        [
            new(Polynomial.Parse("(1 - x)*x"), true),
            new(Polynomial.Parse("-y"), false),
            new(Polynomial.Parse("x"), true),
            new(Polynomial.Parse("a - x"), false),
            new(Polynomial.Parse("y*(1 - x)"), true),
        ];
        Assert.Equal(expected, Parse("1/x > 1; y/(x - 1)^2 ≤ 0; 0 < x <= a; y/(1 - x)^3 > 0").Inequalities);
    }

    [Fact]
    public void Coefficients_are_matched_for_all()
    {
        var system = Parse("for all: s, t\ng(s) := s^2 + x*s + y\ng(s)*g(-s) = s^4 + 1 + (a - x)*t");
        Assert.Equal(["y^2 - 1", "-a + x", "-x^2 + 2*y"], system.Equations.Select(equation => equation.ToString()));
    }

    [Fact]
    public void A_recurrence_is_not_unfolded_into_a_tree()
    {
        var steps = Enumerable.Range(2, 99).Select(n => $"T{n}(t) := 2t T{n - 1}(t) - T{n - 2}(t)\n");
        var chebyshev = Parse($"T0(t) := 1; T1(t) := t\n{string.Concat(steps)}T100(x)").Equations[0];
        Assert.Equal(new Rational(-1, 2), chebyshev.Evaluate(("x", 0.5)));
    }

    [Fact]
    public void Values_replace_the_parameters_everywhere()
    {
        var family = Parse("a*x = 1/(a - 2); y > a");
        var member = family.Substitute([2]);
        Assert.Empty(member.Parameters);
        Assert.Equal([-1], member.Equations);
        Assert.Equal([0], member.NonZero);
        Assert.Equal(Polynomial.Parse("y - 2"), member.Inequalities[0].Left);
        Assert.Equal(ErrorIds.ParameterValues, Assert.Throws<InvalidInputException>(() => family.Substitute([])).Id);
        Assert.Throws<LimitExceededException>(() => Parse("x = a^10000").Substitute([Rational.Parse("1e1000")]));
    }

    [Theory]
    [InlineData("sqrt(4) + sqrt(0) + Sqrt[9/4]", "7/2")]
    [InlineData("sqrt(2)*sqrt(3)", "√(6)")]
    [InlineData("sqrt(6)*sqrt(10)/sqrt(15)", "2")]
    [InlineData("sqrt(3 + 2*sqrt(2))", "1 + sqrt(2)")]
    [InlineData("sqrt(3 - 2*sqrt(2))", "sqrt(2) - 1")]
    [InlineData("sqrt(5 - 2*sqrt(6))", "sqrt(3) - sqrt(2)")]
    [InlineData("sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2))", "sqrt(8)/2")]
    [InlineData("1/(sqrt(2) + sqrt(3))^2", "5 - sqrt(24)")]
    [InlineData("sqrt((665857/470832 - sqrt(2))^2)", "665857/470832 - sqrt(2)")]
    public void Dependent_roots_are_written_in_the_tower(string left, string right)
    {
        Assert.Equal([0], Parse($"{left} = {right}").Equations);
        Assert.Equal([0], Parse($"{right} = {left}").Equations);
    }

    [Fact]
    public void The_equations_of_the_roots_come_last_and_innermost_first()
    {
        var system = Parse("x = sqrt(1 + sqrt(2)); y = sqrt(8) + sqrt(5)^2");
        Polynomial inner = Polynomial.Variable(system.Radicals[0]), outer = Polynomial.Variable(system.Radicals[1]);
        Polynomial x = Polynomial.Variable("x"), y = Polynomial.Variable("y");
        Assert.Equal([x - outer, y - 2 * inner - 5, inner * inner - 2, outer * outer - inner - 1], system.Equations);
    }

    [Fact]
    public void The_root_of_a_square_in_a_nested_tower_is_its_absolute_value()
    {
        var random = new Random(5);
        for (var i = 0; i < 60; i++)
        {
            int[] c = [.. Enumerable.Range(0, 5).Select(_ => random.Next(-4, 5))];
            var value = c[0] + c[1] * Math.Sqrt(2) + c[2] * Math.Sqrt(3) + (c[3] + c[4] * Math.Sqrt(3)) * Math.Sqrt(1 + Math.Sqrt(2));
            var element = $"{c[0]} + {c[1]}sqrt(2) + {c[2]}sqrt(3) + ({c[3]} + {c[4]}sqrt(3))sqrt(1 + sqrt(2))";
            Assert.Equal([0], Parse($"v := {element}; sqrt(v^2) = {Math.Sign(value)}v").Equations);
        }
    }

    private static SystemDefinition Parse(string statements) => SystemParser.Parse("unknowns: x, y\nparameters: a\n" + statements);
}
