using System.Text.Json;
using System.Text.Json.Serialization;
using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

public partial class StoredResultTests
{
    private const string Stored = """
        {"Version":1,"Gain":[1,2],"Cost":[[2,1],[1,2]],"ClosedLoopPolynomial":[1,2,1],"Poles":[{"Real":-1,"Imaginary":0},
        {"Real":-1,"Imaginary":0}],"Condition":"Infinity"}
        """;

    [Fact]
    public void The_first_stored_form_opens()
    {
        LqrResult result = JsonSerializer.Deserialize<LqrResult>(Stored)!;
        Assert.Equal(Rows([1, 2]), result.GetGain());
        Assert.Equal(Rows([2, 1], [1, 2]), result.GetCost());
        Assert.Equal(double.PositiveInfinity, result.Condition);
        Assert.Equal(Stored.ReplaceLineEndings(""), JsonSerializer.Serialize(result));
    }

    [Fact]
    public void Names_follow_the_options_of_each_call()
    {
        var snake = new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };
        string renamed = Stored.ReplaceLineEndings("").Replace("ClosedLoopPolynomial", "closed_loop_polynomial", StringComparison.Ordinal);
        string text = JsonSerializer.Serialize(JsonSerializer.Deserialize<LqrResult>(Stored, JsonSerializerOptions.Web), snake);
        Assert.Equal(renamed, text, ignoreCase: true);
        Assert.StartsWith("""{"version":1,"gain":""", text, StringComparison.Ordinal);
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<LqrResult>(text));

        var converter = (JsonConverter<LqrResult>)JsonSerializerOptions.Default.GetConverter(typeof(LqrResult));
        var reader = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(text));
        Assert.Equal([1, 2, 1], converter.Read(ref reader, typeof(LqrResult), snake)!.ClosedLoopPolynomial);
    }

    [Fact]
    public void Results_come_back_with_every_value()
    {
        StoredPlant plant = StoredPlant.All["cross-term-sampled"];
        var saved = new Project(plant.Solve(), plant.SolveDual(), Sampling.ZeroOrderHold(Rows(plant.A), Rows(plant.B), 0.1));
        Project[] copies =
        [
            JsonSerializer.Deserialize<Project>(JsonSerializer.Serialize(saved, JsonSerializerOptions.Web), JsonSerializerOptions.Web)!,
            JsonSerializer.Deserialize(JsonSerializer.Serialize(saved, Generated.Default.Project), Generated.Default.Project)!,
        ];
        Assert.All(copies, copy => Assert.Equal(Values(saved), Values(copy)));

        static object[] Values(Project p) =>
        [
            p.Regulator.GetGain(), p.Regulator.GetCost(), p.Regulator.Poles, p.Regulator.ClosedLoopPolynomial, p.Regulator.Condition,
            p.Filter.GetGain(), p.Filter.GetUpdateGain(), p.Filter.GetCovariance(), p.Filter.Poles, p.Plant.A, p.Plant.B,
        ];
    }

    [Fact]
    public void A_loop_is_stored_with_its_figures_and_null_for_those_it_lacks()
    {
        string text = JsonSerializer.Serialize(TransferFunction.Continuous([4], [0, 0, 1]));
        Assert.Contains("""GainMargins":null,"PhaseMargins":[{"Frequency":2,"Value":0}],"PeakGain":null""", text, StringComparison.Ordinal);
        Assert.Equal([new(2, 0)], JsonSerializer.Deserialize<TransferFunction>(text)!.PhaseMargins);
        Assert.Equal(0.1,
            JsonSerializer.Deserialize<TransferFunction>(JsonSerializer.Serialize(TransferFunction.Discrete([1], [2], 0.1)))!.SampleTime);

        FrequencyValue peak = TransferFunction.Continuous([0, 2], [1, 1]).PeakGain;
        Assert.Equal(peak, JsonSerializer.Deserialize<FrequencyValue>(JsonSerializer.Serialize(peak)));
    }

    [Fact]
    public void Every_power_of_two_comes_back()
    {
        double[] powers = [.. Enumerable.Range(-1074, 2098).Select(exponent => Math.ScaleB(1, exponent))];
        Assert.All(powers.Chunk(2), pair => Assert.Equal(
            pair, JsonSerializer.Deserialize<SampledPlant>(JsonSerializer.Serialize(new SampledPlant(Diagonal(1), Rows(pair))))!.B.Flat()));
    }

    [Theory]
    [InlineData("\"Version\":1", "\"Version\":2", "LqrResult has version 2")]
    [InlineData("\"Gain\":[1,2]", "\"Gain\":[1,2,3]", "LqrResult is damaged: 'Gain' must have a multiple of 2")]
    [InlineData("[[2,1],[1,2]]", "[[2,1],[1]]", "'Cost' has 1 entries")]
    [InlineData("[1,2,1]", "[1,\"2\",1]", "not a finite number")]
    [InlineData("Poles", "Zeros", "'Poles' is missing")]
    public void Damage_is_named(string whole, string damaged, string message)
    {
        string text = Stored.Replace(whole, damaged, StringComparison.Ordinal);
        Assert.Contains(message,
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<LqrResult>(text)).Message, StringComparison.Ordinal);
    }

    internal sealed record Project(LqrResult Regulator, KalmanResult Filter, SampledPlant Plant);

    [JsonSerializable(typeof(Project))]
    internal sealed partial class Generated : JsonSerializerContext;
}
