using System.Text.Json;
using Rootsmith.ClosedForms;
using static Rootsmith.Tests.ClosedForms.Families;

namespace Rootsmith.Tests.ClosedForms;

public class ChosenRootTests
{
    private static readonly Polynomial I = Polynomial.Variable("sqrt(-1)"), Root2 = Polynomial.Variable("sqrt(2)");

    private static readonly Dictionary<string, Complex> Roots = new()
    {
        ["sqrt(-1)"] = Complex.ImaginaryOne,
        ["sqrt(2)"] = Math.Sqrt(2),
        ["sqrt(3)"] = Math.Sqrt(3),
        ["sqrt(sqrt(2) + 1)"] = Math.Sqrt(Math.Sqrt(2) + 1),
    };

    [Fact]
    public void Two_linear_equations_have_one_root()
    {
        ClosedForm form = Of("x, y", "a, b", "j := sqrt(-1)", "x + j*y = a", "x - j*y = j*b").ClosedForm("x").Prove();
        Assert.Equal(P("2*x - a") - (I * P("b")), form.MinimalPolynomial);
        Assert.Equal((P("b") * -1) - (I * P("a")), form.Numerators["y"] * 2 / form.Denominator.ConstantTerm);
        Assert.DoesNotContain("sqrt(-1) =", form.ToString());
        Assert.Contains(@"\sqrt{-1}", form.ToLatex());
    }

    [Theory]
    [InlineData("x", 1, "x = a", "y = sqrt(2)*b")]
    [InlineData("y", 1, "(a + sqrt(-1)*b)*x + y = 1", "x - sqrt(-1)*y = b")]
    [InlineData("x", 2, "x^2 + sqrt(2)*a*x = b", "y = sqrt(3)*x + sqrt(-1)")]
    [InlineData("x", 3, "x^3 = a*sqrt(1 + sqrt(2))", "x*y = b + sqrt(2)")]
    [InlineData("y", 4, "x^2 + sqrt(-1)*y^2 = a", "x*y = b*sqrt(3)")]
    [InlineData("x", 2, "(x^2 - a*sqrt(-1))^2 = 0", "y/(x + sqrt(2)) = b")]
    [InlineData("x", 1, "x + sqrt(-1)*y = a", "sqrt(-1)*x - y = sqrt(-1)*a", "y = b")]
    public void The_roots_give_the_solutions_of_Solve_and_no_others(string variable, int degree, params string[] equations)
    {
        PolynomialSystem family = Of("x, y", "a, b", equations);
        ClosedForm form = JsonSerializer.Deserialize<ClosedForm>(JsonSerializer.Serialize(family.ClosedForm(variable).Prove()))!;
        Assert.Equal(degree, form.MinimalPolynomial.Degree(variable));
        IReadOnlyDictionary<string, PolynomialQuotient> shape = form.ShapeForm();
        IReadOnlyList<ComplexSolution> solutions = form.Evaluate([3, 5]).Solutions.Complex;
        Assert.Equal(degree, solutions.Count);
        foreach (ComplexSolution solution in solutions)
        {
            Dictionary<string, Complex> point = new(Roots) { ["a"] = 3, ["b"] = 5, [variable] = solution[variable].ToComplex() };
            Assert.Equal(0, (At(form.MinimalPolynomial) / At(form.Denominator)).Magnitude, 1e-9);
            foreach (string name in form.Unknowns)
            {
                Assert.Equal(0, ((At(form.Numerators[name]) / At(form.Denominator)) - solution[name].ToComplex()).Magnitude, 1e-9);
                Assert.Equal(0, ((At(shape[name].Numerator) / At(shape[name].Denominator)) - solution[name].ToComplex()).Magnitude, 1e-9);
            }

            Complex At(Polynomial polynomial) => polynomial.Terms.Aggregate(Complex.Zero, (sum, term) => sum + polynomial.Variables
                .Select((name, i) => term.Exponents[i] == 0 ? 1 : Complex.Pow(point[name], term.Exponents[i]))
                .Aggregate((Complex)(double)term.Coefficient, Complex.Multiply));
        }
    }

    [Fact]
    public void Only_roots_of_the_chosen_system_count_as_meeting()
    {
        // The discriminant is 4 (a + b i). At b = 0 the system equals its conjugate, which does no harm.
        ClosedForm form = Of("x", "a, b", "x^2 = a + sqrt(-1)*b").ClosedForm("x");
        Assert.Equal(P("a^2 + b^2"), form.ValidityPolynomial());
        Assert.Equal(ErrorIds.SpecialValues, Assert.Throws<InvalidInputException>(() => form.Evaluate([0, 0])).Id);
        ClosedFormInstance at = form.Evaluate([4, 0]);
        Assert.Equal(new Rational(1, 4), at.Derivative(at.Solutions.Real[1], "x", "a"));
        Assert.Contains("not real", Assert.Throws<InvalidInputException>(() => at.Derivative(at.Solutions.Real[1], "x", "b")).Message);
    }

    [Fact]
    public void A_derivative_takes_the_positive_root()
    {
        ClosedFormInstance at = Of("x, y", "a", "x = sqrt(2)*a", "y = x*a").ClosedForm("x").Evaluate([3]);
        RealSolution solution = Assert.Single(at.Solutions.Real);
        Assert.Equal(2 * solution["x"], at.Derivative(solution, "y", "a"));
    }

    [Fact]
    public void An_unknown_that_does_not_separate_is_refused() => Assert.EndsWith(
        "Use y instead.",
        Assert.Throws<InvalidInputException>(() => Of("x, y", "a", "x = sqrt(2)*a", "y^2 = x").ClosedForm("x")).Reason);

    [Fact]
    public void Formulas_of_the_conjugate_system_fail_the_check_and_the_proof()
    {
        PolynomialSystem family = Of("x", "a", "x = sqrt(2) + a");
        var conjugate = new ParametricRur(P("x - a") + Root2, 1, [P("a") - Root2, Root2]);
        Assert.False(conjugate.Satisfies(family.Definition, "x", 1, default));
        Assert.False(new ClosedForm(family, "x", conjugate).Proof(default).Holds());
    }

    [Fact]
    public void Stored_formulas_with_both_signs_open_with_the_chosen_one()
    {
        var both = new ParametricRur(P("(x - a)^2 - 2"), P("2*x - 2*a"), [P("2*a*x - 2*a^2 + 4"), 4]);
        string stored = JsonSerializer.Serialize(new ClosedForm(Of("x", "a", "x = sqrt(2) + a"), "x", both, Certainty.SolutionsProved));
        ClosedForm form = JsonSerializer.Deserialize<ClosedForm>(stored)!;
        Assert.Equal((P("x - a") - Root2, Certainty.SolutionsProved), (form.MinimalPolynomial, form.Certainty));
    }
}
