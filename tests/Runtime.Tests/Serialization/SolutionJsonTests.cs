using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Rootsmith.CompilerServices;
using Rootsmith.Serialization;

namespace Rootsmith.Tests;

public partial class SolutionJsonTests
{
    private const string Half = "unknowns: x\n(2x - 1)^2 = 0";

    private const string StoredHalf =
        """{"version":1,"unknowns":["x"],"values":{"x":{"version":1,"value":"0.5","polynomial":["-1","2"]}},"multiplicity":2}""";

    private const string StoredResult =
        """{"version":1,"kind":"finite","dimension":0,"unknowns":["x"],"proved":{"solutions":false,"completeness":false},"""
        + "\"count\":1,\"countWithMultiplicity\":2,\"real\":[" + StoredHalf + "]}";

    [Fact]
    public void The_stored_forms_are_the_documented_ones() =>
        Assert.Equal(StoredResult, JsonSerializer.Serialize(PolynomialSystem.Parse(Half).Solve()));

    [Fact]
    public void A_generated_result_is_written_alike_with_or_without_reflection()
    {
        var result = new GeneratedSystem<Point, ComplexSolution>("unknowns: x\n(2x - 1)^2 = 0"u8, "auto", [], null, s => new(s), s => s)
            .Solve([], default);
        Assert.Equal((StoredResult, StoredHalf), (JsonSerializer.Serialize(result), JsonSerializer.Serialize(result.Real[0])));
        Assert.Equal(StoredResult, JsonSerializer.Serialize(result, result.GetType(), SolutionContext.Default));
        Assert.Equal(StoredHalf, JsonSerializer.Serialize(result.Real[0], SolutionContext.Default.Point));
        Assert.Contains("Read it as", Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize<Point>(StoredHalf)).Message);
        Assert.Contains(
            "'real'", Assert.Throws<NotSupportedException>(() => JsonSerializer.Deserialize<SolveResult>(StoredResult)).Message);
    }

    [Theory]
    [InlineData("unknowns: y, x\nx^2 + y^2 = 3\nx^3 = y + 1")]
    [InlineData("unknowns: r, a\nr*cos(a) = 1\nr*sin(a) = 2")]
    [InlineData("unknowns: x\nsqrt(x + 1) = x")]
    public void Solutions_come_back_exactly(string system)
    {
        SolveResult result = PolynomialSystem.Parse(system).Solve();
        RealSolution[] real = JsonSerializer.SerializeToNode(result)!["real"].Deserialize<RealSolution[]>()!;
        ComplexSolution[] complex = JsonSerializer.Deserialize<ComplexSolution[]>(JsonSerializer.Serialize(result.Complex))!;
        Assert.NotEmpty(real);
        Assert.Equal(result.Real.Select(solution => $"{solution:G40}"), real.Select(solution => $"{solution:G40}"));
        Assert.Equal(result.Real.SelectMany(values => values), real.SelectMany(values => values));
        Assert.Equal(result.Complex.SelectMany(values => values), complex.SelectMany(values => values));
    }

    [Fact]
    public void An_angle_comes_back_unless_it_is_damaged()
    {
        ExactAngle third = PolynomialSystem.Parse("unknowns: a\n2cos(a) = 1").Solve().Real[1].GetAngle("a");
        JsonNode stored = JsonSerializer.SerializeToNode(third)!;
        Assert.Equal(("1.0471975511965977", third), ((string?)stored["radians"], stored.Deserialize<ExactAngle>()));
        stored["sin"] = stored["cos"]!.DeepClone();
        Assert.Throws<JsonException>(() => stored.Deserialize<ExactAngle>());
    }

    [Fact]
    public void An_infinite_result_has_no_counts() =>
        Assert.DoesNotContain("count", JsonSerializer.Serialize(PolynomialSystem.Parse("unknowns: x, y\nx = y").Solve()));

    [Theory]
    [InlineData("[\"x\"]", "[\"y\"]", "'y' is missing")]
    [InlineData("[\"x\"]", "[\"x\",\"x\"]", "must differ")]
    [InlineData(":2}", ":0}", "multiplicity")]
    [InlineData("0.5", "0.6", "no root")]
    public void Damage_is_named(string right, string wrong, string expected) => Assert.Contains(
        expected, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<RealSolution>(StoredHalf.Replace(right, wrong))).Message);

    [JsonConverter(typeof(SolverJsonConverter))]
    internal sealed class Point(RealSolution original) : RealSolution(original);

    [JsonSerializable(typeof(Point))]
    [JsonSerializable(typeof(SolveResult<Point, ComplexSolution>))]
    internal sealed partial class SolutionContext : JsonSerializerContext;
}
