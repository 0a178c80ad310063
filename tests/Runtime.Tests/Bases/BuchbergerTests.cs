using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Planning;

namespace Rootsmith.Tests.Bases;

public class BuchbergerTests
{
    private static readonly int[] Seeds = [.. Enumerable.Range(0, 80)];

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(65521)]
    [InlineData(2147483647)]
    public void Bases_dimensions_and_normal_forms_match_the_textbook(int prime) => Assert.All(Seeds, seed =>
    {
        var ideal = new RandomIdeal(seed, prime);
        Polynomial[] expected = ideal.Textbook.Basis(ideal.Equations);
        GroebnerBasis basis = ideal.System.GroebnerBasis(ideal.Order);
        Assert.Equal(expected, basis.Polynomials);
        Assert.Equal((ideal.Order, prime, ideal.Textbook.Dimension(expected)), (basis.Order, basis.Characteristic, basis.Dimension));

        Polynomial dividend = ideal.Polynomial(4, 3);
        Assert.Equal(ideal.Textbook.NormalForm(dividend, expected), basis.NormalForm(dividend));
        Assert.True(basis.Contains((dividend * ideal.Equations[0]) + (ideal.Polynomial(2, 2) * ideal.Equations[1])));
    });

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(2147483647)]
    public void Every_conversion_gives_the_same_basis(int prime) => Assert.All(Seeds, seed =>
    {
        var random = new RandomIdeal(seed, prime);
        Polynomial[] expected = random.Textbook.Basis(random.Equations);
        var ideal = new Ideal(random.System.Definition);
        var meter = new WorkMeter(default);

        // Over the rationals the first record is made modulo 3, which is often unlucky.
        var sample = new Sample(new PrimeField(prime == 0 ? 3 : (uint)prime), []);
        int[] eliminated = random.Blocks.Length > 1 && seed % 2 == 0 ? random.Blocks[0] : [];
        foreach (Conversion conversion in new[] { Conversion.ChangeOfOrder, Conversion.Homogenised, Conversion.Restarted })
        {
            var route = new BasisRoute(ideal, TermOrder.Grevlex(3), conversion, new BasisOrder(new TermOrder(random.Blocks), eliminated));
            ExactBasis basis = new ModularBasis(ideal, (uint)prime, meter).Lift(route, route.Follow(sample, meter));
            Assert.Equal(
                expected.Where(element => !eliminated.Any(variable => element.Variables.Contains(RandomIdeal.Names[variable]))),
                basis.Elements.Select(element => basis.Monic(element, default)));
        }
    });

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void The_automatic_order_is_the_one_reported(int prime) => Assert.All(Seeds, seed =>
    {
        var ideal = new RandomIdeal(seed, prime);
        GroebnerBasis basis = ideal.System.GroebnerBasis();
        int[][] blocks = [.. basis.Order.Split(">>").Select(block => block.Split('>').Select(name => name[0] - 'x').ToArray())];
        Assert.Equal(new Buchberger(RandomIdeal.Names, blocks, prime).Basis(ideal.Equations), basis.Polynomials);
    });

    [Fact]
    public void Elimination_matches_a_basis_with_that_unknown_above_the_rest() => Assert.All(Seeds, seed =>
    {
        var ideal = new RandomIdeal(seed);
        int[][] blocks = [[1], .. ideal.Blocks.Select(block => block.Where(variable => variable != 1).ToArray())];
        GroebnerBasis basis = ideal.System.GroebnerBasis(ideal.Order).Eliminate(["y"]);
        Assert.Equal(["x", "z"], basis.Unknowns);
        Assert.Equal(new Buchberger(RandomIdeal.Names, blocks).Basis(ideal.Equations).Where(f => f.Degree("y") == 0), basis.Polynomials);
    });

    [Fact]
    public void A_condition_saturates_the_ideal_and_the_result_can_be_proved() => Assert.All(Seeds.Where(seed => seed % 4 != 0), seed =>
    {
        var ideal = new RandomIdeal(seed);
        Polynomial condition = ideal.Polynomial(2, 1);
        var system = PolynomialSystem.Parse($"unknowns: x, y, z\n{string.Join("\n", ideal.Equations.AsEnumerable())}\n{condition} != 0");
        Polynomial[] expected = [.. new Buchberger([.. RandomIdeal.Names, "w"], [[3], .. ideal.Blocks])
            .Basis([.. ideal.Equations, (condition * Polynomial.Variable("w")) - 1]).Where(f => f.Degree("w") == 0)];
        Assert.Equal(expected, system.GroebnerBasis(ideal.Order).Polynomials);

        GroebnerBasis proved = system.GroebnerBasis(ideal.Order, new() { Certainty = Certainty.Proved });
        Assert.Equal(expected, proved.Polynomials);
        Assert.Equal((Certainty.Proved, ideal.Textbook.Dimension(expected)), (proved.Certainty, proved.Dimension));
    });
}
