using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Rootsmith.ClosedForms;
using static Rootsmith.Tests.Regions.Maps;

namespace Rootsmith.Tests.Regions;

public partial class StoredAnswerTests
{
    private const string Family = "unknowns: x, a|parameters: p|for all: s|x^2 = p + sqrt(2)|sin(a) = 1/x|x > 0|hurwitz(s + cos(a))";

    [Fact]
    public void A_loaded_closed_form_is_the_same_and_can_be_used()
    {
        ClosedForm form = Parse("unknowns: x, y|parameters: a|x^2 = a|y = 1/(x + 1)|x > 0").ClosedForm("x").Prove();
        ClosedForm loaded = JsonSerializer.Deserialize(JsonSerializer.Serialize(form), Generated.Default.ClosedForm)!;
        Assert.Equal((form.ToString(), Certainty.SolutionsProved), (loaded.ToString(), loaded.Certainty));
        ClosedFormInstance instance = loaded.Evaluate([4]);
        Assert.Equal(new Rational(-1, 36), instance.Derivative(instance.Solutions.Real.Single(), "y", "a"));
        Assert.Equal(Polynomial.Parse("a^2 - a"), loaded.ValidityPolynomial());
    }

    [Fact]
    public void A_closed_form_in_angles_and_roots_is_stored_too()
    {
        ClosedForm form = Parse("unknowns: a, x|parameters: p|2*sin(a) + cos(a) = p|x = sqrt(1 + cos(a))").ClosedForm("x");
        ClosedForm loaded = JsonSerializer.Deserialize<ClosedForm>(JsonSerializer.Serialize(form))!;
        Assert.Equal(form.ToLatex(), loaded.ToLatex());
        Assert.Contains(@"\cos(a)", loaded.ToLatex());

        // At p = 2 one solution is a = π/2, where da/dp = 1 / (2 cos a - sin a) = -1.
        ClosedFormInstance instance = loaded.Evaluate([2]);
        Assert.Equal(1, instance.Derivative(instance.Solutions.Real.Single(solution => solution["x"] == 1), "cos(a)", "p"));
    }

    [Theory]
    [InlineData(Family)]
    [InlineData("unknowns: x|parameters: k|(k^2 - 2)*(3*k - 1)*x = 0")]
    [InlineData("parameters: a, b|(a^2 - 5)^2 + b^2 < 15|3*b < a")]
    [InlineData("unknowns: x|parameters: a, b, c|a*x^2 + b*x + c")]
    public void Loaded_regions_are_the_same(string lines)
    {
        RegionMap map = Parse(lines).Regions();
        string text = JsonSerializer.Serialize(map, Generated.Default.RegionMap);
        RegionMap loaded = JsonSerializer.Deserialize<RegionMap>(JsonNode.Parse(text)!.ToString())!;
        Assert.Equal((text, map.ToString()), (JsonSerializer.Serialize(loaded), loaded.ToString()));
        if (map.Parameters.Count > 2)
            return;
        Assert.Equal(map.ToSvg(), loaded.ToSvg());
        Assert.Equal(map.Cells.Select(cell => cell.To), loaded.Cells.Select(cell => cell.To));
        Assert.All(loaded.Cells.Where(cell => cell.Sample.Count > 0), cell => Assert.Same(cell, loaded.Find([.. cell.Sample])));
    }

    [Fact]
    public void No_change_to_one_character_gives_another_answer()
    {
        Damage(Parse("unknowns: x|parameters: a|3*x^2 = a|x > 0").ClosedForm("x"));
        Damage(Parse("parameters: a|a^2 < 2").Regions());

        static void Damage<T>(T value)
        {
            string text = JsonSerializer.Serialize(value);
            foreach (int place in Enumerable.Range(0, text.Length).Where(place => !char.IsAsciiLetter(text[place]) || place % 8 == 0))
            {
                string damaged = $"{text[..place]}{(text[place] == '7' ? '1' : '7')}{text[(place + 1)..]}";
                Exception? fault =
                    Record.Exception(() => Assert.Equal(text, JsonSerializer.Serialize(JsonSerializer.Deserialize<T>(damaged))));
                Assert.True(fault is null or JsonException, $"{damaged}: {fault}");
            }
        }
    }

    [Fact]
    public void Wrong_formulas_with_a_right_checksum_and_other_versions_are_refused()
    {
        var formulas = new ParametricRur(Polynomial.Parse("x^2 - 2*a"), Polynomial.Parse("2*x"), [Polynomial.Parse("4*a")]);
        JsonNode wrong = JsonSerializer.SerializeToNode(new ClosedForm(Parse("unknowns: x|parameters: a|x^2 = a"), "x", formulas))!;
        Assert.Contains("do not satisfy", Assert.Throws<JsonException>(() => wrong.Deserialize<ClosedForm>()).Message);
        wrong["version"] = 2;
        Assert.Contains("has version 2", Assert.Throws<JsonException>(() => wrong.Deserialize<ClosedForm>()).Message);
    }

    /// <summary>What a program under Native AOT uses.</summary>
    [JsonSerializable(typeof(ClosedForm))]
    [JsonSerializable(typeof(RegionMap))]
    private sealed partial class Generated : JsonSerializerContext;
}
