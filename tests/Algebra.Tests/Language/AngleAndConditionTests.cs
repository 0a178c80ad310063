using Rootsmith.Language;
using Rootsmith.Plans;

namespace Rootsmith.Tests.Language;

public class AngleAndConditionTests
{
    [Fact]
    public void A_combination_of_angles_has_the_value_of_the_library_functions()
    {
        // The points (3, 4)/5 and (-5, 12)/13 lie on the unit circle.
        var point = new Dictionary<string, Rational>
        {
            ["cos(a)"] = new(3, 5),
            ["sin(a)"] = new(4, 5),
            ["cos(b)"] = new(-5, 13),
            ["sin(b)"] = new(12, 13),
            ["sqrt(2)"] = Math.Sqrt(2),
            ["sqrt(3)"] = Math.Sqrt(3),
        };
        var random = new Random(3);
        for (var i = 0; i < 100; i++)
        {
            int m = random.Next(-6, 7), n = random.Next(-6, 7), k = random.Next(-30, 31);
            var system = SystemParser.Parse($"unknowns: a, b\nt := {m}a + {n}b + {k}*pi/12\ncos(t)\nSin[t]");
            var angle = m * Math.Atan2(4, 3) + n * Math.Atan2(12, -5) + k * Math.PI / 12;
            Assert.Equal(Math.Cos(angle), system.Equations[0].Evaluate(point).ToDouble(), 1e-12);
            Assert.Equal(Math.Sin(angle), system.Equations[1].Evaluate(point).ToDouble(), 1e-12);
        }
    }

    [Theory]
    [InlineData("a + cos(a) = 1", 3, "outside")]
    [InlineData("cos(a) = x\n0 < a", 4, "'sin(a) > 0'")]
    [InlineData("sqrt(a) = x\ncos(a) = x", 4, "outside")]
    [InlineData("cos(a) = x/a", 3, "outside")]
    [InlineData("cos(p) = x", 3, "h = tan(p/2)")]
    [InlineData("cos(a/2) = x", 3, "2*h")]
    [InlineData("cos(a*x) = x", 3, "whole multiples")]
    [InlineData("cos(a + 1) = x", 3, "pi/12")]
    [InlineData("cos(pi/7) = x", 3, "pi/12")]
    [InlineData("cos(cos(a)) = x", 3, "not one of the unknowns")]
    [InlineData("x = pi", 3, "write a decimal")]
    [InlineData("sin^2(a) = x", 3, "sin(a)^2")]
    [InlineData("x > sqrt(-1)", 3, "real values")]
    [InlineData("hurwitz(x^2 + 1)", 3, "'for all: s'")]
    [InlineData("for all: s; hurwitz(1/(s + x))", 3, "not a quotient")]
    [InlineData("for all: s, t; s*t > x", 3, "one 'for all' variable")]
    [InlineData("for all: s; 2*hurwitz(s + x)", 3, "statement of its own")]
    public void A_refusal_gives_the_repair(string text, int line, string advice)
    {
        var error = Assert.Single(
            Assert.Throws<InvalidInputException>(() => SystemParser.Parse("unknowns: a, x\nparameters: p\n" + text)).Errors);
        Assert.Equal(line, error.Line);
        Assert.Contains(advice, error.Reason);
    }

    [Fact]
    public void The_users_names_hide_the_built_in_ones()
    {
        var system = SystemParser.Parse(
            "unknowns: x, det, pi, sqrt\nsin(u) := u^2; trace := 3; Eq(u, w) := u*w\nsin(x) + det(x + 1) + Eq(pi, trace) + sqrt*√(4)");
        Assert.Equal("det*x + x^2 + det + 3*pi + 2*sqrt", Assert.Single(system.Equations).ToString());
    }

    [Theory]
    [InlineData("sqrt(-4)^2", "-4")]
    [InlineData("sqrt(-2)*sqrt(-3)", "-sqrt(6)")]
    [InlineData("1/(1 + I)", "(1 - I)/2")]
    [InlineData("sqrt(-3 - 4I)", "1 - 2I")]
    [InlineData("2^(1/2) + 8^(-3/2)", "sqrt(2)*33/32")]
    [InlineData("sqrt(I)", "(1 + I)/sqrt(2)")]
    public void The_root_of_a_constant_is_the_principal_one(string left, string right) =>
        Assert.Equal([0], SystemParser.Parse($"unknowns: x\nI := sqrt(-1)\n{left} = {right}").Equations);

    [Fact]
    public void The_real_form_has_both_parts_of_each_equation()
    {
        var system = SystemParser.Parse("unknowns: x, y\nI := sqrt(-1)\n(x + I*y)^2 = 3 + 4I\nx != I*y").RealForm();
        Assert.Equal(["x^2 - y^2 - 3", "2*x*y - 4"], system.Equations.Select(equation => equation.ToString()));
        Assert.Equal([Polynomial.Parse("x^2 + y^2")], system.NonZero);
        Assert.Empty(system.Radicals);
    }

    [Theory]
    [InlineData("hurwitz(s^2 + k/2)", "Hurwitz: 1/2*k, 0, 1")]
    [InlineData("schur([0, 1; -k, 2])", "Schur: k, -2, 1")]
    [InlineData("hurwitz(s + k + sqrt(-1))", "Hurwitz: k^2 + 1, 2*k, 1")]
    [InlineData("s^2 < k*s", "Positive: 0, k, -1")]
    [InlineData("1/(s + k) >= 0", "Positive: k, 1", "NonNegative: 1")]
    public void A_condition_keeps_its_coefficients(string text, params string[] expected) => Assert.Equal(
        expected,
        SystemParser.Parse("parameters: k\nfor all: s\n" + text).Conditions
            .Select(condition => $"{condition.Kind}: {string.Join(", ", condition.Coefficients.AsEnumerable())}"));

    [Fact]
    public void A_stored_signature_keeps_angles_roots_and_conditions()
    {
        var signature = SystemParser.Parse("unknowns: x, a, v[1..2]\nfor all: s\ncos(a) = sqrt(x)\nschur(s - x)").Signature;
        var writer = new PlanWriter();
        SignatureFormat.Write(writer, signature);
        var read = SignatureFormat.Read(new PlanReader(writer.Finish()));
        Assert.Equal([new("x", 0, false), new("a", 1, true), new("v[1]", 3, false), new("v[2]", 4, false)], read.Declared);
        Assert.Equal([new(ConditionKind.Schur, 2)], read.Conditions);
        Assert.Equal("v[1]>v[2]>>cos(a)>sin(a)>x>sqrt(x)", read.ExpandOrder("v >> a >x"));
    }

    [Fact]
    public void Repeated_factors_are_also_kept_once()
    {
        var system = SystemParser.Parse("unknowns: x, y\n(x + y)^3*x = 0\nx^2 = y");
        Assert.Equal([Polynomial.Parse("x^2 + x*y"), Polynomial.Parse("x^2 - y")], system.WithoutPowers!);
    }
}
