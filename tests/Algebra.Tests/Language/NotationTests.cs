using System.Text;
using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

public class NotationTests
{
    [Theory]
    [InlineData("-x^2", "-x^2")]
    [InlineData("-2^2 + (-2)^3", "-12")]
    [InlineData("2^-2 x", "1/4*x")]
    [InlineData("x^2y^3", "x^2*y^3")]
    [InlineData("x - -y * -2", "x - 2*y")]
    [InlineData("x/2/3*4", "2/3*x")]
    [InlineData("x(y + 1)", "x*y + x")]
    [InlineData("{x + [y - 1]}^{2} - (x + y)(x + y - 2)", "1")]
    [InlineData("2e + 2e3 + 1e-3 + 2.5e-01", "2*e + 2000251/1000")]
    [InlineData("x¹⁰y² ÷ 2⁻¹ – 3∙x", "2*x^10*y^2 - 3*x")]
    [InlineData("（x\u200B＋１）ˆ2", "x^2 + 2*x + 1")]
    [InlineData("x_1 + x_{1} + x[1, 2] + x[1,2]", "2*x[1,2] + 2*x_1")]
    [InlineData("x₁x₁y", "x₁^2*y")]
    [InlineData("parameters: x'; x′y", "x'*y")]
    [InlineData("(-1)^(10^30 + 1) + x^2.0 + 0^(10^30)", "x^2 - 1")]
    [InlineData("x +\ny", "x + y")]
    [InlineData("x # one\r  // two\u2028  - y\n\t= 1", "x - y - 1")]
    [InlineData("n := 3; p(k, x) := x^k\np(n, y) + n(x + 1)", "y^3 + 3*x + 3")]
    public void An_equation_is_read_as_people_mean_it(string text, string expected)
    {
        var system = SystemParser.Parse("unknowns: x, y, e, x_1, x[1,2], x₁\n" + text);
        Assert.Equal(expected, Assert.Single(system.Equations).ToString());
    }

    [Theory]
    [InlineData("unknowns: x, y\nx\n-y")]
    [InlineData("unknowns: x,\n    y,\nx,\n-y,")]
    [InlineData("UNKNOWNS:\n  x\n  , y\nparameters:\nx\n-y")]
    [InlineData("unknown: x y; x; -y")]
    [InlineData("x\nunknowns: x\nunknowns: y\n-y")]
    [InlineData("unknowns: x, y\n    +x\n    -y")]
    [InlineData("x,y\n0\nx,-\ny,\n")]
    public void Declarations_and_statements_may_be_laid_out_freely(string text)
    {
        var system = SystemParser.Parse(text);
        Assert.Equal(["x", "y"], system.Unknowns);
        Assert.Equal(["x", "-y"], system.Equations.Select(equation => equation.ToString()));
    }

    [Theory]
    [InlineData("x @ y", ErrorIds.UnexpectedCharacter, 3, "'@'")]
    [InlineData("x =< y", ErrorIds.UnexpectedCharacter, 3, "<=")]
    [InlineData("xⁿ", ErrorIds.UnexpectedCharacter, 2, "U+207F")]
    [InlineData("x + * y", ErrorIds.Syntax, 5, "missing")]
    [InlineData("x =", ErrorIds.Syntax, 3, "must follow")]
    [InlineData("2*(x, y) = 1", ErrorIds.Syntax, 5, "one expression")]
    [InlineData("(x + y = 1", ErrorIds.UnbalancedBracket, 1, "never closed")]
    [InlineData("(x + y]", ErrorIds.UnbalancedBracket, 7, "')'")]
    [InlineData("xy = 1", ErrorIds.UndeclaredName, 1, "'x*y'")]
    [InlineData("x2 = 1", ErrorIds.UndeclaredName, 1, "'x^2'")]
    [InlineData("Y = 1", ErrorIds.UndeclaredName, 1, "'y'")]
    [InlineData("f(x) = x^2", ErrorIds.UndeclaredName, 1, ":=")]
    [InlineData("parameters: a, x", ErrorIds.DuplicateName, 16, "line 1")]
    [InlineData("x := 2", ErrorIds.DuplicateName, 1, "already")]
    [InlineData("variables: z", ErrorIds.InvalidDeclaration, 1, "'unknowns:'")]
    [InlineData("parameters a", ErrorIds.InvalidDeclaration, 1, "colon")]
    [InlineData("parameters: a = 2", ErrorIds.InvalidDeclaration, 15, "names only")]
    [InlineData("1/2x", ErrorIds.AmbiguousNotation, 4, "(1/2)*x")]
    [InlineData("x/y^2(x + 1)", ErrorIds.AmbiguousNotation, 6, "divisor")]
    [InlineData("2^3^2", ErrorIds.AmbiguousNotation, 4, "a^(b^c)")]
    [InlineData("(x + 1)2", ErrorIds.AmbiguousNotation, 8, "^")]
    [InlineData("x(1)", ErrorIds.AmbiguousNotation, 2, "x[1]")]
    [InlineData("x[y]", ErrorIds.AmbiguousNotation, 2, "index")]
    [InlineData("2e-3; parameters: e", ErrorIds.AmbiguousNotation, 1, "2*10^(-3) or 2*e-3")]
    [InlineData("2e1; parameters: e1", ErrorIds.AmbiguousNotation, 1, "2*e1")]
    [InlineData("x = 1,5", ErrorIds.InvalidNumber, 6, "1.5")]
    [InlineData("x = 1 000", ErrorIds.InvalidNumber, 7, "one number")]
    [InlineData("Exp(x)", ErrorIds.UnsupportedFunction, 1, "for its value")]
    [InlineData("x^0.5", ErrorIds.InvalidExponent, 2, "sqrt(x)")]
    [InlineData("2^x", ErrorIds.InvalidExponent, 2, "integer")]
    [InlineData("1/(x - x)", ErrorIds.DivisionByZero, 2, "always 0")]
    [InlineData("0^-1", ErrorIds.DivisionByZero, 2, "always 0")]
    [InlineData("1/(sqrt(2)*sqrt(3) - sqrt(6))", ErrorIds.DivisionByZero, 2, "always 0")]
    [InlineData("x = y = 1", ErrorIds.InvalidRelation, 7, "one relation")]
    [InlineData("0 < x > 1", ErrorIds.InvalidRelation, 7, "one relation")]
    [InlineData("f(t) := f(t)", ErrorIds.InvalidDefinition, 9, "before it is defined")]
    [InlineData("f(t) := t; f(1, 2)", ErrorIds.InvalidDefinition, 12, "one argument")]
    [InlineData("f(t, t) := t", ErrorIds.InvalidDefinition, 6, "distinct")]
    [InlineData("sqrt x", ErrorIds.InvalidSquareRoot, 1, "in brackets")]
    [InlineData("for all: s; sqrt(s*x)", ErrorIds.InvalidSquareRoot, 13, "Square both sides")]
    [InlineData("for all: s; s*x != 0", ErrorIds.InvalidForAll, 13, "^2 > 0")]
    [InlineData("for all: s; 1/(x*s + y) = 1", ErrorIds.InvalidForAll, 14, "'x != 0'")]
    public void A_refusal_names_the_place_and_the_repair(string line, string id, int column, string advice)
    {
        var error = Assert.Throws<InvalidInputException>(() => SystemParser.Parse("unknowns: x, y\r\n" + line));
        Assert.Equal((id, 2, column), (error.Id, error.Line, error.Column));
        Assert.Equal(16 + column - 1, error.Span?.Start);
        Assert.Contains(advice, error.Reason);
    }

    [Theory]
    [InlineData("x^2 = 2", ErrorIds.NoUnknowns, 1)]
    [InlineData("unknowns: x, y\nx^2\n+ y^2 = 1", ErrorIds.AmbiguousNotation, 3)]
    [InlineData("x, y\n0\nx - 1\ny - 1", ErrorIds.AmbiguousNotation, 4)]
    [InlineData("x, y\nx - 1,\ny - 1", ErrorIds.InvalidCharacteristic, 2)]
    [InlineData("x\n91\nx", ErrorIds.InvalidCharacteristic, 2)]
    [InlineData("x\n2147483659\nx", ErrorIds.InvalidCharacteristic, 2)]
    [InlineData("x\n7\n7*x/14", ErrorIds.DivisionByZero, 3)]
    [InlineData("x\n5\n0.1*x", ErrorIds.DivisionByZero, 3)]
    [InlineData("x, x\n0\nx", ErrorIds.DuplicateName, 1)]
    public void A_wrong_layout_is_refused(string text, string id, int line)
    {
        var error = Assert.Throws<InvalidInputException>(() => SystemParser.Parse(text));
        Assert.Equal((id, line), (error.Id, error.Line));
    }

    [Fact]
    public void An_msolve_file_names_its_prime() => Assert.Equal(2147483647u, SystemParser.Parse("x\n2147483647\nx^2+1/3").Characteristic);

    [Theory]
    [InlineData("", ErrorIds.Syntax)]
    [InlineData("1/x", ErrorIds.NotAPolynomial)]
    [InlineData("x = 1", ErrorIds.NotAPolynomial)]
    [InlineData("sqrt(2)*x", ErrorIds.NotAPolynomial)]
    [InlineData("cos(x)", ErrorIds.UnsupportedFunction)]
    [InlineData("cos x", ErrorIds.UnsupportedFunction)]
    [InlineData("f(x)", ErrorIds.UndeclaredName)]
    public void A_lone_polynomial_must_be_one(string text, string id) =>
        Assert.Equal(id, Assert.Throws<InvalidInputException>(() => Polynomial.Parse(text)).Id);

    [Fact]
    public void Every_encoding_gives_the_same_text()
    {
        const string Text = "unknowns: x\nx² – 2·x # Größe";
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            Assert.Equal(Text, SourceDecoder.Decode(encoding.GetBytes(Text)));
            Assert.Equal(Text, SourceDecoder.Decode([.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]));
        }

        Assert.Equal(Text, SourceDecoder.Decode(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(Text)));
    }
}
