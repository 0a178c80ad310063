using System.Numerics;
using Rootsmith.Groebner;
using Rootsmith.Planning;

namespace Rootsmith.Tests.Solving;

public class ScaleTests
{
    private const int Length = 120;

    [Fact]
    public void Boolean_unknowns_give_every_corner_in_order()
    {
        string[] names = ["a", "b", "c", "d", "e", "f"];
        string equations = string.Concat(names.Select(x => $"{x}^2 = {x}\n"));
        SolveResult result = PolynomialSystem.Parse($"unknowns: {string.Join(", ", names)}\n{equations}").Solve();

        Assert.Equal(
            Enumerable.Range(0, 64).Select(i => $"{i:B6}"),
            result.Real.Select(point => string.Concat(names.Select(x => point[x]))));
        Assert.Equal(32, result.Real.Count(point => point["c"] == 1));
    }

    // The determinant of the first k rows is k + 1 for a = 2, so no pivot vanishes; for a = 0 and 1 an early one does.
    [Theory]
    [InlineData(2)]
    [InlineData(-7)]
    [InlineData(1)]
    [InlineData(0)]
    public void A_long_band_gives_the_planted_point(int a)
    {
        static int Planted(int i) => i is < 0 or >= Length ? 0 : (i * i) - 50;
        static string Name(int i) => i is < 0 or >= Length ? "0" : $"x{i}";
        PolynomialSystem band = Family(i =>
            $"a*(x{i} - ({Planted(i)})) = {Name(i - 1)} + {Name(i + 1)} - ({Planted(i - 1) + Planted(i + 1)})");

        RealSolution solution = Assert.Single(band.Solve([a]).Real);

        Assert.All(Enumerable.Range(0, Length), i => Assert.Equal(Planted(i), solution[i].ToDouble()));
    }

    [Fact]
    public void A_long_band_loses_rank_at_an_eigenvalue()
    {
        // A cycle's Laplacian has the constants as its kernel.
        PolynomialSystem cycle = Family(i => $"a*x{i} = x{(i + 1) % Length} + x{(i + Length - 1) % Length}");

        Assert.Equal([0, 1, 2], new[] { 3, 2, 1 }.Select(a => cycle.Solve([a]).Dimension));
    }

    [Fact]
    public void A_chain_of_definitions_is_planned_without_a_dense_inverse()
    {
        PolynomialSystem chain = Family(i => i == 0 ? "x0^2 = a" : $"x{i} = x{i - 1} + {i}");
        var ideal = new Ideal(chain.Definition);

        PlanningResult planned = Planner.Learn(ideal, TermOrder.Grevlex(Length), PlanningEffort.RunTime, new(default));

        Assert.InRange(planned.Plan.Program.Cost, 0, 10 * Length * Length);
        Assert.Equal([7137, 7143], chain.Solve([9]).Real.Select(solution => solution[Length - 1].ToDouble()));
    }

    [Fact]
    public void Hundreds_of_conditions_remove_just_their_own_roots()
    {
        IEnumerable<string> conditions = Enumerable.Range(0, 300).Select(k => $"x != {k}");
        string text = $"unknowns: x; x*(x + 1)^2*(x - 170)*(x - 299)*(x - 300); {string.Join(';', conditions)}";

        SolveResult result = PolynomialSystem.Parse(text).Solve();

        Assert.Equal([(-1.0, 2), (300.0, 1)], result.Real.Select(solution => (solution[0].ToDouble(), solution.Multiplicity)));
    }

    [Fact]
    public void A_sum_of_many_fractions_has_a_root_after_each_pole()
    {
        string sum = string.Join(" + ", Enumerable.Range(0, 60).Select(k => $"1/(x - {k})"));

        SolveResult result = PolynomialSystem.Parse($"unknowns: x; {sum} = 1").Solve();

        Assert.Equal(Enumerable.Range(0, 60), result.Real.Select(solution => Math.Min((int)solution[0].ToDouble(), 59)));
    }

    [Fact]
    public void A_fraction_of_tens_of_thousands_of_digits_comes_back_exactly()
    {
        SolveResult result = PolynomialSystem.Parse("unknowns: x; 7^25000*x = 3^40000").Solve();

        Assert.True(Assert.Single(result.Real)[0].TryGetRational(out Rational value));
        Assert.Equal((BigInteger.Pow(3, 40000), BigInteger.Pow(7, 25000)), (value.Numerator, value.Denominator));
    }

    private static PolynomialSystem Family(Func<int, string> equation)
    {
        int[] indices = [.. Enumerable.Range(0, Length)];
        return PolynomialSystem.Parse(
            $"unknowns: {string.Join(", ", indices.Select(i => $"x{i}"))}; parameters: a; {string.Join(';', indices.Select(equation))}");
    }
}
