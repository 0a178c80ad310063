using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Rootsmith.Tests;

/// <summary>Matrices, angles and conditions in generated solvers, and the members that every solver has.</summary>
public class NotationTests
{
    private const string Linear = "unknowns: X[1..2, 1..2], v[1..2]\nparameters: A[1..2, 1..2], k, b[1..2]\nA*X = k*eye(2)\nA*v = b";
    private const string Polar = "unknowns: r, a\nparameters: x, y\nr*cos(a) = x\nr*sin(a) = y\nr > 0";

    [Theory]
    [InlineData(LanguageVersion.CSharp11)]
    [InlineData(LanguageVersion.CSharp14)]
    public void A_matrix_is_one_argument_and_one_property(LanguageVersion version)
    {
        var build = Build.Of(Build.Declare(Linear).TrimEnd(';') + """
            { }
            static class Use
            {
                public static string Run()
                {
                    var (x, v) = Family.Solve(A: new double[,] { { 1, 2 }, { 3, 4 } }, k: 2, b: new[] { 5.0, 6 }).Real[0];
                    var exact = Family.Solve(new Rational[,] { { 3, 0 }, { 0, 1 } }, 1, new Rational[] { 1, 1 });
                    return $"{x[0, 1]} {x[1, 0]} {v[1]} {exact.Real[0].X1_1 * 3} {exact.Complex[0].V[1]}";
                }
            }
            """, version: version);
        Assert.Equal("2 3 4.5 1 1", build.Evaluate("Use.Run()"));
    }

    [Fact]
    public void Whole_numbers_in_a_vector_stay_exact()
    {
        var build = Build.Of(Build.Declare("unknowns: x\nparameters: b[1..2], k\nx = k*(b[1] - b[2])"));
        Assert.Equal("1", build.Evaluate("Family.Solve([9007199254740993, 9007199254740992], 1).Real[0].X"));
    }

    [Theory]
    [InlineData("new double[2, 3], 1, new double[2]", "'A' is declared 2x2, but its value is 2x3")]
    [InlineData("new double[2, 2], 1, new double[3]", "'b' is declared with 2 entries, but its value has 3")]
    public void An_argument_of_another_shape_is_refused(string arguments, string message)
    {
        var thrown = Record.Exception(() => Build.Of(Build.Declare(Linear)).Evaluate($"Family.Solve({arguments})"));
        Assert.Contains(message, Assert.IsType<InvalidInputException>(thrown.InnerException).Message);
    }

    [Fact]
    public void An_angle_has_radians_and_an_exact_cosine()
    {
        var build = Build.Of(Build.Declare(Polar, ", Order = \"a>r\", ClosedForm = \"r\"") + """
            static class Use
            {
                public static string Run()
                {
                    var result = Family.Solve(x: -3, y: 4);
                    var (r, a) = result.Real[0];
                    string names = string.Join(",", Family.ClosedForm.Numerators.Keys);
                    return $"{result.Route} {r} {a:F3} {a.Cos} {result.Complex[0].SinA} {result.Real[0].Count()} {names}";
                }
            }
            """);
        Assert.Equal("Generated 5 2.214 -0.6 -0.8 3 r,cos(a),sin(a)", build.Evaluate("Use.Run()"));
    }

    [Theory]
    [InlineData("parameters: k\nfor all: s\nhurwitz(s^3 + 3s^2 + 2s + k)", "1 0")]
    [InlineData("unknowns: x\nparameters: k\nsqrt(x + k) = x", "1 1")]
    [InlineData("unknowns: x\nparameters: k\r\n(x - k)*(x - sqrt(-1)) = 0\r\nx < 6\r\n", "1 0")]
    public void The_stored_plan_applies_the_conditions(string system, string counts) => Assert.Equal(
        $"Generated {counts}",
        Build.Of(Build.Declare(system))
            .Evaluate("$\"{Family.Solve(5).Route} {Family.Solve(5).Real.Count} {Family.Solve(7).Real.Count}\""));

    [Theory]
    [InlineData("", "Family.SolveMany([[0, 2], [0, 3]], result => result.Real[0].R)[1]", "3")]
    [InlineData(
        "partial class Family { public static int SolveMany<T>(IEnumerable<IReadOnlyList<Rational>> a, "
        + "System.Func<SolveResult<RealSolution, ComplexSolution>, T> b, SolveOptions c = default) => 7; }",
        "Family.SolveMany([], result => 0)",
        "7")]
    [InlineData(
        "static class Mine { public static void Deconstruct(this Family.RealSolution s, out int a, out int b) => (a, b) = (8, 9); }",
        "Family.Solve(0, 2).Real[0] is var (a, b) ? a + b : 0",
        "17")]
    public void New_members_give_way_to_the_users_own(string code, string call, string expected) =>
        Assert.Equal(expected, Build.Of(Build.Declare(Polar) + code).Evaluate(call));

    [Fact]
    public void An_unknown_keeps_a_name_that_a_new_member_wants()
    {
        const string Names = "unknowns: deconstruct, getAngle, getEnumerator, count, a, cosA";
        const string Values = "deconstruct = 1; getAngle = 2; getEnumerator = 3; count = 4; cos(a) = 1; sin(a); cosA = 5";
        const string Read = "s => $\"{s.Deconstruct}{s.GetAngle}{s.GetEnumerator}{s.Count}{s.A} {s.CosA}\"";
        Assert.Equal("12340 5", Build.Of(Build.Declare($"{Names}\n{Values}")).Evaluate($"Family.Solve().Real.Select({Read}).First()"));
    }

    [Fact]
    public void Every_member_is_marked_as_generated()
    {
        var build = Build.Of("[SpectralFactorization(Degree = 1, ClosedForm = \"b0\")] static partial class Family;");
        var members = build.Output.GetTypeByMetadataName("Family")!.GetMembers().Where(member => member.CanBeReferencedByName).ToList();
        Assert.NotEmpty(members);
        Assert.All(members, member =>
            Assert.Contains(member.GetAttributes(), mark => mark.AttributeClass!.Name == "GeneratedCodeAttribute"));
    }

    [Fact]
    public void A_typed_solution_is_written_to_JSON_with_its_names()
    {
        string json = Build.Of(Build.Declare(Polar)).Evaluate("System.Text.Json.JsonSerializer.Serialize(Family.Solve(3, 4).Real[0])");
        Assert.StartsWith("{", json);
        Assert.Contains("\"r\"", json);
    }

    [Theory]
    [InlineData("\"unknowns: x\\nparameters: a\\nx = a + b + c\"", "ROOT004", "ROOT004")]
    [InlineData("\"unknowns: x\\nparameters: a\\nx = (a\"", "ROOT003")]
    [InlineData("\"unknowns: x\\nparameters: a\\nx = a\", Order = \"y\"", "ROOT073")]
    [InlineData("\"variables: x\\nparameters: a\\nx = a\"", "ROOT006")]
    [InlineData("File = \"lost.poly\"", "ROOT102")]
    public void A_mistake_in_a_declaration_adds_no_errors_at_its_calls(string arguments, params string[] ids)
    {
        var build = Build.Of($$"""
            [PolynomialSystem({{arguments}})] static partial class Family;
            static class Use { public static double Run() => Family.Solve(a: 1).Real[0].X.ToDouble(); }
            """);
        Assert.Equal(ids, build.Diagnostics.Select(found => found.Id));
        Assert.DoesNotContain(build.Output.GetDiagnostics(), found => found.Severity >= DiagnosticSeverity.Warning);
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp8)]
    [InlineData(LanguageVersion.CSharp10)]
    public void An_old_language_version_gets_one_error(LanguageVersion version)
    {
        var build = Build.Of(
            """
            namespace N { [Rootsmith.PolynomialSystem("unknowns: x\nx = 1")] static partial class Family { } }
            static class Use { public static object Run() => N.Family.Solve().Real[0].X; }
            """,
            version: version);
        Assert.Equal(ErrorIds.LanguageTooOld, Assert.Single(build.Diagnostics).Id);
        Assert.DoesNotContain(build.Output.GetDiagnostics(), found => found.Severity >= DiagnosticSeverity.Warning);
    }

    [Fact]
    public void An_unused_parameter_cannot_fail_a_build()
    {
        Diagnostic found = Assert.Single(Build.Of(Build.Declare("unknowns: x\nparameters: a, b\nx = a")).Diagnostics);
        Assert.Equal((ErrorIds.UnusedParameter, DiagnosticSeverity.Info, 1), (found.Id, found.Severity, found.Location.SourceSpan.Length));
    }
}
