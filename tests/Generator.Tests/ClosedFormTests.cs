namespace Rootsmith.Tests;

public class ClosedFormTests
{
    private const string Motor = "unknowns: g0, g1\nparameters: J, b, q\ng0^2 = q\ng1^2 - 2*J*g0 = b^2";

    [Fact]
    public void The_build_and_the_printed_method_keep_the_chosen_roots()
    {
        const string System = "unknowns: x, y\nparameters: a\nx = a*sqrt(-1) + sqrt(1/2 + sqrt(2))\ny = 2*x";
        ClosedForm form = PolynomialSystem.Parse(System).ClosedForm("x");
        var build = Build.Of($"{Build.Declare(System, ", ClosedForm = \"x\"")}\nstatic class Printed {{ {form.ToCSharp()} }}");
        Assert.Equal(form.ToString(), build.Evaluate("Family.ClosedForm"));
        Assert.Equal("True", build.Evaluate(
            "Printed.Coefficients(3) is var (_, d, n) "
            + "&& (n[1][0] / d[0] - new System.Numerics.Complex(2 * System.Math.Sqrt(0.5 + System.Math.Sqrt(2)), 6)).Magnitude < 1e-12"));
    }

    [Fact]
    public void The_build_stores_what_the_runtime_computes()
    {
        var build = Build.Of(Build.Declare(Motor, ", ClosedForm = \"g1\""));
        Assert.Contains("Formulas => ", build.Code);
        Assert.Equal(PolynomialSystem.Parse(Motor).ClosedForm("g1").ToString(), build.Evaluate("Family.ClosedForm"));
        Assert.Equal("True", build.Evaluate("Family.ClosedForm.MinimalPolynomial == Polynomial.Parse(\"(g1^2 - b^2)^2 - 4*J^2*q\")"));
    }

    [Fact]
    public void A_spectral_factor_has_a_derivative() => Assert.Equal(
        "-0.0625",
        Build.Of("[SpectralFactorization(Degree = 3, ClosedForm = \"b2\")] partial class Family;")
            .Evaluate("Family.ClosedForm.Evaluate([-64, 84, -21]).Derivative(Family.Factor(-64, 84, -21), \"b0\", \"a0\").ToString()"));

    [Theory]
    [InlineData("J", "ROOT130")]
    [InlineData("g0", "ROOT131")]
    public void A_refusal_points_at_the_argument(string variable, string id)
    {
        var diagnostic = Assert.Single(Build.Of(Build.Declare(Motor, $", ClosedForm = \"{variable}\"")).Diagnostics);
        string place = diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan);
        Assert.Equal((id, $"\"{variable}\""), (diagnostic.Id, place));
    }

    [Fact]
    public void The_work_limit_covers_the_closed_form() => Assert.Equal(
        "ROOT133",
        Assert.Single(
            Build.Of("[SpectralFactorization(Degree = 6, ClosedForm = \"b5\")] partial class Family;", workLimit: "1e8").Diagnostics).Id);

    [Fact]
    public void A_family_that_is_not_planned_leaves_it_to_run_time() => Assert.Equal(
        "4",
        Build.Of(Build.Declare(Motor, ", ClosedForm = \"g1\""), workLimit: "0").Evaluate(
            "Family.ClosedForm.MinimalPolynomial.Degree(\"g1\")", "ROOT105"));

    [Fact]
    public void The_printed_method_compiles_whatever_the_names()
    {
        // At lock = 2, k[1] = 3 and minimal = 5 the equation is 2 x^2 + 9 x + 5 * 10^12.
        string method = PolynomialSystem.Parse("unknowns: k_1\nparameters: lock, k[1], minimal\nlock*k_1^2 + k[1]^2*k_1 + 10^12*minimal")
            .ClosedForm("k_1").ToCSharp("At");
        Assert.Equal(
            "5000000000000 9 2",
            Build.Of($"static class Formulas {{\n{method}\n}}").Evaluate("string.Join(' ', Formulas.At(2, 3, 5).MinimalPolynomial)"));
    }
}
