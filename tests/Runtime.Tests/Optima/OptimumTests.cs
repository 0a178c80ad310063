using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rootsmith.Critical;

namespace Rootsmith.Tests;

public class OptimumTests
{
    // The greatest value is 3, at (1, 1, 1), (1, -1, -1), (-1, 1, -1) and (-1, -1, 1) among the 27 faces of a cube.
    private const string Cube = "unknowns: x, y, z\nmaximize: x*y*z + 2*x^2\n-1 <= x <= 1; -1 <= y <= 1; -1 <= z <= 1";

    /// <summary>z3 has confirmed each line of the file. The benchmark suite optima-check writes it.</summary>
    [Fact]
    public void Random_problems_have_the_answers_that_z3_confirmed() =>
        Assert.All(File.ReadLines(CaseFiles.PathOf("random-optima.jsonl")), line =>
        {
            JsonNode expected = JsonNode.Parse(line)!;
            var system = PolynomialSystem.Parse((string)expected["text"]!);
            Rational[] values = [.. system.Parameters.Select(name => Rational.Parse((string)expected[name]!))];
            SolveResult result = system.Solve(values);
            Assert.Equal(
                ((string)expected["kind"]!, (double?)expected["value"], (int?)expected["points"]),
                ($"{result.Optimum!.Kind}", result.Optimum.Value?.ToDouble(), result.Optimum.HasAllPoints ? result.Real.Count : null));
            RealSolution? any = new PolynomialSystem(system.Definition.WithoutObjective()).Solve(values).FindReal();
            Assert.Equal(result.Optimum.Kind == OptimumKind.Infeasible, any is null);
        });

    [Theory]
    [InlineData("minimize: x; x > 0; y = 0", OptimumKind.NotAttained, "0")]
    [InlineData("minimize: x; x > 1; y^2 <= x", OptimumKind.NotAttained, "1")]
    [InlineData("maximize: x + y; x + y < 3; x*y >= 0", OptimumKind.NotAttained, "3")]
    [InlineData("minimize: sqrt(2)*x; x > sqrt(2)", OptimumKind.NotAttained, "2")]
    [InlineData("minimize: x^2 + y^2; x != 0", OptimumKind.NotAttained, "0")]
    [InlineData("minimize: 1/(x^2 + y^2 + 1)", OptimumKind.NotAttained, "0")]
    [InlineData("minimize: 1/x; -1 <= x <= 1", OptimumKind.Unbounded, null)]
    [InlineData("minimize: x; y < 1 < y", OptimumKind.Infeasible, null)]
    [InlineData("minimize: x + y^2; x^2*(x - 1) >= 0", OptimumKind.Attained, "0")]
    [InlineData("minimize: y; x + sqrt(-1)*y = 2 + 3*sqrt(-1)*x", OptimumKind.Attained, "6")]
    [InlineData("minimize: ise((x*s + 1)/(x*s^2 + s + 1)) + y^2", OptimumKind.Attained, "1/2")]
    [InlineData("minimize: ise(1/(s + x)); x <= 2; y = 0", OptimumKind.Attained, "1/4")]
    [InlineData("minimize: ise(x/(s + x)); x <= 2; y = 0", OptimumKind.NotAttained, "0")]
    [InlineData("minimize: ise(s/(s^2 + s + x)) + x; x <= 2; y = 0", OptimumKind.NotAttained, "1/2")]
    [InlineData("maximize: ise(1/(s + x)); x <= 2; y = 0", OptimumKind.Unbounded, null)]
    [InlineData("minimize: 2*ise(1/(s^2 + s + x)) - ise((s + 2)/(s^2 + s + x)); x <= 2; y = 0", OptimumKind.Unbounded, null)]
    [InlineData("minimize: ise((s + 2)/(s^2 + s + x)) - 4*ise(1/(s^2 + s + x)) + x; x <= 2; y = 0", OptimumKind.NotAttained, "1/2")]
    public void The_kind_and_the_value_are_those_found_by_hand(string text, OptimumKind kind, string? value)
    {
        Optimum optimum = PolynomialSystem.Parse($"unknowns: x, y\nfor all: s\n{text}").Solve().Optimum!;
        Assert.Equal((kind, value is null ? null : (AlgebraicNumber)Rational.Parse(value)), (optimum.Kind, optimum.Value));
    }

    [Theory]
    [InlineData("minimize: ise(1/(s*(1 + L)))", true)]
    [InlineData("minimize: 3*ise(1/(s*(1 + L))) + ise(L/(1 + L))/10 + kp^2", true)]
    [InlineData("minimize: ise(1/(s*(1 + L))) - ise(L/(1 + L))", false)]
    [InlineData("minimize: ise(L/(1 + L))", false)]
    [InlineData("minimize: ise(1/(s*(1 + L))); hurwitz(s + kp - 1)", false)]
    [InlineData("minimize: ise(1/(s*(1 + L))); kd != 1", false)]
    public void The_form_of_a_tuning_problem_shows_that_its_optimum_is_attained(string objective, bool isSeen)
    {
        var system = PolynomialSystem.Parse($"unknowns: kp, ki, kd\nfor all: s\nL := (kp + ki/s + kd*s)/(s + 1)^4\n{objective}");
        Assert.Equal(isSeen, Attainment.Doubt(system.Definition) is null);
    }

    [Fact]
    public void A_time_constant_of_zero_gives_the_optimum_of_the_lower_order()
    {
        var system = PolynomialSystem.Parse("""
            unknowns: kp, ki
            parameters: lag
            for all: s
            minimize: ise(1/(s*(1 + (kp + ki/s)/((lag*s + 1)*(s + 1)^3))))
            """);
        Assert.Equal(new Rational(4, 3), system.Solve(0).Optimum!.Value!);
    }

    [Theory]
    [InlineData("x^2 + y^2 + z^2 < 1; x*y > 0.1; z > 0.2")]
    [InlineData("x > 1000; y > x^2; z^2 < 1/x")]
    [InlineData("0.123 < x < 0.124; x + y = 1; z = 0")]
    [InlineData("hurwitz(s^3 + x*s^2 + y*s + z)")]
    public void FindReal_gives_short_decimals_where_there_is_room(string text)
    {
        RealSolution point = PolynomialSystem.Parse($"unknowns: x, y, z\nfor all: s\n{text}").Solve().FindReal()!;
        Assert.All(point, value => Assert.True(value.TryGetRational(out Rational exact) && (exact * 10_000).IsInteger, $"{point}"));
    }

    [Fact]
    public void Threads_change_nothing_and_progress_counts_the_faces()
    {
        ConcurrentBag<SolveProgress> reports = [];
        SolveResult result = PolynomialSystem.Parse(Cube).Solve(new SolveOptions { Threads = 4, Progress = new Watcher(reports.Add) });
        Assert.Equal(
            ["x = -1, y = -1, z = 1", "x = -1, y = 1, z = -1", "x = 1, y = -1, z = -1", "x = 1, y = 1, z = 1"],
            result.Real.Select(point => $"{point}"));
        Assert.Contains(reports, report => report is { Stage: "faces", Done: 27, Total: 27 });
    }

    [Theory]
    [InlineData(Cube, "faces", "the maximum is 3, at 4 points")]
    [InlineData(
        "unknowns: x, y\nminimize: (x*y - 1)^2 + x^2", "looking beyond the candidates", "the infimum is 0, and no point attains it")]
    public void A_cancelled_call_leaves_the_system_usable(string text, string stage, string answer)
    {
        var system = PolynomialSystem.Parse(text);
        using var source = new CancellationTokenSource();
        var watcher = new Watcher(report =>
        {
            if (report.Stage == stage)
                source.Cancel();
        });
        Assert.ThrowsAny<OperationCanceledException>(() =>
            system.Solve(new SolveOptions { CancellationToken = source.Token, Progress = watcher }));
        Assert.Equal(answer, $"{system.Solve()}");
    }

    [Fact]
    public void FindReal_can_be_cancelled() => Assert.ThrowsAny<OperationCanceledException>(() =>
        PolynomialSystem.Parse("unknowns: x, y\nx*y > 1").Solve().FindReal(new CancellationToken(canceled: true)));

    [Fact]
    public void A_box_in_twelve_unknowns_is_refused_and_yet_has_a_real_point()
    {
        string[] names = [.. Enumerable.Range(1, 12).Select(i => $"x{i}")];
        string box = $"unknowns: {string.Join(", ", names)}\n{string.Join("; ", names.Select(name => $"1 <= {name} <= 2"))}\n";
        Assert.Equal("ROOT075", Assert.Throws<LimitExceededException>(() => PolynomialSystem.Parse(box + "minimize: x1*x2").Solve()).Id);
        Assert.All(PolynomialSystem.Parse(box).Solve().FindReal()!, value => Assert.InRange(value.ToDouble(), 1, 2));
    }

    [Fact]
    public void Regions_and_closed_forms_refuse_an_objective()
    {
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a\nx^2 = a\nminimize: x");
        Assert.Equal("ROOT026", Assert.Throws<InvalidInputException>(() => system.Regions()).Id);
        Assert.Equal("ROOT026", Assert.Throws<InvalidInputException>(() => system.ClosedForm("x")).Id);
    }

    [Theory]
    [InlineData("maximize: x + y; x^2 + y^2 = 1", "attained", true, 1)]
    [InlineData("minimize: x^2", "attained", false, 1)]
    [InlineData("minimize: x; x^3 > 2", "notAttained", true, 0)]
    [InlineData("maximize: x", "unbounded", true, 0)]
    [InlineData("minimize: x; x^2 < 0", "infeasible", true, 0)]
    public void A_stored_result_holds_its_optimum_and_its_points(string text, string kind, bool hasAllPoints, int count)
    {
        SolveResult result = PolynomialSystem.Parse($"unknowns: x, y\n{text}").Solve();
        JsonNode stored = JsonSerializer.SerializeToNode(result)!;
        Assert.Equal((kind, hasAllPoints), ((string)stored["optimum"]!["kind"]!, (bool)stored["optimum"]!["allPoints"]!));
        Optimum optimum = stored["optimum"].Deserialize<Optimum>()!;
        Assert.Equal((result.Optimum!.Value, $"{result.Optimum}"), (optimum.Value, $"{optimum}"));
        RealSolution[] points = stored["real"].Deserialize<RealSolution[]>()!;
        Assert.Equal(count, points.Length);
        Assert.Equal(result.Real.SelectMany(point => point), points.SelectMany(point => point));
    }

    [Theory]
    [InlineData("""{"version":1,"kind":"best","maximum":false,"allPoints":true}""")]
    [InlineData("""{"version":1,"kind":"attained","maximum":false,"allPoints":true}""")]
    public void A_damaged_optimum_is_refused(string json) => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Optimum>(json));

    private sealed class Watcher(Action<SolveProgress> report) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => report(value);
    }
}
