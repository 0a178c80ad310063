using System.Globalization;
using System.Xml.Linq;
using static Rootsmith.Tests.Regions.Maps;

namespace Rootsmith.Tests.Regions;

public class RegionMapTests
{
    [Theory]
    // Two solutions meet on a = b, or one escapes on a = 0, but the count is the same on both sides.
    [InlineData("(x - a)*(x - b) = 0", "")]
    [InlineData("a*x = b", "")]
    [InlineData("a*x^2 + x = b", "4*a*b + 1")]
    // A pitchfork, at which the discriminant has a triple factor, and a symmetric pair of folds, at which it has an even one.
    [InlineData("x^3 = (a - b)*x", "a - b")]
    [InlineData("(x^2 - 1)^2 = a - b", "a - b; a - b - 1")]
    [InlineData("x^2 = a*(b^2 - 2)*(a - b)", "a; a - b; b^2 - 2")]
    [InlineData("x^2 = (a - 1)*(a^2 + 1)|a^2 + b^2 + 1 > 0", "a - 1")]
    [InlineData("x = a|x = b", "")]
    public void The_boundary_has_only_factors_across_which_the_count_changes(string lines, string expected) => Assert.Equal(
        expected,
        string.Join("; ", Parse($"unknowns: x|parameters: a, b|{lines}").Regions().Boundary
            .Select(f => $"{f}").Order(StringComparer.Ordinal)));

    [Fact]
    public void Samples_avoid_the_curves_on_which_the_count_differs()
    {
        PolynomialSystem system = Parse("unknowns: x|parameters: a, b|a*b*(a - b)*x^2 = 0|x != a - 2*b");
        RegionMap map = system.Regions();
        Assert.Equal(1, Count(system, [.. Assert.Single(map.Cells).Sample]));
        Assert.All([[0, 5], [3, 3], [2, 1]], (Rational[] special) => Assert.Null(map.Find(special)));
    }

    [Fact]
    public void Families_that_are_empty_or_infinite_in_general_are_one_cell()
    {
        RegionMap empty = Parse("unknowns: x|parameters: a, b|x = a|x = b").Regions();
        Assert.Equal((0, 0), (empty.Cells.Single().Count, empty.Ranges["a"].Count));
        Assert.Null(Parse("unknowns: x, y|parameters: a, b|a*x + y = b").Regions().Cells.Single().Count);
    }

    [Fact]
    public void A_range_may_have_several_parts()
    {
        RegionMap map = Parse("parameters: a, b|(a^2 - 5)^2 + b^2 < 16").Regions();
        Assert.Equal([(-3, -1), (1, 3)], map.Ranges["a"]);
        Assert.Equal([(-4, 4)], map.Ranges["b"]);
        Assert.Null(map.Find(1, 0));
        Assert.Equal((1, 0), (map.Find(2, 3)!.Count, map.Find(2, 4)!.Count));
    }

    [Fact]
    public void More_parameters_give_the_boundary_and_say_what_to_do()
    {
        RegionMap map = Parse("unknowns: x|parameters: a, b, c|a*x^2 + b*x + c").Regions();
        Assert.Equal([Polynomial.Parse("a"), Polynomial.Parse("4*a*c - b^2")], map.Boundary);
        Assert.Contains("give values to all but two of a, b, c", map.ToString());
        Assert.Contains("Substitute", Assert.Throws<InvalidOperationException>(() => map.Cells).Message);
        Assert.Throws<InvalidOperationException>(() => Parse("parameters: a, b, c, d|a + b < c*d").Regions().ToSvg());
    }

    [Fact]
    public void Refusals_name_their_cause()
    {
        Assert.Equal("ROOT135", Assert.Throws<InvalidInputException>(() => Parse("unknowns: x|x = 1").Regions()).Id);
        var refusal = Assert.Throws<LimitExceededException>(() => Case("cusp").Regions(maxDegree: 2));
        Assert.Equal("ROOT136", refusal.Id);
        Assert.StartsWith("The boundary has degree 3, and the limit is 2.", refusal.Reason);

        RegionMap map = Case("gain").Regions();
        Assert.Throws<InvalidInputException>(() => map.Find(1, 2));
        Assert.All(
            [("q", 0, 1), ("k", 1, 1), ("k", 0, double.NaN), ("k", double.MinValue, double.MaxValue)],
            ((string Name, double From, double To) bad) => Assert.Throws<InvalidInputException>(
                () => map.ToSvg(new Dictionary<string, (double, double)> { [bad.Name] = (bad.From, bad.To) })));
    }

    [Theory]
    [InlineData("interpolating")]
    [InlineData("projecting the boundary")]
    [InlineData("counting in the cells")]
    public void Each_stage_is_reported_and_can_be_cancelled(string stage)
    {
        using var source = new CancellationTokenSource();
        var options = new SolveOptions { CancellationToken = source.Token, Progress = new CancelAt(stage, source) };
        Assert.ThrowsAny<OperationCanceledException>(() => Case("cusp").Regions(options));
    }

    [Fact]
    public void Threads_change_nothing() =>
        Assert.Equal(Case("cost-map").Regions().ToSvg(), Case("cost-map").Regions(new() { Threads = 3 }).ToSvg());

    [Theory]
    [InlineData("conditionally-stable", "Holds for 0 < k < 15.6106 and 67.5126 < k < 163.557")]
    [InlineData("touching", "Holds for all k but 1")]
    [InlineData("escape", "2 real solutions for -0.25 < a < 0 and a > 0\n1 real solution for a = -0.25 and a = 0\nNo real")]
    [InlineData("output-feedback", "Holds for k1 > 1 with k2 > (5*k1^2 + 13*k1)/(k1 - 1)\n")]
    public void The_answer_reads_as_a_sentence(string name, string start) => Assert.StartsWith(start, Case(name).Regions().ToString());

    [Fact]
    public void A_picture_shows_a_region_that_a_grid_would_miss_in_any_culture()
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        string text = Case("island").Regions().ToSvg(), words = Parse("parameters: a, b|(2*a + 1)^2 + b^2 < 0.09").Regions().ToString();
        CultureInfo.CurrentCulture = culture;
        Assert.StartsWith("Holds for -0.65 < a < -0.35 with root 1 of B1 < b < root 2 of B1\n  for example at a = -1/2,", words);

        // The island is a disc, which fills the window but for the margins: 1 / 1.3 of its 440 by 440 pixels.
        XElement[] elements = [.. XDocument.Parse(text).Descendants()];
        double[][] outline = [.. ((string)elements.First(element => (string?)element.Attribute("fill") == "#56b4e9").Attribute("d")!)
            .Trim('M', 'Z').Split(' ')
            .Select(pair => Array.ConvertAll(pair.Split(','), x => double.Parse(x, CultureInfo.InvariantCulture)))];
        Assert.All(outline, point => Assert.Equal(1 / 1.3, double.Hypot((point[0] / 220) - 1, (point[1] / 220) - 1), 0.002));
        Assert.Superset(
            new HashSet<string> { "a", "b", "2 real solutions", "No real solution" },
            elements.Where(element => element.Name.LocalName == "text").Select(element => element.Value).ToHashSet());
    }

    [Fact]
    public void Names_stay_text_in_a_picture()
    {
        const string Name = "<b>&\"k";
        RegionMap map = Case("gain").Regions();
        string text = new RegionMap(map.System, map.Partition with { Parameters = [Name] }).ToSvg();
        Assert.Contains(XDocument.Parse(text).Descendants(), element => element.Name.LocalName == "text" && element.Value == Name);
    }

    private sealed class CancelAt(string stage, CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Stage == stage)
                source.Cancel();
        }
    }
}
