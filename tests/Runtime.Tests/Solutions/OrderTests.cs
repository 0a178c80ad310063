namespace Rootsmith.Tests.Solutions;

/// <summary>Solutions ascend exactly, however close they are.</summary>
public class OrderTests
{
    [Theory]
    [InlineData("1", "1e-20")]
    [InlineData("sqrt(2)", "1e-20")]
    [InlineData("sqrt(2)", "1e-3000")]
    [InlineData("0", "1e-400")]
    [InlineData("1e400*sqrt(3)", "1")]
    public void A_difference_past_the_doubles_decides(string centre, string gap)
    {
        // x falls as y rises, and each x occurs twice.
        var real = Solve($"unknowns: x, y, z\nx = {centre} - {gap}*y\ny^3 = 2y\nz^2 = 3").Real;
        Assert.Equal([(1, -1), (1, 1), (0, -1), (0, 1), (-1, -1), (-1, 1)], real.Select(point => (point["y"].Sign, point["z"].Sign)));
    }

    [Fact]
    public void Equal_irrational_values_leave_it_to_the_next_unknown()
    {
        var real = Solve("unknowns: x, y, z\nx^3 - 3x = 1\ny^2 = 5 + x\nz^2 = 7 + y").Real;
        Assert.Equal(12, real.Count);
        var rounded = real.Select(point => (point[0].ToDouble(), point[1].ToDouble(), point[2].ToDouble())).ToList();
        Assert.Equal(rounded.Order(), rounded);
    }

    [Fact]
    public void True_ties_and_near_ties_are_told_apart_when_some_values_are_complex()
    {
        // x and w each take the values 2^(1/3) ± 1e-40 at two solutions or more, and complex values at others.
        var real = Solve("unknowns: x, w, y, z, c\nc^3 = 2\ny^2 = 1\nz^2 = 1\nx = c - 1e-40*y\nw = c - 1e-40*z").Real;
        Assert.Equal([(1, 1), (1, -1), (-1, 1), (-1, -1)], real.Select(point => (point["y"].Sign, point["z"].Sign)));
    }

    [Fact]
    public void Complex_coefficients_do_not_disturb_the_order()
    {
        var real = Solve("unknowns: x, y\n(y^2 - 2)*(y - sqrt(-1)) = 0\n(x + 1e-30*y)^2 = 3").Real;
        Assert.Equal([(-1, 1), (-1, -1), (1, 1), (1, -1)], real.Select(point => (point["x"].Sign, point["y"].Sign)));
    }

    [Fact]
    public void Complex_values_ascend_by_real_part_then_imaginary_part()
    {
        var close = Solve("unknowns: x, y, w\nw^2 = -2\ny^2 = 3\nx = 1 - 1e-30*y + w").Complex;
        Assert.Equal([(1, -1), (1, 1), (-1, -1), (-1, 1)], close.Select(point => (point["y"].Real.Sign, point["w"].Imaginary.Sign)));

        // All four have the real part sqrt(2).
        var level = Solve("unknowns: x\n((x - sqrt(2))^2 + 1)*((x - sqrt(2))^2 + 4)").Complex;
        Assert.Equal([-2, -1, 1, 2], level.Select(point => point[0].Imaginary.ToDouble()));
    }

    [Fact]
    public void Angles_ascend_from_minus_pi_to_pi() => Assert.Equal(
        [-3, -2, -1, 0, 1, 2, 3, 4],
        Solve("unknowns: a\nsin(4a) = 0").Real.Select(point => Math.Round(point.GetAngle("a").ToDouble() / (Math.PI / 4), 12)));

    private static SolveResult Solve(string text) => PolynomialSystem.Parse(text).Solve();
}
