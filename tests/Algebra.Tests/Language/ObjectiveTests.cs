using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

public class ObjectiveTests
{
    private const string Heading = "unknowns: x, y\nfor all: s\n";

    // The values are at x = 2 and y = 3.
    [Theory]
    [InlineData("minimize: x^2 + y", "7")]
    [InlineData("Minimise: x/y", "2/3")]
    [InlineData("maximize: x - 2y", "4")]
    [InlineData("maximise:\n  x/(1 - y)", "1")]
    [InlineData("minimize: x +\ny", "5")]
    [InlineData("minimize: x\n  - y", "-1")]
    [InlineData("minimize: x\n-y + 4 >= 0", "2")]
    [InlineData("x > 0; minimize: x*y; y > 0", "6")]
    [InlineData("minimize: 1//2*x  // half", "1")]
    [InlineData("minimize: dot([x, y], [x, y])", "13")]
    [InlineData("ise(a) := 5*a\nminimize: ise(x)", "10")]
    public void The_objective_is_the_quotient_that_is_to_be_least(string text, string value) =>
        Assert.Equal(Rational.Parse(value), Cost(text));

    // Newton, Gould and Kaiser's table: b0^2/(2 a0 a1) at degree 1, and (b1^2 a0 + b0^2 a2)/(2 a0 a1 a2) at degree 2.
    [Theory]
    [InlineData("1/(s + x)", "1/4")]
    [InlineData("5/(y*s + x)", "25/12")]
    [InlineData("1/(y*(s + x))", "1/36")]
    [InlineData("(4*s + 1)/(5*s^2 + y*s + x)", "37/60")]
    [InlineData("(s - 1)/((s - 1)*(s + x))", "1/4")]
    [InlineData("1/(s*(1 + x/s))", "1/4")]
    [InlineData("((x - 2)*s + 1)/((x - 2)*s^2 + s + y)", "1/6")]
    public void Ise_has_the_value_of_the_tables(string error, string value) =>
        Assert.Equal(Rational.Parse(value), Cost($"minimize: ise({error})"));

    [Fact]
    public void Ise_of_a_sum_of_exponentials_is_the_sum_of_the_integrals_of_their_products()
    {
        var random = new Random(1);
        for (int order = 1; order <= 7; order++)
        {
            (int Weight, int Rate)[] modes = [.. Enumerable.Range(1, order).Select(i => (random.Next(-9, 10), (5 * i) + random.Next(5)))];
            Rational integral = modes.SelectMany(_ => modes, (a, b) => new Rational(a.Weight * b.Weight, a.Rate + b.Rate + 4))
                .Aggregate((sum, term) => sum + term);
            Assert.Equal(integral, Cost($"minimize: ise({string.Join(" + ", modes.Select(m => $"({m.Weight})/(s + x + {m.Rate})"))})"));
        }
    }

    [Fact]
    public void The_keywords_stay_free_as_names()
    {
        var system = SystemParser.Parse("unknowns: minimize, ise\nminimize = 2\nise*minimize = 1");
        Assert.Equal((false, 2), (system.HasObjective, system.Equations.Length));
    }

    [Theory]
    [InlineData("minimize: x\nmaximize: y", 4, "only one objective")]
    [InlineData("minimize:", 3, "must follow")]
    [InlineData("minimize x^2", 3, "has a colon")]
    [InlineData("minimize: x >= y", 3, "no relation")]
    [InlineData("minimize: x^2, y^2", 3, "one expression")]
    [InlineData("minimize: x^2\n+ y^2", 4, "one expression")]
    [InlineData("minimize: x\nsubject to x > 0", 4, "line of its own")]
    [InlineData("minimize: [x, y]", 3, "An objective")]
    [InlineData("minimize: x*sqrt(-1)", 3, "must be real")]
    [InlineData("minimize: x*s", 3, "worst case")]
    [InlineData("minimize: ise(x)", 3, "one variable")]
    [InlineData("minimize: ise(s/(s + x))", 3, "divide by s")]
    [InlineData("minimize: ise(1/(s^2 + x))", 3, "never stable")]
    [InlineData("minimize: ise(1/(s*(s + x)))", 3, "never stable")]
    [InlineData("minimize: ise(1/(sqrt(-1)*s + x))", 3, "real coefficients")]
    public void A_faulty_objective_is_refused_at_its_line(string text, int line, string advice)
    {
        var error = Assert.Throws<InvalidInputException>(() => SystemParser.Parse(Heading + text));
        Assert.Contains(advice, error.Message);
        Assert.Equal(line, error.Span!.Value.Line);
    }

    private static Rational Cost(string text)
    {
        var point = new Dictionary<string, Rational> { ["x"] = 2, ["y"] = 3 };
        var (above, below) = SystemParser.Parse(Heading + text).Cost;
        return above.Evaluate(point) / below.Evaluate(point);
    }
}
