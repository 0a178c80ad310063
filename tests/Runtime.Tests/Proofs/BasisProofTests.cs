using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Proofs;

namespace Rootsmith.Tests.Proofs;

public class BasisProofTests
{
    private static readonly Ideal Equations = Define("x^2 + y^2 - 4\nx*y - 1");

    [Theory]
    [InlineData("x*y - 1\nx^2 + y^2 - 4\ny^3 + x - 4*y", true)]
    [InlineData("x*y - 1\nx^2 + y^2 - 4", false)]
    [InlineData("x*y - 1\nx^2 + y^2 - 4\ny^3 + x - 5*y", false)]
    [InlineData("x - 1\ny - 1", false)]
    public void The_exact_check_needs_a_basis_that_reduces_the_equations(string claim, bool expected) =>
        Assert.Equal(expected, BasisProof.PassesExactCheck(Equations, Claim(claim), new WorkMeter(default)));

    [Fact]
    public void Too_large_an_ideal_passes_the_exact_check_and_is_then_refuted()
    {
        var meter = new WorkMeter(default);
        Assert.Equal(Claims.Solutions, BasisProof.Attempt(Equations, Claim("1"), Claims.Solutions, meter));
        Assert.Throws<RefutedException>(() => BasisProof.Attempt(Equations, Claim("1"), Claims.Both, meter));
        Assert.Throws<RefutedException>(() => BasisProof.Attempt(Define("x*y - x"), Claim("x"), Claims.Both, meter));
    }

    [Fact]
    public void Nothing_is_reported_that_was_not_asked_for()
    {
        var system = PolynomialSystem.Parse("unknowns: x, y, z\nx*y = z\ny*z = 1");
        Assert.All(Enum.GetValues<Certainty>(), wanted =>
            Assert.Equal(wanted, system.GroebnerBasis("lex", new() { Certainty = wanted }).Certainty));
    }

    [Fact]
    public void An_argument_past_its_budget_proves_nothing() =>
        Assert.False(ProofAttempt.Succeeds(new WorkMeter(default), 100, meter => BasisProof.ProvedBasis(Equations, meter) is not null));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_budget_bounds_the_length_of_the_coefficients(int threads)
    {
        Assert.Equal(BigInteger.Pow(3, 100), Find("3^100").Elements[0].Coefficients[0]);
        Assert.Throws<LimitExceededException>(() => Find("3^2000"));
        Assert.Throws<LimitExceededException>(() => Find("3^100000"));

        ExactBasis Find(string factor) => new ModularBasis(Define($"{factor}*x = 1"), 0, new WorkMeter(new(default, threads)), 20_000)
            .Find(new BasisOrder(TermOrder.Grevlex(2), []));
    }

    private static Ideal Define(string statements) => new(SystemParser.Parse("unknowns: x, y\n" + statements));

    private static ExactBasis Claim(string statements) => BasisProof.Equations(Define(statements), TermOrder.Grevlex(2));
}
