using Rootsmith.Tests.Frozen;

namespace Rootsmith.Tests;

/// <summary>
/// Frozen/ holds what release 0.1.0 emitted, with every kind of step among its plans. Users' libraries contain such code, so it must
/// compile and keep its route for ever. Add files to that folder, but never edit one.
/// </summary>
public class FrozenTests
{
    [Fact]
    public void Statements() => Check(Lines.Solve(a: 2, b: 4), 1, 1, "x = 1, y = -1");

    [Fact]
    public void Multiplicities_and_an_inequality() => Check(Doubled.Solve(a: 36, b: 1), 12, 24, "x = 6, y = 2, z = 2");

    [Fact]
    public void Large_tables() =>
        Check(Quadrics.Solve(60, 107, 55, 101, 71, 127, 295), 128, 128, "u = 1, v = 2, w = 3, x = 4, y = 5, z = 6, t = 7");

    [Fact]
    public void Statements_in_a_table() => Check(Wide.Solve(a: 2, b: 3, c: 5), 2, 2, "x = 10000000");

    [Fact]
    public void A_square_root_and_a_divisor()
    {
        var result = Radical.Solve(a: 3, b: 5);
        Assert.Equal((SolveRoute.Generated, 2), (result.Route, result.Real.Count));
        Assert.All(result.Real, point => Assert.True(point.Y == 5 * (point.X - 1) && SignedSquare(point.X * (point.X + point.Y)) == 18));

        static AlgebraicNumber SignedSquare(AlgebraicNumber value) => value * AlgebraicNumber.Abs(value);
    }

    [Fact]
    public void A_continuous_factor_and_its_closed_form()
    {
        Check(Cubic.SolveMany([[-64, 84, -21]])[0], 8, 8, "b0 = 8, b1 = 14, b2 = 7");
        Assert.Equal("8 14 7 1", string.Join(" ", Cubic.Factor(-64, 84, -21).Coefficients));
        Assert.Equal(8, Cubic.ClosedForm.MinimalPolynomial.Degree("b2"));
        Assert.Equal(0, Cubic.ClosedForm.MinimalPolynomial.Evaluate(("a0", -64), ("a2", 84), ("a4", -21), ("b2", 7)));
    }

    [Fact]
    public void A_discrete_factor()
    {
        // (2 + 1/z)(3 + 1/z)(5 + 1/z).
        Check(Taps.Solve(1962, 1250, 331, 30), 16, 16, "g0 = 30, g1 = 31, g2 = 10, g3 = 1");
        Assert.Equal(30, Taps.Factor(1962, 1250, 331, 30).G0);
    }

    private static void Check(SolveResult result, int count, int withMultiplicity, string solution)
    {
        Assert.Equal((SolveRoute.Generated, count, withMultiplicity), (result.Route, result.Count, result.CountWithMultiplicity));
        Assert.Contains(result.Real, found => found.ToString().Split(" (")[0] == solution);
    }
}
