using static Rootsmith.Tests.ClosedForms.Families;

namespace Rootsmith.Tests.ClosedForms;

public class UseTests
{
    private static readonly ClosedForm Cubic = Spectral(3).ClosedForm("b2");

    [Fact]
    public void Evaluating_gives_the_polynomial_of_the_signed_sums_of_the_poles()
    {
        // The poles are 1, 2 and 4.
        ClosedFormInstance instance = Cubic.Evaluate([-64, 84, -21]);
        Assert.Equal(P("(b2^2 - 1)*(b2^2 - 9)*(b2^2 - 25)*(b2^2 - 49)"), instance.MinimalPolynomial);
        Assert.Equal(14, instance.Numerators["b1"].Evaluate(("b2", 7)) / instance.Denominator.Evaluate(("b2", 7)));
        Assert.Equal(8, instance.Solutions.Real.Count);
    }

    [Theory]
    [InlineData("a*x^2 + x - 1", 0)]
    [InlineData("x^2 = a", 0)]
    [InlineData("a*(x - 1)", 0)]
    [InlineData("x/(a - 2) = 0", 2)]
    [InlineData("x^2 = x\n(a - 3)*x = 0", 3)]
    [InlineData("x^2 = 4\nx != a", -2)]
    [InlineData("x*(x - 1)*(x - 2)\na*x*(x - 1)\nx != a", 0)]
    public void Special_values_are_refused_and_lie_on_the_validity_polynomial(string equations, int special)
    {
        ClosedForm form = Of("x", "a", equations).ClosedForm("x");
        Assert.Equal("ROOT134", Assert.Throws<InvalidInputException>(() => form.Evaluate([special])).Id);
        Assert.Equal(0, form.ValidityPolynomial().Evaluate(("a", special)));
        Assert.Equal(form.MinimalPolynomial.Degree("x"), form.Evaluate([7]).Solutions.Count);
    }

    [Fact]
    public void The_validity_polynomial_has_each_factor_once()
    {
        AssertAssociates(P("a*(b^2 - 4*a*c)"), Of("x", "a, b, c", "a*x^2 + b*x + c").ClosedForm("x").ValidityPolynomial());

        // A pole is 0, two poles are equal or opposite, or one is the sum of the others.
        Polynomial discriminant = P("a4^2*a2^2 - 4*a2^3 - 4*a4^3*a0 + 18*a4*a2*a0 - 27*a0^2");
        AssertAssociates(P("a0*(a4^2 - 4*a2)") * discriminant, Cubic.ValidityPolynomial());
    }

    [Fact]
    public void The_formulas_hold_wherever_the_validity_polynomial_is_not_zero()
    {
        ClosedForm form = Of("x, y", "a, b", "a*x*y + y^2 = b", "(a - b)*x^2 + y = 1", "x + b != 0").ClosedForm("x");
        Polynomial validity = form.ValidityPolynomial();
        var valid = Enumerable.Range(0, 49).Select(i => (A: (i / 7) - 3, B: (i % 7) - 3)).Where(p =>
            !validity.Evaluate(("a", p.A), ("b", p.B)).IsZero);
        Assert.InRange(valid.Count(p => form.Evaluate([p.A, p.B]).Solutions.Count == 4), 20, 42);
    }

    [Fact]
    public void The_derivative_of_a_square_root()
    {
        ClosedForm form = Of("x", "a", "x^2 = a").ClosedForm("x");
        Assert.Equal(new PolynomialQuotient(1, P("2*x")), form.Derivative("x", "a"));

        ClosedFormInstance instance = form.Evaluate([2]);
        RealSolution root = instance.Solutions.Real[1];
        Assert.Equal(root["x"] / 4, instance.Derivative(root, "x", "a"));
        Assert.Throws<ArgumentException>(() => form.Evaluate([3]).Derivative(root, "x", "a"));
        Assert.Equal("ROOT130", Assert.Throws<InvalidInputException>(() => form.Derivative("a", "a")).Id);
        Assert.Throws<InvalidInputException>(() => form.Derivative("x", "x"));
    }

    [Theory]
    [InlineData(-64, 84, -21)]
    [InlineData(-3, 7, -6)]
    public void Derivatives_satisfy_the_differentiated_equations(int a0, int a2, int a4)
    {
        ClosedFormInstance instance = Cubic.Evaluate([a0, a2, a4]);
        Assert.NotEmpty(instance.Solutions.Real);
        foreach (RealSolution b in instance.Solutions.Real)
        {
            // b0^2 = -a0, b1^2 - 2 b0 b2 = a2 and 2 b1 - b2^2 = a4, by a0.
            AlgebraicNumber[] d = [.. Cubic.Unknowns.Select(name => instance.Derivative(b, name, "a0"))];
            Assert.Equal(-1, 2 * b[0] * d[0]);
            Assert.Equal(b[1] * d[1], (d[0] * b[2]) + (b[0] * d[2]));
            Assert.Equal(d[1], b[2] * d[2]);
        }
    }

    [Fact]
    public void The_derivative_as_a_formula_has_the_value_that_the_equations_give()
    {
        // At b = (8, 14, 7): 16 b0' = -1, b1' = 7 b2' and 14 b1' = 7 b0' + 8 b2'.
        var (top, bottom) = Cubic.Derivative("b1", "a0");
        (string, Rational)[] point = [("a0", -64), ("a2", 84), ("a4", -21), ("b2", 7)];
        Assert.Equal(new Rational(-49, 1440), top.Evaluate(point) / bottom.Evaluate(point));
    }

    [Fact]
    public void Text_and_LaTeX_are_collected_by_powers()
    {
        // x^2 = (α - rho) x - k[1], and f' y = (2 x - α + rho) d x modulo f.
        ClosedForm form = Of("x, y_out", "α, rho, k[1], d", "x^2 - (α - rho)*x + k[1]", "y_out = d*x").ClosedForm("x");
        Assert.Equal("f = x^2 - (α - rho)*x + k[1] = 0\nd1 = 2*x - α + rho\ny_out = ((α*d - rho*d)*x - 2*k[1]*d) / d1", form.ToString());
        Assert.Equal(
            [
                @"\begin{align*}",
                @"f &= x^{2} - (\alpha - \rho) x + k_{1} = 0",
                @"\\ d_{1} &= 2 x - \alpha + \rho",
                @"\\ y_{\mathit{out}} &= \frac{(\alpha d - \rho d) x - 2 k_{1} d}{d_{1}}",
                @"\end{align*}",
            ],
            form.ToLatex().Split('\n'));
    }
}
