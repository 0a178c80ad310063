using Microsoft.CodeAnalysis;

namespace Rootsmith.Tests;

public class SolveRealTests
{
    private const string Circle = """
        [PolynomialSystem("unknowns: x, y\nparameters: r, slope\nx^2 + y^2 = r^2\ny = slope*x")]
        """;

    [Fact]
    public void Every_form_gives_the_points_in_order()
    {
        var build = Build.Of($$"""
            {{Circle}} partial class Family
            {
                public static string All()
                {
                    System.Span<RealPoint> points = stackalloc RealPoint[MaxSolutions];
                    var rows = new double[2 * MaxSolutions];
                    var (x, y) = SolveReal(r: 5, slope: 0.75)[0];
                    int count = SolveReal(10, 0.75, points), rowCount = SolveReal(new[] { 5, -0.75 }, rows);
                    RealOutcome outcome = TrySolveReal(5, 0, points[..1], RealStage.Retry);
                    return $"{x} {y}; {count} {points[1]}; {rowCount} {string.Join(" ", rows)}; {outcome.Status} {outcome.Count}";
                }
            }
            """);
        Assert.Equal("-4 -3; 2 RealPoint { X = 8, Y = 6 }; 2 -4 3 4 -3; BufferTooSmall 2", Build.Evaluate(build.Output, "Family.All()"));
        Assert.Contains("var x_2 = x * x;", build.Code);
        Assert.Contains("override void Eliminate", build.Code);
    }

    [Fact]
    public void A_batch_gives_the_rows_of_one_instance_after_another()
    {
        var build = Build.Of($$"""
            {{Circle}} partial class Family
            {
                public static string All()
                {
                    var (rows, counts) = (new double[8], new int[2]);
                    return $"{SolveRealMany(new[] { 5, 0.75, 10, -0.75 }, rows, counts)}; {string.Join(" ", rows)}; {counts[1]}";
                }
            }
            """);
        Assert.Equal("4; -4 -3 4 3 -8 6 8 -6; 2", Build.Evaluate(build.Output, "Family.All()"));
    }

    [Fact]
    public void Generated_formulas_answer_in_the_first_stage()
    {
        // A wrong sign or constant in the printed code would make Newton's method miss, or the proof fail.
        var build = Build.Of("""
            [PolynomialSystem("unknowns: class, one\nparameters: values, points\n3*class^3 - 10^12*one = 24 - 10^12*values\n"
                + "0 = -one + points*(class - 2) + values\nsqrt(2)*one > 1")]
            partial class Family;
            """);
        const string Call =
            "Family.TrySolveReal(7, 0, new Family.RealPoint[3], RealStage.First).Status + \" \" + Family.SolveReal(7, 0)[0]";
        Assert.Equal("Solved RealPoint { Class = 2, One = 7 }", Build.Evaluate(build.Output, Call));
    }

    [Fact]
    public void Matrices_and_angles_are_single_arguments_and_properties()
    {
        var build = Build.Of("""
            [PolynomialSystem("unknowns: v[1..2], t\nparameters: A[1..2, 1..2]\nA*v = [1; 2]\ncos(t) = 0\nsin(t) > 0")]
            partial class Family;
            """);
        const string Point = "Family.SolveReal(new double[,] { { 0, 2 }, { 4, 0 } })[0]";
        Assert.Equal(
            "0.5 0.5 True", Build.Evaluate(build.Output, $"string.Join(\" \", {Point}.V) + \" \" + ({Point}.T == System.Math.PI / 2)"));
    }

    [Theory]
    [InlineData("partial class Family { public static int SolveReal(Rational a, Rational b) => 1; }",
        "Family.SolveReal(5.0, 0.75) + Family.SolveReal_(5, 0.75).Length", 3)]
    [InlineData(
        "partial class Family { public record RealPoint(int Z); }", "new Family.RealPoint(1).Z + (int)Family.SolveReal(5, 0.75)[1].X", 5)]
    [InlineData("partial class Family { public const int MaxSolutions = 40; }", "Family.MaxSolutions + Family.MaxSolutions_", 42)]
    [InlineData("partial class Family { public static int SolveRealMany(double[] a, double[] b, int[] c) => 6; }",
        "Family.SolveRealMany(null!, null!, null!) + Family.SolveRealMany_(new[] { 5, 0.75 }, new double[4], new int[1])", 8)]
    [InlineData("partial class Family : Parent; class Parent { public static int TrySolveReal => 7; }", "Family.TrySolveReal", 7)]
    [InlineData("partial class Family { public static int Z => new RealPoint(9).Z; } record RealPoint(int Z);", "Family.Z", 9)]
    [InlineData("partial class Family; class Child : Family { public const int MaxSolutions = 3; }", "Child.MaxSolutions", 3)]
    [InlineData("partial class Family; record RealPoint(int Z);", "(int)new Family.RealPoint(1, 2).Y", 2)]
    public void A_name_of_the_users_keeps_its_meaning_without_a_warning(string source, string expression, int expected)
    {
        var build = Build.Of($"{Circle} {source}");
        Assert.Empty(build.Diagnostics);
        Assert.DoesNotContain(build.Output.GetDiagnostics(), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.Equal($"{expected}", Build.Evaluate(build.Output, $"({expression}).ToString()"));
    }

    [Fact]
    public void Constants_whose_products_are_no_doubles_still_compile() => Assert.Equal("0", Build
        .Of(Build.Declare("unknowns: x, y\nparameters: a\n10^200*y = x\ny^2 + 10^200*x = a"))
        .Evaluate("Family.SolveReal(0.0)[1].X.ToString()"));

    [Fact]
    public void A_family_that_can_only_fall_back_says_why()
    {
        var build = Build.Of("""[PolynomialSystem("unknowns: x\nparameters: a\n(x - a)^2 = 0")] partial class Family;""");
        Diagnostic remark = Assert.Single(build.Diagnostics);
        Assert.Equal(("ROOT120", DiagnosticSeverity.Info), (remark.Id, remark.Severity));
        Assert.Contains("multiple solution", remark.GetMessage(System.Globalization.CultureInfo.InvariantCulture));
        Assert.Equal("True", Build.Evaluate(build.Output, "(Family.SolveReal(0.1)[0].X == 0.1).ToString()"));
    }
}
