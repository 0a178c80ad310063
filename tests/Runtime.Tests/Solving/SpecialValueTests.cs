using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Plans;
using Rootsmith.Solving;

namespace Rootsmith.Tests.Solving;

public class SpecialValueTests
{
    // Where the factor vanishes, the first equation is linear: x = v, and y = u - v.
    [Theory]
    [InlineData("a", "0", "k")]
    [InlineData("a - 37/100", "37/100", "k")]
    [InlineData("a - b", "k", "k")]
    [InlineData("a + b", "k", "-k")]
    [InlineData("3*a - b", "k", "3*k")]
    [InlineData("a^2 + b^2 - 25", "3", "4")]
    public void One_plan_serves_a_whole_kind_of_values(string factor, string a, string b)
    {
        var family = PolynomialSystem.Parse($"unknowns: x, y\nparameters: u, a, v, b\n({factor})*x^2 + x = v\nx + y = u");
        Assert.True(Plannings(101) > 0);
        Assert.All(Enumerable.Range(102, 20), k => Assert.Equal(0, Plannings(k)));

        int Plannings(int k)
        {
            var stages = new PlanningCounter();
            Rational[] values = [5 * k, Polynomial.Parse(a).Evaluate(("k", k)), 1000 + k, Polynomial.Parse(b).Evaluate(("k", k))];
            RealSolution only = Assert.Single(family.Solve(values, new SolveOptions { Progress = stages }).Real);
            Assert.True(only[0] == 1000 + k && only[1] == (4 * k) - 1000);
            return stages.Count;
        }
    }

    [Fact]
    public void Threads_agree_with_a_plan_for_the_values_alone()
    {
        var family = PolynomialSystem.Parse("unknowns: x, y\nparameters: a, b, c, d\na*x^2 + b*x*y + c*y = d\n(a - c)*y^2 + x = b\nx >= d");
        var random = new Random(1);
        Rational[][] points =
            [.. Enumerable.Range(0, 400).Select(_ => family.Parameters.Select(_ => (Rational)random.Next(-2, 3)).ToArray())];
        IEnumerable<string> alone =
            points.Select(point => Describe(family.Substitute(family.Parameters.Zip(point).ToDictionary()).Solve()));
        Assert.Equal(alone, family.SolveMany(points, Describe, new SolveOptions { Threads = 4 }));

        static string Describe(SolveResult result) => $"{result}: {(result.Dimension > 0 ? "" : string.Join("; ", result.Real))}";
    }

    [Fact]
    public void The_cache_drops_what_was_used_longest_ago()
    {
        var cache = new RecentCache<int, string>(capacity: 2);
        foreach (int key in new[] { 1, 2, 1, 3 })
            cache.GetOrAdd(key, static (number, prefix) => prefix + number, "#");
        Assert.Equal(("#1", null, "#3"), (cache.Find(1), cache.Find(2), cache.Find(3)));
    }

    [Theory]
    [InlineData(1.5, 0.1, true)]
    [InlineData(0.1, 0.4, false)]
    [InlineData(-1e300, -4e300, false)]
    [InlineData(-1e300, 4e300, true)]
    [InlineData(1e-308, 4 * 1e-308, false)]
    [InlineData(5e-324, 1e-323, true)]
    [InlineData(0.0, -0.0, false)]
    public void Guards_see_the_exact_values_of_doubles(double a, double b, bool expected)
    {
        var solver = new FamilySolver(new(SystemParser.Parse("unknowns: x\nparameters: a, b\n(4*a - b)*x^2 + x = 1")), "auto");
        using PlanGuards guards = solver.CreateGuards(default)!;
        Assert.Equal(expected, guards.Hold([a, b]));
    }

    private sealed class PlanningCounter : IProgress<SolveProgress>
    {
        public int Count { get; private set; }

        public void Report(SolveProgress value) => Count += value.Stage == "Gröbner basis" ? 1 : 0;
    }
}
