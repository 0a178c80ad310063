using System.Text.Json.Nodes;

namespace Rootsmith.Tests;

/// <summary>The answers of other programs, through generated solvers.</summary>
public class CaseTests
{
    private static readonly Dictionary<string, PolynomialSystem> Solvers = new()
    {
        ["families/cyclic6.poly"] = Cyclic6.PolynomialSystem,
        ["families/eco10.poly"] = Eco10.PolynomialSystem,
        ["families/katsura8.poly"] = Katsura8.PolynomialSystem,
        ["families/katsura9.poly"] = Katsura9.PolynomialSystem,
        ["families/noon5.poly"] = Noon5.PolynomialSystem,
        ["families/p3p.poly"] = P3p.PolynomialSystem,
        ["families/quadrics6.poly"] = Quadrics6.PolynomialSystem,
        ["families/spectral3.poly"] = Spectral3.PolynomialSystem,
        ["families/spectral4.poly"] = Spectral4.PolynomialSystem,
        ["families/spectral7.poly"] = Spectral7.PolynomialSystem,
        ["families/spectral8.poly"] = Spectral8.PolynomialSystem,
        ["papers/spectral3.poly"] = PaperSpectral3.PolynomialSystem,
        ["papers/motor-lqr.poly"] = MotorLqr.PolynomialSystem,
        ["typed/utf16.poly"] = Utf16.PolynomialSystem,
        ["typed/latin1-comment.poly"] = Latin1.PolynomialSystem,
    };

    [Theory]
    [InlineData("papers", "spectral3.poly", 8)]
    [InlineData("papers", "motor-lqr.poly", 2)]
    [InlineData("typed", "utf16.poly", 1)]
    [InlineData("typed", "latin1-comment.poly", 1)]
    public void Every_instance_is_right(string folder, string file, int count)
    {
        JsonNode[] instances = [.. Cases(folder).Where(item => (string?)item["file"] == file)];
        Assert.Equal(count, instances.Length);
        Assert.All(instances, instance => Check(folder, instance));
    }

    [Fact]
    public void Every_family_is_right_on_the_generated_route()
    {
        Assert.Equal(Solvers.Keys.Count(key => key.StartsWith("families", StringComparison.Ordinal)), Cases("families").Count());
        Assert.All(Cases("families"), instance => Assert.Equal(SolveRoute.Generated, Check("families", instance).Route));
    }

    private static IEnumerable<JsonNode> Cases(string folder) =>
        CaseFiles.Expected(folder).Where(item => item["solve"] is not null);

    private static SolveResult Check(string folder, JsonNode instance)
    {
        SolveResult result = Solvers[$"{folder}/{instance["file"]}"].Solve(Numbers(instance["set"]));
        JsonNode expected = instance["solve"]!;
        Assert.Equal(((int)expected["count"]!, (int)expected["countWithMultiplicity"]!), (result.Count, result.CountWithMultiplicity));

        // Both sides have 30 correctly rounded digits, so they are equal as rationals.
        var wanted =
            expected["real"]!.AsArray().Select(Numbers).Select(values => string.Join(" ", result.Unknowns.Select(name => values[name])));
        var found = result.Real
            .Select(solution => string.Join(" ", result.Unknowns.Select(name => Rational.Parse(solution[name].ToString("G30", null)))));
        Assert.Equal(wanted.Order(StringComparer.Ordinal), found.Order(StringComparer.Ordinal));
        return result;
    }

    private static Dictionary<string, Rational> Numbers(JsonNode? values) =>
        values?.AsObject().ToDictionary(pair => pair.Key, pair => Rational.Parse((string)pair.Value!)) ?? [];
}
