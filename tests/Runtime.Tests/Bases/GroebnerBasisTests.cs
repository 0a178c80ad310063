using Rootsmith.Modular;

namespace Rootsmith.Tests.Bases;

public class GroebnerBasisTests
{
    [Theory]
    [InlineData("x^2 + y^2 = 4\nx*y = 1\nx > 0", "y^4 - 4*y^2 + 1\nx + y^3 - 4*y", 0)]
    [InlineData("x = 1\nx = 2", "1", -1)]
    [InlineData("x = x", "", 2)]
    [InlineData("x*y\nx != 0", "y", 1)]
    [InlineData("x^2*(x - 1)^2\ny = 1/x", "y^2 - 2*y + 1\nx + y - 2", 0)]
    [InlineData("x = sqrt(2)*y\nx*y = 2", "y^2 - sqrt(2)\nx - sqrt(2)*y", 0)]
    [InlineData("sqrt(2)*x = 1\nsqrt(3)*x = 1", "1", -1)]
    [InlineData("x = sqrt(1 + sqrt(2))*y\nx^2 = y", "y^2 - sqrt(2)*y + y\nx - sqrt(sqrt(2) + 1)*y", 0)]
    public void Lex_bases_are_as_worked_out_by_hand(string statements, string expected, int dimension)
    {
        GroebnerBasis basis = Basis("unknowns: x, y\n" + statements, "lex");
        Assert.Equal((expected, dimension, "x>>y"), (basis.ToString(), basis.Dimension, basis.Order));
    }

    [Theory]
    [InlineData("x,y\n2\n2*x + 2*y, x^2 + 3*x + 4", "x^2 + x")]
    [InlineData("x,y\n7\n7*x*y + 3*x - 1, 14", "x + 2")]
    [InlineData("x\n2147483647\n2*x + 1", "x + 1073741824")]
    public void A_prime_field_loses_the_multiples_of_its_prime(string text, string expected)
    {
        GroebnerBasis basis = Basis(text, "grevlex");
        Assert.Equal((expected, Certainty.Proved), (basis.ToString(), basis.Certainty));
    }

    [Fact]
    public void The_first_primes_may_all_be_unlucky()
    {
        BigInteger product = Enumerable.Range(0, 40).Aggregate(BigInteger.One, (value, i) => value * Primes.At(i));
        GroebnerBasis basis = Basis($"unknowns: x, y\nx + y = 1\nx + {product + 1}*y = 2", "lex");
        Assert.Equal([Polynomial.Parse($"y - 1/{product}"), Polynomial.Parse($"x - {product - 1}/{product}")], basis.Polynomials);
    }

    [Fact]
    public void A_lex_basis_beyond_plain_F4_is_proved_and_the_same_on_two_threads()
    {
        var cyclic = PolynomialSystem.Load(CaseFiles.PathOf("families", "cyclic6.ms"));
        GroebnerBasis basis = cyclic.GroebnerBasis("lex", new() { Certainty = Certainty.Proved });
        Assert.Equal((Certainty.Proved, 0), (basis.Certainty, basis.Dimension));
        Assert.Equal(basis.Polynomials, cyclic.GroebnerBasis("lex", new() { Threads = 2 }).Polynomials);
    }

    [Fact]
    public void Eliminating_a_parameter_of_a_curve_gives_its_equation()
    {
        GroebnerBasis circle = Basis("unknowns: x, t, y\nx = (1 - t^2)/(1 + t^2)\ny = 2*t/(1 + t^2)", "auto").Eliminate(["t"]);
        Assert.Equal([Polynomial.Parse("x^2 + y^2 - 1")], circle.Polynomials);
        Assert.Equal(1, circle.Dimension);
        Assert.False(circle.Contains(Polynomial.Parse("x^2 + y^2")));
        Assert.Empty(circle.Eliminate(["x"]).Polynomials);
    }

    [Fact]
    public void Normal_forms_know_the_square_roots() =>
        Assert.Equal(4, Basis("unknowns: x\nx = sqrt(2)", "lex").NormalForm(Polynomial.Parse("x^4")));

    [Fact]
    public void What_is_outside_the_ring_is_refused()
    {
        GroebnerBasis basis = Basis("x,y\n5\nx - y", "lex");
        Assert.All(
            new Func<object>[]
            {
                () => basis.NormalForm(Polynomial.Parse("z")),
                () => basis.NormalForm(Polynomial.Parse("x/5")),
                () => basis.Eliminate(["z"]),
                () => basis.Eliminate(["x", "y"]),
                () => basis.Eliminate(["x"]).Contains(Polynomial.Parse("x")),
            },
            misuse => Assert.Equal("ROOT080", Assert.Throws<InvalidInputException>(misuse).Id));
        Assert.Equal("ROOT020", Assert.Throws<InvalidInputException>(() => Basis("unknowns: x\nparameters: a\nx = a", "lex")).Id);
        Assert.Equal("ROOT073", Assert.Throws<InvalidInputException>(() => Basis("unknowns: x\nx", "deglex")).Id);
    }

    private static GroebnerBasis Basis(string text, string order) => PolynomialSystem.Parse(text).GroebnerBasis(order);
}
