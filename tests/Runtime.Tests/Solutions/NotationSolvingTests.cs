using Rootsmith.Scalars;
using Rootsmith.Solutions;

namespace Rootsmith.Tests.Solutions;

/// <summary>Angles, roots, complex coefficients and conditions, from the text to the solutions. Long digits are from PARI/GP.</summary>
public class NotationSolvingTests
{
    [Theory]
    [InlineData("3sin(a) = 4cos(a); cos(a) > 0", "F60", "0.927295218001612232428512462922428804057074108572240527621866")]
    [InlineData("3cos(a) = -1; sin(a) < 0", "F60", "-1.910633236249018556327714205031515508486829390020010981919396")]
    [InlineData("sin(a) = 1e-30/3; cos(a) > 0", "E39", "3.333333333333333333333333333333333333333E-031")]
    [InlineData("cos(a) = 1; sin(a) = 0", "G", "0")]
    [InlineData("cos(a) = -1", "F1000", "66111959092164201989")]
    [InlineData("cos(a) = sqrt(2) - 1; sin(a) > 0", "F1000", "99180601888845114876")]
    public void An_angle_has_any_number_of_digits(string text, string format, string ending) =>
        Assert.EndsWith(ending, Assert.Single(Solve("unknowns: a\n" + text).Real).GetAngle("a").ToString(format, null));

    [Fact]
    public void Radians_from_two_doubles_are_the_nearest()
    {
        var random = new Random(14);
        for (int i = 0; i < 2000; i++)
        {
            // h is the tangent of half the angle, so the cosine and the sine are rational.
            Rational h = Math.Tan((random.NextDouble() - 0.5) * Math.PI) * (i % 3 == 0 ? Math.Pow(10, random.Next(-20, 20)) : 1);
            var angle = new ExactAngle((1 - (h * h)) / (1 + (h * h)), 2 * h / (1 + (h * h)));
            double nearest = angle.ToDouble();
            Assert.Equal(1, 2 * Math.Atan(h.ToDouble()) / nearest, 1e-15);
            Assert.Equal(nearest, Radians.Round(Around((1 - (h * h)) / (1 + (h * h))), Around(2 * h / (1 + (h * h)))));
        }

        // Discs that reach past a tie decide nothing.
        Assert.Null(Radians.Round(new Disc(0.6, 0, 0, 1e-15), new Disc(0.8, 0, 0, 1e-15)));

        static Disc Around(Rational x) => new(x.ToDouble(), (x - x.ToDouble()).ToDouble(), 0, 1e-31 * Math.Abs(x.ToDouble()));
    }

    [Fact]
    public void A_solution_gives_an_angle_by_name_and_its_cosine_and_sine_as_coordinates()
    {
        var result = Solve("unknowns: r, a\nr*cos(a) = -3; r*sin(a) = 4; r > 0");
        RealSolution point = Assert.Single(result.Real);
        var (r, cos, sin) = point;
        Assert.Equal(["r", "a"], point.Unknowns);
        Assert.Equal([5, -0.6m, 0.8m], new[] { r, cos, sin });
        Assert.Equal((cos, sin), (point.GetAngle("a").Cos, point["sin(a)"]));
        Assert.Equal("r = 5.000, a = 2.214", point.ToString("F3", null));
        Assert.Equal("r = -5, cos(a) = 0.6, sin(a) = -0.8", result.Complex[0].ToString());
        Assert.Contains("GetAngle", Assert.Throws<InvalidOperationException>(() => point["a"]).Message);
        Assert.Throws<InvalidOperationException>(() => point.GetAngle("r"));
        Assert.Throws<InvalidOperationException>(() => { var (_, _) = point; });
    }

    [Theory]
    [InlineData("sqrt(x + 2) = x", 2, "2")]
    [InlineData("sqrt(x + 2) = -x", 2, "-1")]
    [InlineData("sqrt(x)^2 = -4", 2)]
    [InlineData("sqrt(x - 1)*(x + 3) = 0", 3, "1")]
    [InlineData("sqrt(1 + sqrt(x)) = 2", 1, "9")]
    [InlineData("sqrt((x + 3)/x) = 2", 1, "1")]
    [InlineData("sqrt(x^2) = 3", 2, "-3", "3")]
    [InlineData("I := sqrt(-1); (x - 3)*(x - 2I) = 0", 2, "3")]
    [InlineData("I := sqrt(-1); (x^2 - 2)*(x - 1)^2*(x + I) = 0; x > -1", 4, "1 (multiplicity 2)", "1.414213562373095")]
    [InlineData("I := sqrt(-1); (x - sqrt(2))*(x - I*sqrt(3)) = 0", 2, "1.414213562373095")]
    [InlineData("I := sqrt(-1); x^2 = I", 2)]
    [InlineData("for all: s; (x^2 - 2)*(x - sqrt(-1)) = 0; hurwitz(s^3 + x*s^2 + x*s + 1.9)", 3, "1.414213562373095")]
    [InlineData("for all: s; (x^2 - 2)*(x - sqrt(-1)) = 0; hurwitz(s^3 + x*s^2 + x*s + 2)", 3)]
    [InlineData("for all: w; x^2 = 8; w^2 + x*w + 2 >= 0; x*w^2 + 1 > 0", 2, "2.8284271247461901")]
    [InlineData("for all: w; x^2 = 8; w^2 + x*w + 2 > 0", 2)]
    [InlineData("for all: z; x^3 = x; schur(z/3 - x/2)", 3, "0")]
    public void Only_true_real_solutions_are_listed(string text, int count, params string[] real)
    {
        var result = Solve("unknowns: x\n" + text, new() { Certainty = Certainty.SolutionsProved });
        Assert.Equal(real.Select(value => $"x = {value}"), result.Real.Select(point => point.ToString()));
        Assert.Equal((count, count, Certainty.SolutionsProved), (result.Count, result.Complex.Count, result.Certainty));
    }

    [Fact]
    public void Complex_coefficients_do_not_bring_in_the_conjugate_system() => Assert.Equal(
        ["z = 0 + 2i", "z = 1 - 1i"],
        Solve("unknowns: z\ni := sqrt(-1)\n(z - 2i)*(z - 1 + i)").Complex.Select(point => point.ToString()));

    [Fact]
    public void Conditions_alone_have_one_solution_where_they_hold()
    {
        // By Routh's test, s^3 + 3s^2 + 2s + k is stable for 0 < k < 6.
        var loop = PolynomialSystem.Parse("parameters: k\nfor all: s\nhurwitz(s*(s + 1)*(s + 2)/7 + k/7)");
        Rational[] gains = [-1, 0, new(1, 3), new(17, 3), 6, 7];
        Assert.Empty(loop.Unknowns);
        Assert.Equal([0, 0, 1, 1, 0, 0], gains.Select(k => loop.Solve(k).Real.Count));
        Assert.Equal(
            [0, 0, 1, 1, 0, 0], gains.Select(k => loop.Substitute(new Dictionary<string, Rational> { ["k"] = k }).Solve().Real.Count));
    }

    [Fact]
    public void A_closed_form_is_in_the_cosine_and_the_sine()
    {
        var form = PolynomialSystem.Parse("unknowns: a\nparameters: p, q\np*cos(a) + sin(a) = q").ClosedForm("cos(a)");
        Polynomial c = Polynomial.Variable("cos(a)"), p = Polynomial.Variable("p"), q = Polynomial.Variable("q");
        Assert.Equal((q - (p * c)).Pow(2) + (c * c) - 1, form.MinimalPolynomial);
        Assert.Equal(["cos(a)", "sin(a)"], form.Numerators.Keys);

        // At a = pi/2, differentiating gives -p da = dq, so d cos(a) = -da = dq/p.
        var instance = form.Evaluate([2, 1]);
        Assert.Equal(0.5, instance.Derivative(instance.Solutions.Real[1], "cos(a)", "q").ToDouble());
    }

    [Fact]
    public void The_arm_as_a_product_of_rotations_is_the_expanded_system()
    {
        var (rotations, expanded) = (Arm("arm6r-rotations.poly"), Arm("arm6r-expanded.poly"));
        var names = rotations.Definition.Unknowns.Zip(expanded.Unknowns).Concat(rotations.Parameters.Zip(expanded.Parameters));
        Assert.Equal(
            expanded.Definition.Equations,
            rotations.Definition.Equations.Select(equation =>
                names.Aggregate(equation, (sum, pair) => sum.Substitute(pair.First, Polynomial.Variable(pair.Second)))));

        static PolynomialSystem Arm(string file) => PolynomialSystem.Load(CaseFiles.PathOf("arms", file));
    }

    private static SolveResult Solve(string text, SolveOptions options = default) => PolynomialSystem.Parse(text).Solve(options);
}
