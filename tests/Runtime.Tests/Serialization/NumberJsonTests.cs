using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rootsmith.Tests;

public partial class NumberJsonTests
{
    [Fact]
    public void The_stored_forms_are_the_documented_ones()
    {
        AssertStored("\"-22/7\"", new Rational(-22, 7));
        AssertStored("""{"version":1,"variables":["x","y"],"terms":[["-3/4",2,1],["1",0,0]]}""", Polynomial.Parse("1 - 3/4*x^2*y"));
        AssertStored("""{"version":1,"value":"-1.414213562373095","polynomial":["-2","0","1"]}""", Roots("z^2 - 2")[0].Real);
        AssertStored("""{"version":1,"value":"0.33333333333333333","polynomial":["-1","3"]}""", (AlgebraicNumber)new Rational(1, 3));
        AssertStored("""{"version":1,"real":"0","imaginary":"-2","polynomial":["4","0","1"]}""", Roots("z^2 + 4")[0]);
    }

    [Theory]
    [InlineData("z^5 - z - 1")]
    [InlineData("z^3 - 2z")]
    [InlineData("(z - 1)^2 = 2e-80")]
    [InlineData("(z^2 + 1)^2 = 2e-80")]
    [InlineData("z^2 = 2e800")]
    [InlineData("z^4 = 2e-1600")]
    public void Each_root_comes_back_as_itself(string polynomial) => Assert.All(Roots(polynomial), root =>
    {
        Assert.True(root == RoundTrip(root));
        Assert.True(root.Imaginary == RoundTrip(root.Imaginary));
        Assert.True(root.Real == RoundTrip(root.Real));
    });

    [Fact]
    public void Results_of_arithmetic_come_back()
    {
        var sum = Roots("z^2 - 2")[1] + Roots("z^2 + 3")[1];
        Assert.True(sum == RoundTrip(sum));
        Assert.True(sum.Real * sum.Imaginary == RoundTrip(sum.Real * sum.Imaginary));
    }

    [Fact]
    public void Nothing_is_limited_by_the_parser()
    {
        Polynomial odd = (Polynomial.Variable("sqrt(x + 1)") * Polynomial.Variable("#1")) + Rational.Pow(10, -250_001);
        Assert.True(odd == RoundTrip(odd));
        Assert.Equal(Polynomial.Zero, RoundTrip(Polynomial.Zero));
    }

    [Fact]
    public void Generated_code_needs_no_set_up()
    {
        var saved = new Saved(new(22, 7), new() { [new(1, 2)] = Polynomial.Parse("x + 1") }, Roots("z^2 - 2")[1].Real, null);
        Saved read = JsonSerializer.Deserialize(JsonSerializer.Serialize(saved, NumberContext.Default.Saved), NumberContext.Default.Saved)!;
        Assert.Equal(saved with { Table = read.Table }, read);
        Assert.Equal(saved.Table, read.Table);
    }

    [Fact]
    public void A_json_number_is_read_exactly() => Assert.Equal(new Rational(1, 10), JsonSerializer.Deserialize<Rational>("0.1"));

    [Theory]
    [InlineData(typeof(Rational), "\"1/0\"", "'1/0' is not a rational number")]
    [InlineData(typeof(Rational), "1e999999999", "within the limits")]
    [InlineData(typeof(Rational), """{"Sign":1}""", "stored as a string")]
    [InlineData(typeof(Rational), "null", "stored as a string")]
    [InlineData(typeof(Polynomial), "[]", "there is no object")]
    [InlineData(typeof(Polynomial), """{"version":2}""", "has version 2")]
    [InlineData(typeof(Polynomial), """{"version":1,"variables":["x"]}""", "'terms' is missing")]
    [InlineData(typeof(Polynomial), """{"version":1,"variables":["x","x"],"terms":[]}""", "a name of its own")]
    [InlineData(typeof(Polynomial), """{"version":1,"variables":["x"],"terms":[["1"]]}""", "2 items")]
    [InlineData(typeof(Polynomial), """{"version":1,"variables":["x"],"terms":[["1",-1]]}""", "negative")]
    [InlineData(typeof(Polynomial), """{"version":1,"variables":["x"],"terms":[["1","1"]]}""", "polynomial is damaged")]
    [InlineData(typeof(AlgebraicNumber), """{"Sign":1}""", "'version' is missing")]
    [InlineData(typeof(AlgebraicNumber), """{"version":1,"value":"1.414213562373095","polynomial":["-3","0","1"]}""", "no root")]
    [InlineData(typeof(AlgebraicNumber), """{"version":1,"value":"1","polynomial":["0"]}""", "a degree from 1")]
    [InlineData(typeof(AlgebraicNumber), """{"version":1,"value":"one","polynomial":["-1","1"]}""", "number is damaged")]
    [InlineData(typeof(AlgebraicNumber), """{"version":1,"value":"1","digits":1,"polynomial":["11","-21","10"]}""", "several roots")]
    public void Damage_is_named(Type type, string json, string expected) =>
        Assert.Contains(expected, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type)).Message);

    private static void AssertStored<T>(string json, T value)
    {
        Assert.Equal(json, JsonSerializer.Serialize(value));
        Assert.Equal(value, JsonSerializer.Deserialize<T>(json));
    }

    private static T RoundTrip<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;

    private static ComplexAlgebraicNumber[] Roots(string polynomial) =>
        [.. PolynomialSystem.Parse($"unknowns: z\n{polynomial}").Solve().Complex.Select(solution => solution[0])];

    internal sealed record Saved(
        Rational? Ratio, Dictionary<Rational, Polynomial> Table, AlgebraicNumber Root, ComplexAlgebraicNumber? None);

    [JsonSerializable(typeof(Saved))]
    internal sealed partial class NumberContext : JsonSerializerContext;
}
