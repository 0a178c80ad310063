using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Rootsmith.Tests;

public class OptimiserTests
{
    private const string Disc = "unknowns: x, y\nparameters: u, v\nminimize: (x - u)^2 + (y - v)^2\nx^2 + y^2 <= 25";

    private const string TenBounds = "unknowns: a, b, c, d, e, f, g, h, i, j; minimize: a; 0 <= a <= 1; 0 <= b <= 1; 0 <= c <= 1; "
        + "0 <= d <= 1; 0 <= e <= 1; 0 <= f <= 1; 0 <= g <= 1; 0 <= h <= 1; 0 <= i <= 1; 0 <= j <= 1";

    private const string Nearest =
        "$\"{Family.Solve(6, 8).Optimum!.Value} {Family.Solve(6, 8).FindReal()!.X} {Family.SolveReal(6, 8)[0]}\"";

    [Fact]
    public void The_runtime_takes_the_plans_of_the_build()
    {
        var build = Build.Of(Build.Declare(Disc));
        Assert.Empty(build.Diagnostics);
        Assert.Equal("25 3 RealPoint { X = 3, Y = 4 }", build.Evaluate(Nearest));

        // Only a runtime that has found the plans runs their formulas.
        string broken = build.Code.Replace("var one = ", "if (slots.Length > 0) throw new System.FormatException(); var one = ");
        Compilation compilation = build.Input.AddSyntaxTrees(Build.Parse(broken, "Family.g.cs"));
        Assert.IsType<FormatException>(Assert.ThrowsAny<Exception>(() => Build.Evaluate(compilation, Nearest)).InnerException);
    }

    [Fact]
    public void Without_steps_it_plans_at_run_time() =>
        Assert.Equal("25 3 RealPoint { X = 3, Y = 4 }", Build.Of(Build.Declare(Disc), workLimit: "0").Evaluate(Nearest, "ROOT105"));

    [Fact]
    public void The_border_of_a_range_is_left_to_run_time() => Assert.Equal("2 2", Build
        .Of(Build.Declare("unknowns: k\nparameters: a\nfor all: 1 <= m <= 2\nmaximize: k^2\nm*k^2 <= a\n-9 <= k <= 9"))
        .Evaluate("Family.SolveReal(8, new Family.RealPoint[Family.MaxSolutions]) + \" \" + Family.SolveReal(8)[1].K", "ROOT105"));

    // The second has its optima on the border of a condition for all values, and the third has complex coefficients.
    [Theory]
    [InlineData("unknowns: x, y\nparameters: a\nmaximize: a*(x^2 + y^2)\n-1 <= x <= 1\n-1 <= y <= 1", 4)]
    [InlineData("unknowns: k\nparameters: a\nfor all: s\nmaximize: k^2\ns^2 + k*s + a >= 0\n-9 <= k <= 9", 2)]
    [InlineData("unknowns: x, y\nparameters: a\nminimize: x^2\nx^2 + y*sqrt(-1) = a", 2)]
    [InlineData("unknowns: t\nparameters: a\nminimize: a*cos(3*t)", 3)]
    public void There_is_room_for_every_tie(string system, int ties)
    {
        var build = Build.Of(Build.Declare(system));
        Assert.Equal($"{ties}", build.Evaluate("Family.SolveReal(1, new Family.RealPoint[Family.MaxSolutions])"));
        Assert.Equal("0", build.Evaluate("Family.MaxSolutions - Family.PolynomialSystem.MaxSolutions"));
    }

    [Theory]
    [InlineData("unknowns: x\nparameters: a\nminimize: x^3 + a*x\nx <= 1", "", "ROOT121", DiagnosticSeverity.Info, "'-1000 <= x'")]
    [InlineData("unknowns: x, y\nparameters: a\nminimize: (x^2 + y^2 - a)^2", "", "ROOT120", DiagnosticSeverity.Info, "infinitely many")]
    [InlineData(Disc, ", ClosedForm = \"x\"", "ROOT026", DiagnosticSeverity.Error, "cannot take an objective")]
    [InlineData(TenBounds, "", "ROOT075", DiagnosticSeverity.Error, "faces")]
    public void The_build_says_what_stands_in_the_way(string system, string arguments, string id, DiagnosticSeverity severity, string words)
    {
        Diagnostic diagnostic = Assert.Single(Build.Of(Build.Declare(system, arguments)).Diagnostics);
        Assert.Equal((id, severity), (diagnostic.Id, diagnostic.Severity));
        Assert.Contains(words, diagnostic.GetMessage(CultureInfo.InvariantCulture));
    }
}
