using Rootsmith.Language;
using Rootsmith.Modular;

namespace Rootsmith.Tests.Solutions;

public class TriangularFormTests
{
    private const string Cyclic5 = """
        unknowns: a, b, c, d, e
        a + b + c + d + e
        a*b + b*c + c*d + d*e + e*a
        a*b*c + b*c*d + c*d*e + d*e*a + e*a*b
        a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c
        a*b*c*d*e - 1
        """;

    [Theory]
    [InlineData("shared-coordinates", 6)]
    [InlineData("power-sums", 120)]
    [InlineData("fat-point", 2)]
    public void Towers_hold_the_distinct_solutions(string name, int count) =>
        Check(CaseFiles.Text("hard", name + ".poly"), count);

    [Fact]
    public void Cyclic_5_needs_several_towers() => Assert.True(Check(Cyclic5, 70).Count > 1);

    [Fact]
    public void Fibres_of_different_sizes_get_towers_of_their_own()
    {
        var representation = PolynomialSystem.Parse("unknowns: x, y\ny^2 - y\nx^3 - x*y").Solve().Representation;
        Assert.Equal(["Q(y: y)(x: x)", "Q(y: y - 1)(x: x^3 - x)"], representation.TriangularForm().Select(tower => $"{tower}"));
        Assert.Equal(
            ["Q(x: x^2 - 1)(y: y - 1)", "Q(x: x)(y: y^2 - y)"], representation.TriangularForm(["x", "y"]).Select(tower => $"{tower}"));
        Assert.Equal("Q(y: y^2 - y)", $"{Assert.Single(representation.TriangularForm(["y"]))}");
        Assert.All<string[]>(
            [[], ["x", "x"], ["z"]], names => Assert.Throws<InvalidInputException>(() => representation.TriangularForm(names)));
        Assert.Throws<OperationCanceledException>(() => representation.TriangularForm(new CancellationToken(canceled: true)));
    }

    [Fact]
    public void Square_roots_come_first_with_both_signs()
    {
        NumberField tower = Assert.Single(Check("unknowns: x, y\nx^2 = sqrt(2)\ny^2 = x + sqrt(3)", 16));
        Assert.Equal(["y", "x"], tower.Generators.Skip(2));
    }

    [Fact]
    public void Random_parts_of_a_grid_are_covered_exactly()
    {
        var random = new Random(4);
        for (int round = 0; round < 12; round++)
        {
            var cut = $"({random.Next(1, 3)}x + {random.Next(-2, 3)}y - z)*(x*y + {random.Next(-1, 2)}z^2 - {random.Next(2)})";
            int[] axis = [-1, 0, 1, 2];
            int count = axis.Sum(x => axis.Sum(y => axis.Count(z => Polynomial.Parse(cut).Evaluate(("x", x), ("y", y), ("z", z)).IsZero)));
            Check($"unknowns: x, y, z\n(x^3 - x)*(x - 2)\n(y^3 - y)*(y - 2)\n(z^3 - z)*(z - 2)\n{cut}", count);
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 20)]
    [InlineData(9, 2)]
    [InlineData(19, 5)]
    public void Primes_that_merge_coordinates_do_no_harm(int first, int count)
    {
        BigInteger bad = Enumerable.Range(first, count).Aggregate(BigInteger.One, (product, i) => product * Primes.At(i));
        NumberField tower = Assert.Single(Check($"unknowns: x, y\nx^2 - 3^330*x + 1\ny^2 - {bad}*y", 4));
        Assert.Equal([Polynomial.Parse($"y^2 - {bad}*y"), Polynomial.Parse("x^2 - 3^330*x + 1")], tower.DefiningPolynomials);
    }

    /// <summary>The zeros solve the equations, are simple, are as many as the solutions, and belong to one tower each.</summary>
    private static IReadOnlyList<NumberField> Check(string text, int count)
    {
        var towers = PolynomialSystem.Parse(text).Solve().Representation.TriangularForm();
        Assert.Equal(count, towers.Sum(tower => tower.Degree));
        foreach (var (index, tower) in towers.Index())
        {
            Assert.All(SystemParser.Parse(text).Equations, equation => Assert.Equal(Polynomial.Zero, tower.Reduce(equation)));
            Assert.All(
                tower.Generators.Zip(tower.DefiningPolynomials), step => Assert.True(IsUnit(tower, step.Second.Derivative(step.First))));
            foreach (NumberField other in towers.Take(index))
                Assert.True(IsUnit(tower, other.DefiningPolynomials.Aggregate(Polynomial.Zero, (sum, f) => (1009 * sum) + f)));
        }

        return towers;
    }

    private static bool IsUnit(NumberField tower, Polynomial element)
    {
        try
        {
            return !tower.Reduce(element).IsZero && tower.Divide(element, element) == Polynomial.One;
        }
        catch (ReducibleExtensionException found)
        {
            var (zero, nonzero) = tower.Split(found.Generator, found.Factor);
            return IsUnit(zero, element) && IsUnit(nonzero, element);
        }
    }
}
