using System.Text.Json.Nodes;

namespace Rootsmith.Tests;

public class ClosedFormTests
{
    private const string Family = "unknowns: x, y\nparameters: a, b\nx^2 = a\nb*y = x";

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_spectral_cases_have_their_terms_and_their_witness(int degree)
    {
        const int Prime = int.MaxValue;
        string folder = CaseFiles.PathOf("papers"), file = $"spectral{degree}.poly";
        JsonNode expected = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsArray()
            .Single(entry => (string?)entry!["file"] == file && entry["closedForm"] is not null)!["closedForm"]!;
        var witness = expected["witness"]!.AsObject().ToDictionary(pair => pair.Key, pair => (Rational)(int)pair.Value!);

        JsonNode answer = Run.Of("closed-form", Path.Combine(folder, file), "--in", (string)expected["in"]!, "--json").Json;
        Polynomial minimal = Read(answer["minimalPolynomial"]), denominator = Read(answer["denominator"]);
        Assert.Equal(((int)expected["terms"]!, true, false), (minimal.TermCount, Vanishes(minimal), Vanishes(denominator)));
        Assert.All(
            answer["unknowns"]!.AsArray().Select(name => (string)name!),
            name => Assert.True(Vanishes(Read(answer["numerators"]![name]) - (witness[name] * denominator))));

        bool Vanishes(Polynomial polynomial) => (polynomial.Evaluate(witness).Numerator % Prime).IsZero;
    }

    [Fact]
    public void Text_has_all_that_is_asked_for() => Assert.Equal(
        """
        The first equation has degree 2 in x, and each of its roots gives one solution. Proved by exact substitution.

        f = x^2 - a = 0
        d = 2*b*x
        y = 2*a / d
        y = x / b
        ∂x/∂a = 1 / (2*x)
        ∂y/∂a = (8*b*x^2 - 4*a*b) / (8*b^2*x^3)
        v = a*b != 0

        """.ReplaceLineEndings("\n"),
        Run.On(Family, "closed-form", "-", "--in", "x", "--shape", "--validity", "--derivative", "a", "--prove").Output);

    [Fact]
    public void Json_has_all_that_is_asked_for()
    {
        JsonNode answer = Run.On(
            Family, "closed-form", "-", "--in=x", "--set", "b=1/3", "--shape", "--validity", "--derivative=a", "--json").Json;
        Assert.Equal("a", (string?)Assert.Single(answer["parameters"]!.AsArray()));
        Assert.Equal(["6*a", "3*x", "a", "2*x"], new[]
        {
            answer["numerators"]!["y"], answer["shape"]![0]!["numerator"], answer["validity"], answer["derivatives"]![0]!["denominator"],
        }.Select(node => (string)node!));
        Assert.False((bool)answer["proved"]!["solutions"]!);
    }

    [Theory]
    [InlineData("latex", @"y &= \frac{2 a}{d}")]
    [InlineData("csharp", "denominator[1] = 2 * b;")]
    public void Other_formats(string format, string expected) =>
        Assert.Contains(expected, Run.On(Family, "closed-form", "-", "--in", "x", "--format", format).Output);

    [Theory]
    [InlineData("", 2, "--in y")]
    [InlineData("--in a", 2, "ROOT130")]
    [InlineData("--in y --set a=0 --set b=0", 2, "ROOT132")]
    [InlineData("--in x --set c=1", 2, "'c' is not one of the parameters")]
    [InlineData("--in x --derivative y", 2, "'y' is not one")]
    [InlineData("--in x --format pdf", 2, "text, latex or csharp")]
    [InlineData("--in x --format latex --json", 2, "not both")]
    [InlineData("--in x --format csharp --shape", 2, "no C# form")]
    [InlineData("--in x --max-terms 2", 3, "ROOT133")]
    public void A_refusal_prints_nothing_else(string options, int exit, string message)
    {
        var run = Run.On(Family, ["closed-form", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal((exit, ""), (run.Exit, run.Output));
        Assert.Contains(message, run.Error);
    }

    private static Polynomial Read(JsonNode? node) => Polynomial.Parse((string)node!);
}
