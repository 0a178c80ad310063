using Rootsmith.Basics;
using Rootsmith.Solutions;

namespace Rootsmith.Tests.Solutions;

public class SolutionSetTests
{
    [Fact]
    public void The_order_is_lexicographic_whatever_the_separating_element()
    {
        string[] expected = ["x = 0, y = -1", "x = 0, y = 1", "x = 3, y = -2", "x = 3, y = 2"];
        Assert.Equal(expected, Texts(Planted.Set("(t^2 - 1) * (t^2 - 4)", "t^2 - 1", "t").FindReal(default)));
        Assert.Equal(expected, Texts(Planted.Set("(t^2 - 9) * (t^2 - 36)", "t^2/9 - 1", "-t/3").FindReal(new WorkContext(default, 4))));
    }

    [Theory]
    [InlineData(true, new[] { "x = 3" })]
    [InlineData(false, new[] { "x = -1.414", "x = 1.414", "x = 3" })]
    public void Inequalities_are_exact_on_the_boundary(bool strict, string[] expected)
    {
        var rur = Planted.Rur(Polynomial.Parse("(t^2 - 2) * (t - 3) * (t^2 - 2 + 1e-90)"), ["t", "t^2 - 2"]);
        var solutions = new SolutionSet(rur, Planted.System(1, 0, strict)).FindReal(default);
        Assert.Equal(expected, solutions.Select(solution => solution.ToString("G4", null)));
    }

    [Fact]
    public void A_radical_is_its_positive_root_in_both_lists()
    {
        // t^2 = -r with r^2 = 2, and then t^2 = r.
        var negative = new SolutionSet(Planted.Rur(Polynomial.Parse("t^4 - 2"), ["t", "-t^2"]), Planted.System(1, 1));
        Assert.Empty(negative.FindReal(default));
        Assert.Equal(["x = 0 - 1.189i", "x = 0 + 1.189i"], negative.FindComplex(default).Select(solution => solution.ToString("G4", null)));
        var positive = new SolutionSet(Planted.Rur(Polynomial.Parse("t^4 - 2"), ["t", "t^2"]), Planted.System(1, 1));
        Assert.Equal(Texts(positive.FindReal(default)), Texts(positive.FindComplex(default)));
        Assert.Equal(2, positive.FindReal(default).Length);
    }

    [Fact]
    public void Multiplicities_come_from_their_coordinate()
    {
        var set = new SolutionSet(Planted.Rur(Polynomial.Parse("t * (t^4 - 1)"), ["t"], "2 - t^2"), Planted.System(1));
        Assert.Equal(["x = -1", "x = 0 (multiplicity 2)", "x = 1"], Texts(set.FindReal(default)));
        Assert.Equal([1, 3, 2, 3, 1], set.FindComplex(default).Select(solution => solution.Multiplicity));
    }

    [Fact]
    public void A_wrong_name_or_position_is_explained()
    {
        var solution = Planted.Set("2*t - 1", "t", "3").FindReal(default).Single();
        Assert.Equal(["x", "y"], solution.Unknowns);
        Assert.Equal(3, new Derived(solution).Y);
        Assert.Equal("'X' is not an unknown. The unknowns are x, y.", Assert.Throws<KeyNotFoundException>(() => solution["X"]).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => solution[2]);
    }

    [Fact]
    public void Cancellation_stops_the_search_and_leaves_the_set_usable()
    {
        var set = Planted.Set("t^5 - t - 1", "t");
        Assert.Throws<OperationCanceledException>(() => set.FindComplex(new WorkContext(new CancellationToken(canceled: true))));
        Assert.Equal(5, set.FindComplex(default).Length);
    }

    [Fact]
    public void The_representation_and_its_shape_form_give_the_coordinates()
    {
        var rur = Planted.Rur(Polynomial.Parse("3*t^3 - t - 1"), ["t", "t^4/7 + 5"]) with { SeparatingForm = [1, 0] };
        var representation = new RationalUnivariateRepresentation(rur, Planted.System(2) with { Unknowns = ["t", "y"] });
        Assert.Equal("t1", representation.Variable);
        Assert.Equal(Polynomial.Parse("t"), representation.SeparatingElement);
        Assert.Equal(Polynomial.Parse("3*t1^3 - t1 - 1"), representation.MinimalPolynomial);
        Assert.Equal(Polynomial.Parse("9*t1^2 - 1"), representation.Denominator);
        Assert.Equal(Polynomial.Parse("(t1^4/7 + 5) * (9*t1^2 - 1)"), representation.Numerators["y"]);
        Assert.Equal([Polynomial.Parse("t1"), Polynomial.Parse("(t1^2 + t1)/21 + 5")], representation.ShapeForm().Values);
    }

    private static IEnumerable<string?> Texts(IEnumerable<object> solutions) => solutions.Select(solution => solution.ToString());

    private sealed class Derived(RealSolution original) : RealSolution(original)
    {
        public AlgebraicNumber Y => this[1];
    }
}
