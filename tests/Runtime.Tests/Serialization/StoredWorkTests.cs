using System.Text.Json;
using System.Text.Json.Nodes;
using Rootsmith.Basics;
using Rootsmith.Serialization;

namespace Rootsmith.Tests;

/// <summary>The work that reading takes, in counted steps.</summary>
public class StoredWorkTests
{
    // A thirtieth of the limit. Isolating all the roots of the polynomials below would take more.
    private const long FewSteps = 100_000_000;

    [Theory]
    [InlineData("1.2345678901234567", "0.5")]
    [InlineData("-0.99999999999999999", "0")]
    [InlineData("1E+999999999", "1")]
    [InlineData("1", "1E-999999999")]
    [InlineData("0", "0")]
    public void Wrong_digits_are_refused_in_few_steps(string real, string imaginary)
    {
        var random = new Random(1);
        string json = Number(real, imaginary, Enumerable.Range(0, 2500).Select(_ => (BigInteger)random.Next(1, 10)));
        Assert.Contains("no root", Assert.Throws<JsonException>(() => Read(AlgebraicNumberJson.Instance, json)).Message);
        Assert.Contains("no root", Assert.Throws<JsonException>(() => Read(ComplexAlgebraicNumberJson.Instance, json)).Message);
    }

    // Two roots of z^500 + 2 (10z - 1)^2 are 0.1 ± i 10^-251 / sqrt(2), to some 250 digits.
    [Theory]
    [InlineData("7.0710678118654752E-252")]
    [InlineData("-7.0710678118654752E-252")]
    public void A_root_close_to_its_conjugate_opens_in_few_steps(string imaginary)
    {
        BigInteger[] polynomial = [2, -40, 200, .. new BigInteger[497], 1];
        string json = Number("0.1", imaginary, polynomial);
        Assert.Equal(imaginary, Read(ComplexAlgebraicNumberJson.Instance, json).Imaginary.ToString("G17", null));
        Assert.Throws<JsonException>(() => Read(AlgebraicNumberJson.Instance, json));
        Assert.Throws<JsonException>(() => Read(ComplexAlgebraicNumberJson.Instance, json.Replace("4752E", "4753E")));
    }

    // With u = 10z - 1, the factors give the roots u = ±1e-20 i, ±1e-150 i and ±1e-300.
    [Fact]
    public void A_cluster_within_a_cluster_opens_in_few_steps()
    {
        Polynomial product = Polynomial.Parse("((10z - 1)^2*1e40 + 1)*((10z - 1)^2*1e300 + 1)*((10z - 1)^2*1e600 - 1)*(z^20 + z + 3)");
        var coefficients = product.Coefficients("z").Select(term => term.IsZero ? 0 : term.Terms[0].Coefficient.Numerator);
        string json = Number("0.1", "1E-151", coefficients);
        Assert.Equal(1e-151, Read(ComplexAlgebraicNumberJson.Instance, json, 3 * FewSteps).Imaginary.ToDouble());
    }

    // The digits are those of 2^(1/3000), by Python's decimal module.
    [Fact]
    public void A_root_on_the_imaginary_axis_opens_in_few_steps()
    {
        BigInteger[] polynomial = [-2, .. new BigInteger[2999], 1];
        var root = Read(ComplexAlgebraicNumberJson.Instance, Number("0", "-1.0002310757540766", polynomial));
        Assert.Equal((0, "-1.00023107575407658147936688508"), (root.Real.Sign, root.Imaginary.ToString("G30", null)));
    }

    [Fact]
    public void Close_roots_come_back_as_themselves()
    {
        var random = new Random(2);
        for (int i = 0; i < 40; i++)
        {
            string factor = i % 2 == 0 ? $"{random.Next(1, 9)}z - 1" : $"{random.Next(1, 9)}z^2 + {random.Next(2)}z + 1";
            string text = $"(({factor})^2 - 2e-{random.Next(26, 40)}) * (({factor})^{random.Next(1, 5)} + 3e-{random.Next(15, 140)})";
            ComplexAlgebraicNumber[] roots = [.. PolynomialSystem.Parse($"unknowns: z\n{text}").Solve().Complex.Select(root => root[0])];
            var read = JsonSerializer.Deserialize<ComplexAlgebraicNumber[]>(JsonSerializer.Serialize(roots))!;
            Assert.Equal(roots.Select(root => root.ToString("G200", null)), read.Select(root => root.ToString("G200", null)));
        }
    }

    [Fact]
    public void A_number_past_the_limit_is_refused()
    {
        // One digit does not say where to look, so all 20,000 roots would be needed.
        JsonNode json = JsonNode.Parse(Number("1", "1", Enumerable.Range(0, 20_001).Select(i => (BigInteger)(1 + (i * i % 7)))))!;
        json["digits"] = 1;
        Assert.Contains("the limit", Assert.Throws<JsonException>(() => json.Deserialize<AlgebraicNumber>()).Message);
    }

    [Fact]
    public void Exponents_of_coefficients_count()
    {
        string terms = string.Join(",", Enumerable.Range(0, 100).Select(i => $"[1e249999,{i}]"));
        Assert.Throws<TimeoutException>(() => Read(PolynomialJson.Instance, $$"""{"version":1,"variables":["x"],"terms":[{{terms}}]}"""));
    }

    [Fact]
    public void The_parts_of_a_value_share_the_limit()
    {
        const string Half = """{"version":1,"value":"0.5","digits":30000,"polynomial":["-1","2"]}""";
        Assert.Equal(0.5, Read(new RealSolutionJson(isDerived: false), Solution(1))[0].ToDouble());
        Assert.Throws<TimeoutException>(() => Read(new RealSolutionJson(isDerived: false), Solution(10)));

        static string Solution(int count)
        {
            string[] names = [.. Enumerable.Range(0, count).Select(i => $"\"x{i}\"")];
            string values = string.Join(",", names.Select(name => $"{name}:{Half}"));
            return $$"""{"version":1,"unknowns":[{{string.Join(",", names)}}],"values":{{{values}}},"multiplicity":1}""";
        }
    }

    [Fact]
    public void A_closed_form_with_a_huge_degree_is_refused()
    {
        ClosedForm form = PolynomialSystem.Parse("unknowns: x\nparameters: a\nx^2 = a").ClosedForm("x");
        var huge = Polynomial.FromTerms(["x"], [new([int.MaxValue - 1], 1)]);
        string json = JsonSerializer.Serialize(new ClosedForm(form.System, "x", form.Formulas with { Minimal = huge }));
        Assert.Contains("the limit", Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ClosedForm>(json)).Message);
    }

    // It can be read as a real number or as a complex one.
    private static string Number(string real, string imaginary, IEnumerable<BigInteger> coefficients) => JsonSerializer.Serialize(
        new { version = 1, value = real, real, imaginary, polynomial = coefficients.Select(coefficient => $"{coefficient}") });

    private static T Read<T>(StoredForm<T> form, string json, long steps = FewSteps)
        where T : class =>
        new WorkMeter(default).Within(steps, meter => form.Read(JsonElement.Parse(json), new WorkContext { Meter = meter }))
        ?? throw new TimeoutException("The steps ran out.");
}
