namespace Rootsmith.Tests.Frozen.VERSION;

/// <summary>The code beside this file is what a release emitted. It must compile and keep its route for ever, so never edit it.</summary>
public class FrozenTests
{
    [Fact]
    public void Exact_answers()
    {
        Check(Lines.Solve(a: 2, b: 4), 1, "x = 1, y = -1");
        Check(Doubled.Solve(a: 36, b: 1), 12, "x = 6, y = 2, z = 2 (multiplicity 2)");
        Check(Quadrics.Solve(60, 107, 55, 101, 71, 127, 295), 128, "u = 1, v = 2, w = 3, x = 4, y = 5, z = 6, t = 7");
        Check(Wide.Solve(a: 2, b: 3, c: 5), 2, "x = 10000000");
        Check(Radical.Solve(a: 10), 2, "x = 3, y = 8");
        Check(Polar.Solve(x: 3, y: 4), 2, "r = 5, a = 0.92729521800161223");
        Check(Column.Solve(new Rational[,] { { 2, 1 }, { 1, 1 } }), 1, "v[1] = 1, v[2] = -1");
        Assert.Equal("p = 2, q = 3", Assert.Single(Stable.Solve(a: 4, b: 9).Real).ToString());
    }

    [Fact]
    public void Answers_in_doubles()
    {
        Assert.Equal(-1, Assert.Single(Lines.SolveReal(a: 2.0, b: 4.0)).Y);
        Assert.Equal(0.92729521800161223, Assert.Single(Polar.SolveReal(x: 3.0, y: 4.0)).A, 1e-15);
        Assert.Contains(Cubic.SolveReal(-64.0, 84.0, -21.0), point => (point.B0, point.B1, point.B2) == (8, 14, 7));
        Assert.Contains(Quadrics.SolveReal(60.0, 107.0, 55.0, 101.0, 71.0, 127.0, 295.0), point => (point.U, point.T) == (1, 7));
    }

    [Fact]
    public void Complex_coefficients()
    {
        // (2 + i)² = 3 + 4i.
        var result = Imaginary.Solve(a: 3, b: 4);
        Assert.Equal(SolveRoute.Generated, result.Route);
        Assert.Contains(new System.Numerics.Complex(2, 1), result.Complex.Select(solution => solution.Z.ToComplex()));
    }

    [Fact]
    public void An_optimum()
    {
        Assert.True(Disc.Solve(u: 6, v: 8).Optimum!.Value == 25);
        Assert.Equal(new Disc.RealPoint(3, 4), Assert.Single(Disc.SolveReal(u: 6.0, v: 8.0)));
        Assert.Equal(new Disc.RealPoint(1, 2), Assert.Single(Disc.SolveReal(u: 1.0, v: 2.0)));
    }

    [Fact]
    public void Factors_and_a_closed_form()
    {
        // (s + 1)(s + 2)(s + 4), and (2 + 1/z)(3 + 1/z)(5 + 1/z).
        Assert.Equal("8 14 7 1", string.Join(" ", Cubic.Factor(-64, 84, -21).Coefficients));
        Assert.Equal(0, Cubic.ClosedForm.MinimalPolynomial.Evaluate(("a0", -64), ("a2", 84), ("a4", -21), ("b2", 7)));
        Check(Taps.SolveMany([[1962, 1250, 331, 30]])[0], 16, "g0 = 30, g1 = 31, g2 = 10, g3 = 1");
    }

    private static void Check(SolveResult result, int count, string solution)
    {
        Assert.Equal((SolveRoute.Generated, count), (result.Route, result.Count));
        Assert.Contains(solution, result.Real.Select(found => found.ToString()));
    }
}
