namespace Rootsmith.Tests.Solving;

/// <summary>Systems whose basis gives the polynomial of one unknown directly.</summary>
public class ShapePositionTests
{
    [Fact]
    public void The_highest_degree_is_solved()
    {
        SolveResult result = PolynomialSystem.Parse("unknowns: x\nx^20000 = 2").Solve();
        Assert.Equal((20_000, 2), (result.Count, result.Real.Count));
        Assert.Equal(Math.Exp(Math.Log(2) / 20_000), result.Real[1][0].ToDouble(), 1e-15);
    }

    [Fact]
    public void Further_unknowns_conditions_and_special_values_are_right()
    {
        var family = PolynomialSystem.Parse(
            "unknowns: y, x\nparameters: a\n(x^40 + 1) * (x - a) * (x - 3) * (x + 2)\ny = 2*x + a\nx^39 + y > 0");
        foreach (int a in (int[])[5, 1, 3, -7])
        {
            SolveResult result = family.Solve([a]);
            Assert.Equal((a == 3 ? 42 : 43, 43), (result.Count, result.CountWithMultiplicity));
            Assert.Equal(
                new[] { a, 3 }.Where(x => x > 0).Distinct().Order().Select(x => (2.0 * x + a, (double)x)),
                result.Real.Select(point => (point["y"].ToDouble(), point["x"].ToDouble())));
        }
    }
}
