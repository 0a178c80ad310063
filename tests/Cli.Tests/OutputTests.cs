using System.Text.Json.Nodes;
using Rootsmith.Cli;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Tests;

public class OutputTests
{
    private const string Circle = "unknowns: x, y\nparameters: r\nx^2 + y^2 = r^2\nx*y = 1\nx > 0";

    [Fact]
    public void Text_gives_counts_digits_fractions_and_multiplicities() => Assert.Equal(
        """
        2 solutions (4 with multiplicity), 2 real.

        Real solution 1, multiplicity 2
          x     = -1.4142
          theta = 0.33333  (exactly 1/3)

        Real solution 2, multiplicity 2
          x     = 1.4142
          theta = 0.33333  (exactly 1/3)

        Each solution satisfies the system: proved.
        No solution is missing: proved.

        """,
        Run.On("unknowns: x, theta\nx^2 = 2\n(3*theta - 1)^2", "solve", "-", "--digits", "5", "--prove").Output);

    [Theory]
    [InlineData("x^2 + 4 = 0\ny = 0", """
        {"kind": "finite", "dimension": 0, "unknowns": ["x", "y"], "count": 2, "countWithMultiplicity": 2, "real": [], "complex": [
          {"values": {"x": {"re": "0", "im": "-2"}, "y": {"re": "0", "im": "0"}}, "multiplicity": 1},
          {"values": {"x": {"re": "0", "im": "2"}, "y": {"re": "0", "im": "0"}}, "multiplicity": 1}],
        """)]
    [InlineData("1 = 2", """
        {"kind": "none", "dimension": -1, "unknowns": ["x", "y"], "count": 0, "countWithMultiplicity": 0, "real": [], "complex": [],
        """)]
    [InlineData("x = y", """
        {"kind": "infinite", "dimension": 1, "unknowns": ["x", "y"], "count": null, "countWithMultiplicity": null, "real": null,
        """)]
    public void Json_describes_each_kind_of_answer(string statements, string expected) => AssertJson(
        expected + """ "proved": {"solutions": false, "completeness": false}}""",
        Run.On("unknowns: x, y\n" + statements, "solve", "--json", "--complex", "-").Json);

    [Fact]
    public void A_point_beside_a_line_is_listed_on_request()
    {
        const string System = "unknowns: x, y\nx*(x - 1) = 0\nx*(y - 2) = 0";
        Assert.Contains("--isolated lists", Run.On(System, "solve", "-").Output, StringComparison.Ordinal);
        Assert.EndsWith(
            "Isolated and simple: 1 solution, 1 real.\n\nReal solution 1\n  x = 1\n  y = 2\n",
            Run.On(System, "solve", "-", "--isolated").Output,
            StringComparison.Ordinal);
        AssertJson(
            """{"count": 1, "real": [{"values": {"x": "1", "y": "2"}, "multiplicity": 1}]}""",
            Run.On(System, "solve", "-", "--isolated", "--json").Json["isolated"]!);
    }

    [Fact]
    public void An_infinite_answer_says_that_inequalities_were_not_applied()
    {
        const string System = "unknowns: x, y\nx = y\nx^2 < 0";
        Assert.Contains("inequalities were not applied", Run.On(System, "solve", "-").Output, StringComparison.Ordinal);
        Assert.False((bool?)Run.On(System, "solve", "-", "--json").Json["inequalitiesApplied"]);
    }

    [Fact]
    public void A_pasted_list_takes_its_unknowns_from_the_command_line() =>
        Assert.EndsWith(
            "  y = 1\n  x = 2\n", Run.On("[x + y - 3, x - y - 1]", "solve", "-", "--unknowns", "y,x").Output, StringComparison.Ordinal);

    [Fact]
    public void An_angle_is_in_radians_or_else_a_cosine_and_a_sine()
    {
        string text = Run.On("unknowns: a\nsin(a) = 1\ncos(a) = 0", "solve", "-", "--complex").Output;
        Assert.EndsWith("  a = 1.5707963267949\n\nComplex solution 1\n  cos(a) = 0\n  sin(a) = 1\n", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Json_has_thirty_digits() =>
        Assert.Equal(
            "1.41421356237309504880168872421", (string?)Run.On("x\n0\nx^2-2", "solve", "-", "--json").Json["real"]![1]!["values"]!["x"]);

    [Fact]
    public void A_basis_can_be_eliminated_from_reduced_by_and_proved() => AssertJson(
        """
        {"unknowns": ["y"], "order": "y", "characteristic": 0, "dimension": 0, "basis": ["y^4 - 1/4*y^2 + 1"],
         "normalForms": ["1/4*y^2 - 1"], "proved": {"solutions": true, "completeness": true}}
        """,
        Run.On(Circle, "basis", "-", "--set", "r=0.5", "--eliminate", "x", "--reduce", "y^4", "--prove", "--json").Json);

    [Fact]
    public void The_text_of_a_basis_reads_back_as_a_system()
    {
        string basis = Run.On(Circle, "basis", "-", "--set", "r=2", "--order", "lex", "--prove").Output;
        Assert.Contains("\ny^4 - 4*y^2 + 1\nx + y^3 - 4*y\n", basis, StringComparison.Ordinal);
        Assert.Equal(4, (int?)Run.On("unknowns: x, y\n" + basis, "solve", "-", "--json").Json["count"]);
    }

    [Theory]
    [InlineData(Circle, "finite", 4)]
    [InlineData("unknowns: x, y\nx = sqrt(2)*y\ny^2 = 1/x", "finite", 3)]
    [InlineData("unknowns: x, y\nx*y = 1", "infinite", null)]
    [InlineData("unknowns: x, y\nparameters: a\nx = a\nx = 1", "none", 0)]
    public void Explain_lists_orders_that_solve_accepts(string system, string kind, int? count)
    {
        JsonNode json = Run.On(system, "explain", "-", "--json").Json;
        Assert.Equal((kind, count), ((string)json["kind"]!, (int?)json["count"]));
        Assert.Contains(json["candidates"]!.AsArray(), candidate => (string?)candidate!["name"] == "sawada");
        Assert.Contains(json["candidates"]!.AsArray(), candidate => (string?)candidate!["order"] == (string?)json["order"]);
        Assert.True((long)json["plan"]!["bytes"]! > 0);
        string text = Run.On(system, "explain", "-", "--order", (string)json["order"]!).Output;
        Assert.Contains($"Order:       {json["order"]}\n", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Explain_counts_the_critical_points_of_an_objective()
    {
        // A quartic has three critical points inside the interval, and each end is one more.
        const string Quartic = "unknowns: x\nparameters: a\nminimize: a*x - x^4\n";
        JsonNode json = Run.On(Quartic + "-1 <= x <= 1", "explain", "-", "--json").Json["objective"]!;
        Assert.Equal((3, null), ((int)json["faces"]!, (string?)json["doubt"]));
        Assert.Equal([3, 1, 1], json["systems"]!.AsArray().Select(system => (int)system!["count"]!));
        Assert.Contains("not seen: nothing is seen to keep x", Run.On(Quartic, "explain", "-").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Help_lists_every_command_and_option()
    {
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", Run.Of("--version").Output);
        Assert.All(Tool.Commands, command =>
        {
            Assert.Contains($"  {command.Name} ", Run.Of("--help").Output, StringComparison.Ordinal);
            Assert.Equal(Run.Of("help", command.Name), Run.Of(command.Name, "file", "-h"));
            Assert.All(command.Options, option =>
                Assert.Contains(option.Usage, Run.Of(command.Name, "--help").Output, StringComparison.Ordinal));
        });
    }

    [Theory]
    [InlineData("rootsmith so", "solve")]
    [InlineData("rootsmith solve f --dig", "--digits")]
    [InlineData("rootsmith closed-form f --format la", "latex")]
    public void A_shell_gets_completions(string line, string expected) =>
        Assert.Equal(expected, Run.Of($"[suggest:{line.Length}]", line).Output.Trim());

    [Fact]
    public void Options_may_stand_anywhere_and_a_switch_may_repeat() => Assert.Equal(
        "-y", (string?)Run.On(Circle, "basis", "--json", "--reduce", "-y", "--set=r=2", "--json", "-").Json["normalForms"]![0]);

    [Fact]
    public void Progress_appears_on_a_tick_and_is_erased()
    {
        using var terminal = new StringWriter();
        var clock = new ManualClock();
        var line = new ProgressLine(terminal, clock);
        line.Report(new SolveProgress("primes", 3, 8));
        Assert.Empty(terminal.ToString());
        clock.Tick!(null);
        line.Dispose();
        clock.Tick(null);
        Assert.Matches(@"^\r\d+ s  primes: 3 of 8\r\r {19,}\r$", terminal.ToString());
    }

    [Theory]
    [InlineData(20_000, true, "^$")]
    [InlineData(32_768, true, @"^note: [^\r\n]* 32768 complex solutions, and the limit is 20000\.[^\r\n]*\r?\n$")]
    [InlineData(512, false, @"^(\r\d+ s  Gröbner basis: 7; about 512 solutions\r){2}$")]
    public void An_estimate_past_the_limit_is_noted_once_even_in_a_file(long estimate, bool isRedirected, string expected)
    {
        using var output = new StringWriter();
        var clock = new ManualClock();
        using var line = new ProgressLine(output, clock) { IsRedirected = isRedirected };
        line.Report(new SolveProgress("Gröbner basis", 7, 0) { EstimatedSolutions = estimate });
        clock.Tick!(null);
        clock.Tick(null);
        Assert.Matches(expected, output.ToString());
    }

    private static void AssertJson(string expected, JsonNode actual) =>
        Assert.Equal(JsonNode.Parse(expected)!.ToJsonString(), actual.ToJsonString());

    private sealed class ManualClock : TimeProvider
    {
        public TimerCallback? Tick { get; private set; }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(Tick = callback, state, Timeout.InfiniteTimeSpan, period);
    }
}
