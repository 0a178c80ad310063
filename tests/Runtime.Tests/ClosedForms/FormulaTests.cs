using Rootsmith.Planning;
using static Rootsmith.Tests.ClosedForms.Families;

namespace Rootsmith.Tests.ClosedForms;

public class FormulaTests
{
    [Fact]
    public void Degree_three_gives_equation_2_of_Kimura()
    {
        ClosedForm form = Case("papers/spectral3.poly").ClosedForm("b2");
        Assert.Equal(
            P("b2^8 + 4*a4*b2^6 + (6*a4^2 - 8*a2)*b2^4 + (4*a4^3 - 16*a2*a4 + 64*a0)*b2^2 + a4^4 - 8*a2*a4^2 + 16*a2^2"),
            form.MinimalPolynomial);
        Assert.Equal(form.MinimalPolynomial.Derivative("b2"), form.Denominator);

        var shape = form.ShapeForm();
        Assert.Equal(P("2*b1 - b2^2 - a4"), Relation("b1"));
        Assert.Equal(P("(8*a4^2 - 32*a2)*b0 + b2^7 + 4*a4*b2^5 + (5*a4^2 - 4*a2)*b2^3 + (2*a4^3 - 8*a2*a4 + 64*a0)*b2"), Relation("b0"));

        Polynomial Relation(string name) => (shape[name].Denominator * Polynomial.Variable(name)) - shape[name].Numerator;
    }

    [Theory]
    [InlineData(2, 4)]
    [InlineData(3, 10)]
    [InlineData(4, 46)]
    [InlineData(5, 434)]
    [InlineData(6, 10_107)]
    public void Spectral_formulas_return_a_planted_factor(int degree, int terms)
    {
        ClosedForm form = Spectral(degree).ClosedForm($"b{degree - 1}");
        Assert.Equal(terms, form.MinimalPolynomial.TermCount);

        var random = new Random(degree);
        Dictionary<string, Rational> point = form.Unknowns.ToDictionary(name => name, _ => (Rational)random.Next(2, 1000));
        Polynomial s = P("s"), g = s.Pow(degree) + Polynomial.Sum([.. form.Unknowns.Select((name, i) => point[name] * s.Pow(i))]);
        var spectrum = (g * g.Substitute("s", -s)).Coefficients("s");
        for (int i = 0; i < degree; i++)
            point[form.Parameters[i]] = spectrum[2 * i].ConstantTerm / spectrum[^1].ConstantTerm;

        Assert.Equal(0, form.MinimalPolynomial.Evaluate(point));
        Rational denominator = form.Denominator.Evaluate(point);
        Assert.All(form.Unknowns, name => Assert.Equal(point[name], form.Numerators[name].Evaluate(point) / denominator));
    }

    [Theory]
    [InlineData("a, b, c", "a*x^2 + b*x + c", "a*x^2 + b*x + c")]
    [InlineData("a, b", "(a + b)*(x^2/3 - a/5)", "5*x^2 - 3*a")]
    [InlineData("a, b", "x = (a + 1)/(b^2 - a)", "(b^2 - a)*x - a - 1")]
    [InlineData("a, b", "(x^2 - a)^3*(x - b)^2", "(x^2 - a)*(x - b)")]
    [InlineData("a, unused", "x^3 = 2", "x^3 - 2")]
    [InlineData("", "3*x^2 = 1", "3*x^2 - 1")]
    [InlineData("a", "x = 0", "x")]
    [InlineData("a, b", "x*(x - a)*(x - b) = 0\nx != a", "x*(x - b)")]
    [InlineData("a, b, c, d", "x^2 = a^50*b^70*c^90*d^31 + a + b + c + d", "x^2 - a^50*b^70*c^90*d^31 - a - b - c - d")]
    [InlineData("a", "(10^200*a + 7^90)*x^2 = 3^300*a^2 - 1", "(10^200*a + 7^90)*x^2 - 3^300*a^2 + 1")]
    [InlineData("a, b", "(268435399*268435367*a + b)*x = 268435361*b^3 + 1", "(268435399*268435367*a + b)*x - 268435361*b^3 - 1")]
    public void One_equation_gives_its_primitive_square_free_part(string parameters, string equation, string expected) =>
        Assert.Equal(P(expected), Of("x", parameters, equation).ClosedForm("x").Prove().MinimalPolynomial);

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void A_linear_system_gives_Cramers_rule(int size)
    {
        int[] range = [.. Enumerable.Range(0, size)];
        ClosedForm form = Of(
            string.Join(", ", range.Select(j => $"x{j}")),
            string.Join(", ", range.SelectMany(i => range.Append(size).Select(j => $"a{i}{j}"))),
            range.Select(i => $"{string.Join(" + ", range.Select(j => $"a{i}{j}*x{j}"))} = a{i}{size}")).ClosedForm("x0");

        Assert.Equal(Determinant(range), form.Denominator);
        Assert.All(range, j => Assert.Equal(Determinant([.. range.Select(k => k == j ? size : k)]), form.Numerators[$"x{j}"]));

        Polynomial Determinant(int[] columns) => columns.Length == 0 ? 1 : Polynomial.Sum([.. columns.Select((column, k) =>
            (k % 2 == 0 ? 1 : -1) * P($"a{size - columns.Length}{column}") * Determinant([.. columns.Where(other => other != column)]))]);
    }

    [Fact]
    public void Two_general_conics_give_their_resultant()
    {
        string[] conics = ["a*x^2 + b*x*y + c*y^2 + d*x + e*y + f", "g*x^2 + h*x*y + i*y^2 + j*x + k*y + l"];
        ClosedForm form = Of("x, y", "a, b, c, d, e, f, g, h, i, j, k, l", conics).ClosedForm("x");
        var (u, v) = (P(conics[0]).Coefficients("y"), P(conics[1]).Coefficients("y"));
        AssertAssociates(Minor(2, 0).Pow(2) - (Minor(2, 1) * Minor(1, 0)), form.Prove().MinimalPolynomial);

        Polynomial Minor(int i, int j) => (u[i] * v[j]) - (u[j] * v[i]);
    }

    [Fact]
    public void The_motor_has_a_parameter_in_a_leading_coefficient()
    {
        // The equations are g0^2 = rho k^2 and g1^2 - 2 J g0 = b^2.
        ClosedForm form = Case("papers/motor-lqr.poly").ClosedForm("g1").Prove();
        Assert.Equal(P("(g1^2 - b^2)^2 - 4*J^2*rho*k^2"), form.MinimalPolynomial);
        Assert.Equal(new PolynomialQuotient(P("g1^2 - b^2"), P("2*J")), form.ShapeForm()["g0"]);
    }

    [Fact]
    public void The_camera_formulas_return_planted_distances()
    {
        ClosedForm form = Case("families/p3p.poly").ClosedForm("z");
        Dictionary<string, Rational> point = new() { ["x"] = 3, ["y"] = 5, ["z"] = 11, ["cxy"] = 0.25m, ["cxz"] = 0.7m, ["cyz"] = -0.1m };
        foreach (string pair in new[] { "xy", "xz", "yz" })
            point[$"d{pair}"] = P($"{pair[0]}^2 + {pair[1]}^2 - 2*c{pair}*{pair[0]}*{pair[1]}").Evaluate(point);

        Assert.Equal((8, 0), (form.MinimalPolynomial.Degree("z"), form.MinimalPolynomial.Evaluate(point)));
        Assert.All(form.Unknowns, name =>
            Assert.Equal(point[name], form.Numerators[name].Evaluate(point) / form.Denominator.Evaluate(point)));
    }

    [Fact]
    public void A_sparse_answer_in_forty_parameters_is_not_exponential()
    {
        string[] names = [.. Enumerable.Range(0, 40).Select(i => $"a{i}")];
        string equation = $"({string.Join(" + ", names)})*x^2 + {string.Join("*", names)} + 1";
        Assert.Equal(P(equation), Of("x", string.Join(", ", names), equation).ClosedForm("x").Prove().MinimalPolynomial);
    }

    [Fact]
    public void Fixing_parameters_leaves_the_others()
    {
        PolynomialSystem family = Of("x", "a, b, c", "a*x^2 + b*x + c");
        Assert.Equal(
            P("2*a*x^2 + x + 2*c"),
            family.Substitute(new Dictionary<string, Rational> { ["b"] = 0.5m }).ClosedForm("x").MinimalPolynomial);
        Assert.Throws<InvalidInputException>(() => family.Substitute(new Dictionary<string, Rational> { ["x"] = 1 }));
    }

    [Fact]
    public void Random_families_pass_exact_substitution_and_agree_with_the_solver()
    {
        var random = new Random(5);
        string[] monomials = ["x^2", "x*y", "y^2", "x", "y", "1"], coefficients = ["a", "b", "a*b", "(a - c)", "c^2", "1", "-2", "3/2"];
        int compared = 0;
        for (int trial = 0; trial < 60; trial++)
        {
            PolynomialSystem family = Of("x, y", "a, b, c", Equation(), Equation());
            SolveResult member = family.Solve([1009, -577, 2203]);
            if (member.Kind != SolutionKind.Finite || member.Complex.DistinctBy(solution => solution["x"]).Count() < member.Count)
            {
                Assert.Throws<InvalidInputException>(() => family.ClosedForm("x"));
                continue;
            }

            ClosedForm form = family.ClosedForm("x").Prove();
            Assert.Equal((member.Count, Certainty.SolutionsProved), (form.MinimalPolynomial.Degree("x"), form.Certainty));
            compared++;
        }

        Assert.InRange(compared, 30, 60);

        string Equation() => string.Join(" + ", Enumerable.Range(0, random.Next(2, 5))
            .Select(_ => $"({coefficients[random.Next(coefficients.Length)]})*{monomials[random.Next(monomials.Length)]}"));
    }
}
