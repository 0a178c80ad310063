using static Rootsmith.Tests.Regions.Maps;

namespace Rootsmith.Tests.Regions;

/// <summary>One parameter. The answers are derived by hand; r stands for the square root of 2.</summary>
public class IntervalTests
{
    [Theory]
    // Multiple solutions, and solutions that cross without turning back.
    [InlineData("(x^2 - k)^3 = 0", "(-∞, 0): 0; [0, 0]: 1; (0, ∞): 2")]
    [InlineData("x^2 = (k^2 - 2)^2", "(-∞, -r): 2; [-r, -r]: 1; (-r, r): 2; [r, r]: 1; (r, ∞): 2")]
    [InlineData("x^2 + (k^2 - 2)^2 = 0", "(-∞, -r): 0; [-r, -r]: 1; (-r, r): 0; [r, r]: 1; (r, ∞): 0")]
    [InlineData("x^3 = (k^2 - 2)*x", "(-∞, -r): 3; [-r, r]: 1; (r, ∞): 3")]
    [InlineData("x^3 = k", "(-∞, ∞): 1")]
    [InlineData("x^2 = 2 - k^2", "(-∞, -r): 0; [-r, -r]: 1; (-r, r): 2; [r, r]: 1; (r, ∞): 0")]
    [InlineData("x^2 = 1", "(-∞, ∞): 2")]
    // Denominators and != conditions.
    [InlineData("x = 1/(k^2 - 2)", "(-∞, -r): 1; [-r, -r]: 0; (-r, r): 1; [r, r]: 0; (r, ∞): 1")]
    [InlineData("(x^2 - k^2)/(x - 1) = 0", "(-∞, -1): 2; [-1, -1]: 1; (-1, 0): 2; [0, 0]: 1; (0, 1): 2; [1, 1]: 1; (1, ∞): 2")]
    [InlineData("x = k|x^2 != 2", "(-∞, -r): 1; [-r, -r]: 0; (-r, r): 1; [r, r]: 0; (r, ∞): 1")]
    [InlineData("k*x = 1|1/x > 1", "(-∞, 1]: 0; (1, ∞): 1")]
    // Inequalities, also those that are tight at some solution for all values.
    [InlineData("x = k|x^2 <= 2", "(-∞, -r): 0; [-r, r]: 1; (r, ∞): 0")]
    [InlineData("x = k|x^2 < 2", "(-∞, -r]: 0; (-r, r): 1; [r, ∞): 0")]
    [InlineData("x = k|x^2 <= 2|x^2 >= 2", "(-∞, -r): 0; [-r, -r]: 1; (-r, r): 0; [r, r]: 1; (r, ∞): 0")]
    [InlineData("(x - 1)*(x - k) = 0|(x - 1)*(x^2 - 2) >= 0", "(-∞, -r): 1; [-r, 1): 2; [1, r): 1; [r, ∞): 2")]
    // Square roots.
    [InlineData("sqrt(x + k) = x", "(-∞, -0.25): 0; [-0.25, -0.25]: 1; (-0.25, 0]: 2; (0, ∞): 1")]
    [InlineData("x = sqrt(2 - k^2)", "(-∞, -r): 0; [-r, r]: 1; (r, ∞): 0")]
    [InlineData("x^2 = k - sqrt(2)", "(-∞, r): 0; [r, r]: 1; (r, ∞): 2")]
    [InlineData("(k - sqrt(2))*x = 0", "(-∞, r): 1; [r, r]: ∞; (r, ∞): 1")]
    [InlineData("x = 1 + sqrt(-1)*(k - 3)", "(-∞, 3): 0; [3, 3]: 1; (3, ∞): 0")]
    // Angles.
    [InlineData("sin(x) + cos(x) = k", "(-∞, -r): 0; [-r, -r]: 1; (-r, r): 2; [r, r]: 1; (r, ∞): 0")]
    [InlineData("tan(x) = k", "(-∞, ∞): 2")]
    // Empty or infinite, in general or at single points.
    [InlineData("x = k|x^2 = 2", "(-∞, -r): 0; [-r, -r]: 1; (-r, r): 0; [r, r]: 1; (r, ∞): 0")]
    [InlineData("x = k|x = k + 1", "(-∞, ∞): 0")]
    [InlineData("(k^2 - 2)*x = 0", "(-∞, -r): 1; [-r, -r]: ∞; (-r, r): 1; [r, r]: ∞; (r, ∞): 1")]
    [InlineData("0*x = k", "(-∞, 0): 0; [0, 0]: ∞; (0, ∞): 0")]
    public void One_unknown(string lines, string expected) => Check($"unknowns: x|{lines}", expected);

    [Theory]
    [InlineData("x*y = k", "(-∞, ∞): ∞")]
    [InlineData("(k^2 - 2)*x*y = 1", "(-∞, -r): ∞; [-r, -r]: 0; (-r, r): ∞; [r, r]: 0; (r, ∞): ∞")]
    [InlineData("x*(x - 1) = 0|(k^2 - 2)*(x - 1) + x*y = 0", "(-∞, -r): 1; [-r, -r]: ∞; (-r, r): 1; [r, r]: ∞; (r, ∞): 1")]
    [InlineData("x*(x - 1) = 0|x*(k^2 - 2) = 0|y = x", "(-∞, -r): 1; [-r, -r]: 2; (-r, r): 1; [r, r]: 2; (r, ∞): 1")]
    [InlineData("x^2 = k|x*y = 1", "(-∞, 0]: 0; (0, ∞): 2")]
    [InlineData("x = k*y|y^2 = 1", "(-∞, ∞): 2")]
    [InlineData("x^2 = k^2 - 2|y^2 = k^2 - 2", "(-∞, -r): 4; [-r, -r]: 1; (-r, r): 0; [r, r]: 1; (r, ∞): 4")]
    [InlineData("[k, 1; 2, k]*[x; y] = [1; 0]", "(-∞, -r): 1; [-r, -r]: 0; (-r, r): 1; [r, r]: 0; (r, ∞): 1")]
    public void Two_unknowns(string lines, string expected) => Check($"unknowns: x, y|{lines}", expected);

    [Theory]
    [InlineData("k^2 < 2", "(-∞, -r]: 0; (-r, r): 1; [r, ∞): 0")]
    // The degree drops at the end, which therefore belongs to the region.
    [InlineData("hurwitz((k^2 - 2)*s^2 + s + 1)", "(-∞, -r]: 1; (-r, r): 0; [r, ∞): 1")]
    [InlineData("hurwitz(k*s + k)", "(-∞, 0): 1; [0, 0]: 0; (0, ∞): 1")]
    [InlineData("hurwitz(s^3 + k*s^2 + k*s + 2)", "(-∞, r]: 0; (r, ∞): 1")]
    [InlineData("hurwitz(s^2 + k)", "(-∞, ∞): 0")]
    [InlineData("schur(k*s + 1)", "(-∞, -1): 1; [-1, 0): 0; [0, 0]: 1; (0, 1]: 0; (1, ∞): 1")]
    [InlineData("schur(2*s^2 + k^2)", "(-∞, -r]: 0; (-r, r): 1; [r, ∞): 0")]
    [InlineData("2*s^2 + 2*k*s + 1 >= 0", "(-∞, -r): 0; [-r, r]: 1; (r, ∞): 0")]
    [InlineData("(s - 1)^2*(2*s^2 + 2*k*s + 1) >= 0", "(-∞, -r): 0; [-r, r]: 1; (r, ∞): 0")]
    [InlineData("s^4 + k*s^2 >= 0", "(-∞, 0): 0; [0, ∞): 1")]
    [InlineData("(s^2 + k)^2 > 0", "(-∞, 0]: 0; (0, ∞): 1")]
    [InlineData("(k^2 - 2)*s + 1 > 0", "(-∞, -r): 0; [-r, -r]: 1; (-r, r): 0; [r, r]: 1; (r, ∞): 0")]
    public void Conditions_alone(string lines, string expected) => Check($"for all: s|{lines}", expected);

    [Theory]
    // At x = 0 the degree is lower for every k.
    [InlineData("x*(x - 1) = 0|hurwitz(x*s^2 + (k - 1 + 2*x)*s + 1)", "(-∞, -1]: 0; (-1, 1): 1; [1, ∞): 2")]
    // At x = 0 there is a double root for every k.
    [InlineData("x*(x - 1) = 0|(s^2 + x)*(s^2 + 2*s + k) >= 0", "(-∞, 1): 0; [1, ∞): 2")]
    [InlineData("x^2 = k|hurwitz(s^3 + x*s^2 + x*s + 2)", "(-∞, 2]: 0; (2, ∞): 1")]
    public void Conditions_on_solutions(string lines, string expected) => Check($"unknowns: x|for all: s|{lines}", expected);

    [Fact]
    public void Ends_are_exact_and_a_thin_region_is_not_missed()
    {
        RegionMap map = Parse("parameters: k|(k^2 - 2)^2 < 1e-80|k > 0").Regions();
        RegionCell cell = Assert.Single(map.Cells, cell => cell.Count == 1);
        Assert.Equal(2 + Rational.Pow(10, -40), cell.To! * cell.To!);
        Assert.Same(cell, map.Find(cell.Sample[0]));
        Assert.StartsWith("Holds for 1.414213562373095048801688724209698078569", map.ToString());
    }

    private static void Check(string lines, string expected)
    {
        PolynomialSystem system = Parse($"parameters: k|{lines}");
        RegionMap map = system.Regions();
        Assert.Equal(expected.Replace("r", "1.414213562373095"), string.Join("; ", map.Cells));
        Assert.All(map.Cells.Where(cell => cell.Sample.Count > 0), cell =>
        {
            Assert.Equal(cell.Count, Count(system, [.. cell.Sample]));
            Assert.Same(cell, map.Find(cell.Sample[0]));
        });
    }
}
