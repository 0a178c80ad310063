using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

/// <summary>Systems as other programs print or store them.</summary>
public class PastedTests
{
    private static readonly string[] Expected = ["x^2 + y^2 - 10", "1/2*x*y - 3/2"];

    [Theory]
    [InlineData("x^2 + y^2 = 10, x*y/2 = 1.5")]
    [InlineData("[x**2 + y**2 - 10,\n x*y/2 - Rational(3, 2),\n]")]
    [InlineData("(Eq(x**2 + y**2, 10), Eq(x*y/2, Rational(3, 2)))")]
    [InlineData("{x^2 + y^2 == 10, (x y)/2 == 15*^-1}")]
    [InlineData("{{x^2 + y^2 == 10}, {x y/2 == 3/2}};")]
    [InlineData("x^2 + y^2 == 10 &&\nx y/2 == 3/2")]
    [InlineData("(x^2 + y^2 == 10)\n&& (x y/2 == 3/2)")]
    [InlineData("x^2 + y^2 = 10 and x*y/2 = 3/2")]
    [InlineData("{x^2+y^2 = 10,1/2*x*y = 3/2}:")]
    [InlineData("Equation[x^2 + y^2 ~ 10, (1//2)*x*y ~ 3//2]")]
    [InlineData("F := [x^2 + y^2 - 10, x*y/2 - 3/2]\nF = 0")]
    public void A_list_is_its_items(string text)
    {
        Assert.Equal(Expected, Equations(SystemParser.Parse("unknowns: x, y\n" + text)));
        Assert.Equal(Expected, Equations(SystemParser.Parse(text, "x,y", default)));
        var error = Assert.Single(Assert.Throws<InvalidInputException>(() => SystemParser.Parse(text)).Errors);
        Assert.Equal(ErrorIds.NoUnknowns, error.Id);
        Assert.Contains("'unknowns: x, y'", error.Reason);
    }

    [Theory]
    [InlineData("2\n x**2 + y**2\n- 1.0E+01;\n 0.5*x*y\n-1.5;")]
    [InlineData("\uFEFF\r\n 2 2\r\nx^2+y^2-10; (x*y\n - 3)/2;\nTITLE : 'any' text @ all ( ; \nunknowns: 3;")]
    public void A_PHCpack_file_ends_with_its_last_polynomial(string text)
    {
        var system = SystemParser.Parse(text);
        Assert.Equal(["x", "y"], system.Unknowns);
        Assert.Equal(Expected, Equations(system));
        Assert.Equal(["y", "x"], SystemParser.Parse(text, "y, x", default).Unknowns);
    }

    [Fact]
    public void In_a_PHCpack_file_i_is_imaginary()
    {
        var system = SystemParser.Parse("1\n(1 + 2*i)*(1 - 2*I)*z - i;");
        Assert.Equal(["z"], system.Unknowns);
        Assert.Equal(["-sqrt(-1) + 5*z", "sqrt(-1)^2 + 1"], Equations(system));
    }

    [Theory]
    [InlineData("3\nx - 1;\ny - 1;\nTITLE : two", "", ErrorIds.Syntax, "This text has 2")]
    [InlineData("2\nx - i;\nx + i;", "", ErrorIds.InvalidDeclaration, "imaginary unit")]
    [InlineData("2 3\nx - 1;\ny - 1;", "", ErrorIds.InvalidDeclaration, "3 unknowns")]
    [InlineData("unknowns: x\nx = 1", "x", ErrorIds.InvalidDeclaration, "declares its unknowns")]
    [InlineData("x\n0\nx - 1", "x", ErrorIds.InvalidDeclaration, "declares its unknowns")]
    [InlineData("x = 1", "x, 2", ErrorIds.InvalidDeclaration, "list of unknowns")]
    [InlineData("x = 1", "x, x", ErrorIds.DuplicateName, "list of unknowns")]
    [InlineData("[z^2 - I, w - cos(u)]", "", ErrorIds.NoUnknowns, "'unknowns: u, w, z', and the line 'I := sqrt(-1)'")]
    [InlineData("{x (1 + y) == 2}", "", ErrorIds.NoUnknowns, "'unknowns: x, y'")]
    [InlineData("F := [x - 1, y];", "x, y", ErrorIds.InvalidDefinition, "'F = 0'")]
    [InlineData("sys := {x = 1, y = 2};", "x, y", ErrorIds.InvalidDefinition, "Remove 'name :='")]
    [InlineData("eqs = [x - 1, y]", "x, y", ErrorIds.UndeclaredName, "remove 'eqs ='")]
    public void A_refusal_says_what_to_change(string text, string unknowns, string id, string advice)
    {
        var error = Assert.Throws<InvalidInputException>(() => SystemParser.Parse(text, unknowns, default));
        Assert.Equal(id, error.Id);
        Assert.Contains(advice, error.Reason);
    }

    [Theory]
    [InlineData("x(1)", "x(2)")]
    [InlineData("x(1,2)", "x(1)(2)")]
    [InlineData("$x", "x$1")]
    [InlineData("_1", "__y")]
    [InlineData("x.1", "x@2")]
    [InlineData("x#1", "x#2")]
    [InlineData("sqrt", "sin")]
    [InlineData("x[a]", "x[1,2]")]
    public void An_msolve_file_may_name_its_variables_freely(string first, string second)
    {
        var system = SystemParser.Parse($"{first}, {second}\n0\n{first}^2+3*{first}*{second},\n2*(1-{second})");
        Polynomial x = Polynomial.Variable(first), y = Polynomial.Variable(second);
        Assert.Equal([first, second], system.Unknowns);
        Assert.Equal([x * x + 3 * x * y, 2 - 2 * y], system.Equations);
    }

    [Fact]
    public void A_comment_may_still_follow_the_names_of_an_msolve_file() =>
        Assert.Equal(["x_1", "y"], SystemParser.Parse("x_{1},y#names\n0\nx_1,y").Unknowns);

    private static IEnumerable<string> Equations(SystemDefinition system) => system.Equations.Select(equation => equation.ToString());
}
