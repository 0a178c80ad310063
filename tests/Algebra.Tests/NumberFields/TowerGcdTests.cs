using System.Text.Json.Nodes;
using static Rootsmith.Tests.NumberFields.Samples;

namespace Rootsmith.Tests.NumberFields;

public class TowerGcdTests
{
    private static readonly NumberField Q = NumberField.Rationals;
    private static readonly NumberField Nested = Q.Extend("a", P("a^2 - 2")).Extend("b", P("b^2 - a - 5"));

    public static TheoryData<int, int> Stretches => Samples.Stretches;

    [Fact]
    public void The_six_examples_over_Noros_tower_are_right()
    {
        JsonArray cases = JsonNode.Parse(CaseFiles.Text("towers.json"))!.AsArray();
        Assert.Equal(6, cases.Count);
        foreach (JsonNode? example in cases)
        {
            NumberField field = example!["tower"]!.AsArray().Aggregate(Q, (k, step) => k.Extend((string)step![0]!, P((string)step[1]!)));
            Assert.Equal(P((string)example["gcd"]!), field.Gcd(P((string)example["f"]!), P((string)example["g"]!), "x"));
        }
    }

    [Theory]
    [InlineData("0", "0", "0")]
    [InlineData("a^2 - 2", "a*x - 2", "x - a")]
    [InlineData("b", "x^2", "1")]
    [InlineData("x^4 - 10x^2 + 23", "(a^2 - 2)*x^5 + a*x - a*b", "x - b")]
    [InlineData("x^2 - 2", "x^2 - 2a*x + 2", "x - a")]
    public void Degenerate_operands_are_ordinary_input(string f, string g, string gcd)
    {
        Assert.Equal(P(gcd), Nested.Gcd(P(f), P(g), "x"));
        Assert.Equal(P(gcd), Nested.Gcd(P(g), P(f), "x"));
    }

    [Theory]
    [InlineData]
    [InlineData("7a^5 - 1/3*a - 1")]
    [InlineData("2a^2 - 3", "a*b^3 - 5/7", "(a - b)*c^2 + c + 13")]
    [InlineData("a^2 - 2", "b^2 - 3", "c - a*b", "d^2 - 5", "e^2 + 1")]
    public void A_planted_factor_is_found(params string[] tower)
    {
        var random = new Random(tower.Length);
        NumberField field = tower.Index().Aggregate(Q, (k, step) => k.Extend($"{(char)('a' + step.Index)}", P(step.Item)));
        for (int round = 0; round < 8; round++)
        {
            // u and u v + 1 are coprime, whatever they are.
            Polynomial common = X.Pow(3) + Some(2), u = X.Pow(3) + Some(2), other = (u * Some(2)) + 1, unit = Some(0) + 1000;
            Assert.Equal(field.Reduce(common), field.Gcd(common * u * unit, common * other, "x"));
        }

        Polynomial Some(int degree) =>
            Polynomial.Sum([.. Enumerable.Range(0, degree + 1).Select(i => Sparse(random, 3, 2, field.Generators) * X.Pow(i))]);
    }

    [Theory]
    [MemberData(nameof(Stretches))]
    public void Unlucky_and_skipped_primes_do_no_harm(int first, int count)
    {
        BigInteger bad = PrimeProduct(first, count);
        Polynomial a = P("a"), b = P("b"), common = (X * X) + (Integer(new Random(first), 2000) * a * X) + b;

        // The GCD grows; a leading coefficient vanishes; a denominator does; a remainder loses a degree.
        Assert.Equal(common, Nested.Gcd(common * (X + b), common * (X + b + bad), "x"));
        Assert.Equal(X + (a / bad), Nested.Gcd(((bad * X) + a) * (X + 1), ((bad * X) + a) * (X + b), "x"));
        Assert.Equal(common, Nested.Gcd(common * (X + (a / bad)), common * (X + b), "x"));
        Assert.Equal(common, Nested.Gcd(common * (X.Pow(3) + (bad * X) + 1), common * X * X, "x"));

        // Modulo these primes alone, a - 1 is a zero divisor in the first field, and the second has a repeated root.
        foreach (Polynomial constant in new Polynomial[] { 1 + (2 * bad), 2 * bad })
        {
            NumberField field = Q.Extend("a", (a * a) - constant).Extend("b", P("b^3 - 2"));
            Assert.Equal(common, field.Gcd(common * (X + a) * X, common * (X + 1) * (X + (a * a) + a), "x"));
            Assert.Equal((a + 1) / (constant.ConstantTerm - 1), field.Inverse(a - 1));
        }
    }

    [Theory]
    [MemberData(nameof(Stretches))]
    public void Primes_that_miss_a_true_zero_divisor_do_not_hide_it(int first, int count)
    {
        Polynomial a = P("a"), factor = a - Integer(new Random(first), 2000);
        NumberField ring = Q.Extend("a", factor * (a + 1));
        Polynomial f = X.Pow(3) + (PrimeProduct(first, count) * factor * X) + 1;
        Assert.Equal(factor, Assert.Throws<ReducibleExtensionException>(() => ring.Gcd(f, X * X, "x")).Factor);
    }

    [Fact]
    public void Square_free_factors_are_monic_and_reduced()
    {
        Assert.Equal(
            [(P("x + a"), 1), (P("x^2 - b/3"), 2), (P("x - a"), 4)],
            Nested.SquareFreeFactors(P("b*(x^2 - 2)*(x - a)^3*(3x^2 - b)^2"), "x"));
        Assert.Empty(Nested.SquareFreeFactors(P("a + b"), "x"));
    }
}
