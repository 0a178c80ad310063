using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Rootsmith.Tests;

public class RegionsTests
{
    private const string Quadratic = "unknowns: x\nparameters: a, b, c\na*x^2 + b*x + c = 0";

    public static TheoryData<string> Cases() => [.. new[] { "regions", "robust", "stalls" }.SelectMany(folder =>
        CaseFiles.Expected(folder).Where(entry => entry["regions"] is not null).Select(entry => $"{folder}/{entry["file"]}"))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_answer_is_the_one_derived_by_hand(string file)
    {
        var (folder, name) = (file.Split('/')[0], file.Split('/')[1]);
        JsonNode entry = CaseFiles.Expected(folder).Single(entry => (string)entry["file"]! == name), expected = entry["regions"]!;
        string[] flags = entry["flags"] is null ? [] : ["--any"];
        JsonNode actual = Run.Of(["regions", CaseFiles.PathOf(folder, name), .. flags, "--json"]).Json;
        if (expected["intervals"] is { } intervals)
        {
            AssertIntervals(intervals, actual["intervals"]!);
            return;
        }

        Assert.Equal(
            expected["counts"]!.AsArray().Select(count => (int)count!),
            actual["cells"]!.AsArray().Select(cell => (int)cell!["count"]!).Distinct().Order());
        Assert.All(expected["ranges"]!.AsObject(), range => AssertIntervals(range.Value!, actual["ranges"]![range.Key]!));

        // The points have 30 digits, so a factor that vanishes there is far smaller than a step away.
        Polynomial[] boundary = [.. actual["boundary"]!.AsArray().Select(text => Polynomial.Parse((string)text!))];
        Assert.All(expected["onBoundary"]!.AsArray(), point =>
            Assert.Contains(boundary, factor => Size(factor, point!, 0) * 1e15 < Size(factor, point!, 1e-9)));

        static Rational Size(Polynomial factor, JsonNode point, Rational step) =>
            Rational.Abs(factor.Evaluate(point.AsObject().ToDictionary(x => x.Key, x => Rational.Parse((string)x.Value!) + step)));
    }

    [Fact]
    public void A_failed_condition_over_a_range_names_the_plant()
    {
        const string Loop = "for all: s, 1 <= m <= 2\nhurwitz(s*(s + 1)*(s + m) + 2)";
        Assert.EndsWith("A condition fails at\n  m = 1\n", Run.On(Loop, "solve", "-").Output, StringComparison.Ordinal);
        Assert.Equal("1", (string?)Run.On(Loop, "solve", "-", "--json").Json["counterexample"]!["values"]!["m"]);
    }

    [Fact]
    public void Three_parameters_are_drawn_as_slices_and_four_are_refused()
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.svg");
        Assert.Equal(0, Run.On("parameters: a, b, c\na^2 + b^2 + c^2 < 36", "regions", "-", "--plot", path).Exit);
        string[] titles = [.. XDocument.Load(path).Descendants().Where(node => node.Name.LocalName == "title").Select(node => node.Value)];
        File.Delete(path);
        Assert.Equal(["c = -9/2", "c = -3/2", "c = 3/2", "c = 9/2"], titles);
        Assert.Contains("three parameters at most", Run.On("parameters: a, b, c, d\na + b < c*d", "regions", "-", "--plot", path).Error);
    }

    [Fact]
    public void Set_leaves_the_other_parameters_free()
    {
        Assert.Equal(
            "2 real solutions for c < 1/3\n1 real solution for c = 1/3\nNo real solution for c > 1/3\n",
            Run.On(Quadratic, "regions", "-", "--set", "a=3", "--set", "b=2").Output);
        JsonNode three = Run.On(Quadratic, "regions", "-", "--json").Json;
        Assert.Equal(2, three["boundary"]!.AsArray().Count);
        Assert.Contains("--set", (string)three["message"]!);
    }

    [Fact]
    public void The_picture_shows_the_window_that_is_asked_for()
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.svg");
        Assert.Equal(0, Run.On(Quadratic, "regions", "-", "--set", "a=1", "--plot", path, "--window", "c=-700..-100").Exit);
        string[] labels = [.. XDocument.Load(path).Descendants().Where(part => part.Name.LocalName == "text").Select(part => part.Value)];
        File.Delete(path);
        Assert.Contains("-400", labels);
        Assert.Contains("2 real solutions", labels);
        Assert.DoesNotContain("No real solution", labels);
    }

    [Theory]
    [InlineData("--set a=1 --plot x.poly", 2, "must end in .svg")]
    [InlineData("--set a=1 --window b=0..1", 2, "Add --plot")]
    [InlineData("--set a=1 --plot x.svg --window b=1..0", 2, "two ascending values")]
    [InlineData("--set a=1 --plot x.svg --window a=0..1", 2, "'a' is not one")]
    [InlineData("--set a=1 --set b=1 --set c=1", 2, "ROOT135")]
    [InlineData("--set a=1 --max-degree 1", 3, "ROOT136")]
    [InlineData("--set a=1 --plot no-such-folder/x.svg", 3, "cannot be written")]
    public void A_refusal_names_its_cause(string options, int exit, string cause)
    {
        var run = Run.On(Quadratic, ["regions", "-", .. options.Split(' ')]);
        Assert.Equal((exit, ""), (run.Exit, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private static void AssertIntervals(JsonNode expected, JsonNode actual)
    {
        Assert.Equal(expected.AsArray().Count, actual.AsArray().Count);
        foreach (var (wanted, found) in expected.AsArray().Zip(actual.AsArray()))
            Assert.All(wanted!.AsObject(), member => Assert.Equal(Value(member.Value), Value(found![member.Key])));

        static string? Value(JsonNode? node) => Rational.TryParse(node?.ToString(), out Rational number) ? $"{number}" : node?.ToString();
    }
}
