using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Planning;

namespace Rootsmith.Tests.Orders;

public class HeuristicTests
{
    private readonly WorkMeter _meter = new(default);

    [Theory]
    [InlineData(2, "u1>u0>u2")]
    [InlineData(8, "u1>u2>u3>u4>u5>u6>u7>u0>u8")]
    public void KatsuraGetsThePapersOrder(int n, string expected) => Assert.Equal(expected, Sawada(Systems.Katsura(n)));

    [Fact]
    public void SystemThreeSplitsAsInThePaper()
    {
        Equation[] f = Systems.Equations(
            Systems.Parse("x, y, z, u", "z^2 - 2*x + z + 3*u - 1", "x^2 + x - y - 3", "2*y^2 - y + 2*z + u", "x*u - y*z - 1"));
        var (p, q) = SawadaOrder.Split(f);
        Assert.Equal(f[..3], p);
        Assert.Equal([f[3]], q);
        Assert.Equal<int[]>([[0, 3], [1], [2, 3]], p.Select(equation => equation.Solved));
    }

    [Theory]
    [InlineData(1, "x>y>>z")]
    [InlineData(2, "x>y>z")]
    public void SystemFourLosesTheEdgesFromZ(double twoCycleConstant, string expected)
    {
        // The in-degrees are 1, 1 and 2, so a constant of 2 keeps the cycles.
        Ideal ideal = Systems.Parse("z, x, y", "x - z^3", "y - z^4 - 1", "z - x^2*y^2");
        Assert.Equal(expected, SawadaOrder.Find(Systems.Equations(ideal), 3, _meter, twoCycleConstant).ToString(ideal.Variables));
    }

    [Fact]
    public void ALongerCycleIsOneBlock() =>
        Assert.Equal("w>>x>y>z", Sawada(Systems.Parse("x, y, z, w", "x - y^2", "y - z^2", "z - x^2", "w - x*y*z")));

    [Fact]
    public void LinearEquationsInTwoVariablesAreSubstitutedInTurn()
    {
        // The second equation has two variables only after the first is substituted, and then the square of c cancels.
        Ideal ideal = Systems.Parse("a, b, c, d", "a = 2*c", "a + b + c = 0", "b^2 - 9*c^2 + c = d^2");
        var (substituted, rest) = SawadaOrder.Preprocess(Systems.Equations(ideal), _meter);
        Assert.Equal([0, 1], substituted);
        Assert.Equal([2], Assert.Single(rest).Solved);
        Assert.Equal("a>b>>c>>d", Sawada(ideal));
    }

    [Theory]
    [InlineData("v*x - 1", "x>v>>y>>z")]
    [InlineData("v*y - 1", "x>>v>y>>z")]
    [InlineData("v*z - 1", "x>>y>>v>z")]
    public void AFreeVariableJoinsItsCompanions(string constraint, string expected) =>
        Assert.Equal(expected, Sawada(Systems.Parse("v, x, y, z", "x - y^2", "y - z^2", constraint)));

    [Theory]
    [InlineData(1, 1, "x>>y")]
    [InlineData(2, 1, "x>y")]
    [InlineData(2, 2, "x>>y")]
    public void BlocksMergeByVote(int constraints, double mergeConstant, string expected)
    {
        Ideal ideal = Systems.Parse("y, x", ["x - y^3", .. Enumerable.Range(1, constraints).Select(k => $"x*y^{k} - 1")]);
        Assert.Equal(expected, SawadaOrder.Find(Systems.Equations(ideal), 2, _meter, 1, mergeConstant).ToString(ideal.Variables));
    }

    [Fact]
    public void PartialSubstitutionStopsBeforeDegreesGrow()
    {
        // Substituting w halves the bound. Substituting x for its square doubles two degrees, and removes only one factor 2.
        Ideal ideal = Systems.Parse("z, y, x, w", "w = x*y", "x = y*z", "x^2 + y^2 = 1", "x^2 + z^2 = 3");
        var (full, partial, saving) = SubstitutionOrder.Find(Systems.Equations(ideal), 4, _meter);
        Assert.Equal<int[]>([[3], [2], [0, 1]], full.Blocks);
        Assert.Equal([1, 3], partial.Blocks.Select(block => block.Length));
        Assert.Equal(2, saving);
    }

    [Fact]
    public void ProposalsOrderTheUnknownsOfAnySystem()
    {
        var random = new Random(4);
        string[] names = ["a", "b", "c", "d", "e", "f"], factors = [.. names, "1", "2", "sqrt(2)", "p"];
        for (int round = 0; round < 200; round++)
        {
            Ideal ideal = Systems.Parse(string.Join(", ", names), [
                "parameters: p",
                .. Enumerable.Range(0, random.Next(1, 8)).Select(i => $"{names[random.Next(6)]} {(i == 4 ? "!=" : "=")} {Sum()}")]);
            foreach (OrderCandidate candidate in OrderProposals.For(ideal, Systems.Sample(ideal), _meter).Candidates)
                Assert.True(candidate.Order.SameAs(TermOrder.Parse(candidate.Order.ToString(ideal.Variables), names)!));
        }

        string Sum() =>
            string.Join(" + ", Enumerable.Range(0, random.Next(1, 3)).Select(_ => string.Join("*", random.GetItems(factors, 2))));
    }

    private string Sawada(Ideal ideal) =>
        SawadaOrder.Find(Systems.Equations(ideal), ideal.Variables.Length, _meter).ToString(ideal.Variables);
}
