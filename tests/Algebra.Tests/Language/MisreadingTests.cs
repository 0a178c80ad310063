using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

/// <summary>Text that could be taken for another system is read as its author meant it, or refused with both readings.</summary>
public class MisreadingTests
{
    [Theory]
    [InlineData("x - 25//4", "x - 25/4")]
    [InlineData("x - 3//4*y + 1//2 # two of them", "x - 3/4*y + 1/2")]
    [InlineData("x = -1//2 // one half", "x + 1/2")]
    [InlineData("(x + y)//2 + x^2//-3", "-1/3*x^2 + 1/2*x + 1/2*y")]
    [InlineData("(1 // 2)*x = y", "1/2*x - y")]
    [InlineData("x = 2 // 2 roots", "x - 2")]
    [InlineData("x = 2//2 roots", "x - 2")]
    [InlineData("x = 2//2nd", "x - 2")]
    [InlineData("x = 2//1: circle", "x - 2")]
    [InlineData("x = 2//1) circle", "x - 2")]
    [InlineData("x = 2//circle", "x - 2")]
    [InlineData("x = 2//(1)", "x - 2")]
    [InlineData("x = 2 //4", "x - 2")]
    [InlineData("x = 2 // 2*x = 4", "x - 2")]
    [InlineData("x = 2//2*x = 4", "x - 2")]
    [InlineData("x = 1//2, y = 3//4", "x - 1/2", "y - 3/4")]
    [InlineData("parameters: a//1\nx = a", "-a + x")]
    [InlineData("x = 2 // y", "x - 2")]
    [InlineData("(x + // 2 terms\n y)", "x + y")]
    [InlineData("x^2 = 2;\n-y + x = 1;", "x^2 - 2", "x - y - 1")]
    [InlineData("x = 2\n- y = 1\n- x = y", "x - 2", "-y - 1", "-x - y")]
    [InlineData("x - 1\n- y + x", "x - 1", "x - y")]
    [InlineData("x - 1\n-y + x;", "x - 1", "x - y")]
    [InlineData("x + y\n  - 1;\nx - y;", "x + y - 1", "x - y")]
    [InlineData("x - y = 0,5*x + y = 1", "x - y", "5*x + y - 1")]
    [InlineData("[x-1,5*y]", "x - 1", "5*y")]
    [InlineData("x\ny\n1", "x", "y", "1")]
    [InlineData("5\nx\n-3\n-y != 0", "5", "x", "-3")]
    [InlineData("x\n2 = 0", "x", "2")]
    public void Text_is_read_as_it_was_meant(string text, params string[] equations) =>
        Assert.Equal(equations, Parse(text).Equations.Select(equation => equation.ToString()));

    [Theory]
    [InlineData("x - 3 // 4*y", 2, "'/4*y'", "'# 4*y'")]
    [InlineData("x//y - 2", 2, "'/y - 2'", "'# y - 2'")]
    [InlineData("x/3//4", 2, "a/(b/c)", "(a/b)/c")]
    [InlineData("x^2 + 2*x\n- 11;\nx - y;", 3, "indent", "';'")]
    [InlineData("x^2 + 2*x\n-11*y,\nx - y", 3, "indent", "';'")]
    [InlineData("x - y;\nx^2 + 2*x\n+11*y;", 4, "indent", "';'")]
    [InlineData("unknowns: z\nx + y\n-z;\nx - y;", 4, "indent", "';'")]
    [InlineData("x^2 + 2*x\n- 11*y\nx - y", 3, "indent", "';'")]
    [InlineData("x^2 + 2*x\n-11*y = 1\nx = y", 3, "indent", "';'")]
    [InlineData("x^2 + y\n- 11", 3, "indent", "';'")]
    [InlineData("f := x^2\n- y\nf = 0\nx = 1", 3, "indent", "';'")]
    [InlineData("2\nx - 1;\ny - 1;", 2, "count", "'2 = 0'")]
    [InlineData("1\nx - 1;", 2, "count", "'1 = 0'")]
    [InlineData("65521\nx - 1,\ny - 1", 2, "count", "'65521 = 0'")]
    [InlineData("x = 0,5*y", 2, "0.5", "two statements")]
    [InlineData("0,5 < x < 1", 2, "0.5", "two statements")]
    [InlineData("x > 0,5*y > 1", 2, "0.5", "two statements")]
    [InlineData("{x == 1,5, y == 2}", 2, "1.5", "two statements")]
    [InlineData("[x y; y x] = 0", 2, "*", "comma")]
    [InlineData("[x -1; y -2] = 0", 2, "comma", "space after")]
    [InlineData("([1, 2; 3, 4]*[x; y])[2] = 0", 2, "M[1]", "*")]
    [InlineData("x ~= y", 2, "!=", "or =")]
    [InlineData("x = I*y", 2, "'I := sqrt(-1)'", "declare")]
    [InlineData("x = 2im", 2, "'im := sqrt(-1)'", "declare")]
    public void A_refusal_shows_both_readings(string text, int line, string first, string second)
    {
        var error = Assert.Single(Assert.Throws<InvalidInputException>(() => Parse(text)).Errors);
        Assert.Equal(line, error.Line);
        Assert.Contains(first, error.Reason);
        Assert.Contains(second, error.Reason);
    }

    [Theory]
    [InlineData("x - 25 // 4\ny", ErrorIds.DoubtfulReading, 2)]
    [InlineData("x^2 + 2*x\n-11*y\nx - y", ErrorIds.DoubtfulReading, 3)]
    [InlineData("x^2 + y\n-11", ErrorIds.DoubtfulReading, 3)]
    [InlineData("x - y\n7", ErrorIds.DoubtfulReading, 3)]
    [InlineData("parameters: a, b\nx = a + b - b\ny", ErrorIds.UnusedParameter, 2)]
    [InlineData("parameters: A[1..2], B[1..2]\nx = A[1]\ny", ErrorIds.UnusedParameter, 2)]
    public void What_is_valid_but_doubtful_gets_a_warning(string text, string id, int line) =>
        Assert.Equal([(id, line)], Parse(text).Warnings.Select(warning => (warning.Id, warning.Span.Line)));

    [Fact]
    public void Every_error_is_reported_once_and_in_order()
    {
        var error = Assert.Throws<InvalidInputException>(() => Parse("""
            x = zz + w + zz
            f(t) := t/(2 - 2) + q
            f(x) + zz = 1
            x ? y
            (x + y = 1
            [x, y]*[x, y] = 0
            parameters: x
            """));
        (string, int)[] expected =
        [
            (ErrorIds.UndeclaredName, 2), (ErrorIds.UndeclaredName, 2), (ErrorIds.UndeclaredName, 3), (ErrorIds.UnexpectedCharacter, 5),
            (ErrorIds.UnbalancedBracket, 6), (ErrorIds.WrongShape, 7), (ErrorIds.DuplicateName, 8),
        ];
        Assert.Equal(expected, error.Errors.Select(each => (each.Id, each.Line)));
        Assert.Equal(error.Errors.Select(each => each.Message), error.Message.Split('\n'));
        Assert.Equal((2, 5), (error.Line, error.Column));
    }

    [Fact]
    public void A_broken_declaration_does_not_make_its_names_undeclared() =>
        Assert.Single(Assert.Throws<InvalidInputException>(() => Parse("parameters: a = 2, b\nx = b\ny = b")).Errors);

    [Fact]
    public void A_text_that_is_no_system_stops_at_a_hundred_errors() =>
        Assert.Equal(
            100, Assert.Throws<InvalidInputException>(() => Parse(string.Concat(Enumerable.Repeat("x ? y\n", 5000)))).Errors.Count);

    private static SystemDefinition Parse(string text) => SystemParser.Parse("unknowns: x, y\n" + text);
}
