using Rootsmith.Basics;
using Rootsmith.Plans;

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
    [InlineData("a + b - 7", "k", "7 - k")]
    [InlineData("u - 2*a - b", "k", "3*k")]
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

    [Theory]
    [InlineData("a + b + c", -1, -1, 0, 1)]
    [InlineData("37*a - 5*b + c - 11/4", -37, 5, 2.75, 4)]
    public void A_linear_relation_is_learned_and_then_as_fast_as_other_values(string factor, int byA, int byB, double constant, int calls)
    {
        var family = PolynomialSystem.Parse($"unknowns: x\nparameters: a, b, c\n({factor})*x^2 + 3*x = a*b");
        var random = new Random(23);
        double[] root = new double[2];
        for (int call = 0; call < 30; call++)
        {
            double a = random.Next(1, 9999) / 64.0, b = random.Next(1, 9999) / 64.0, c = (byA * a) + (byB * b) + constant;
            RealOutcome outcome = family.TrySolveReal([a, b, c], root, call < calls ? RealStage.Exact : RealStage.First);
            Assert.Equal((RealStatus.Solved, 1, a * b / 3), (outcome.Status, outcome.Count, root[0]));

            // One unit in the last place is enough to leave the plane.
            Assert.Equal(0, family.Family.Find([a, b, Math.BitIncrement(c)]).Depth);
        }
    }

    [Fact]
    public void On_a_curved_surface_doubles_are_not_planned_for_at_every_call()
    {
        var family = PolynomialSystem.Parse("unknowns: x\nparameters: a, b\n(a^2 - b)*x^2 + 3*x = a");
        double[] root = new double[2];
        for (int a = 20; a < 220; a++)
            Assert.Equal((1, a / 3.0), (family.SolveReal([a, a * a], root), root[0]));
        Assert.Equal(128, family.Family.Kinds.Length);
        Assert.DoesNotContain(family.Family.Kinds, kind => kind.Plans.Doubles is not null);

        // A control loop finds what was solved before it ready.
        Assert.Equal(RealStatus.Solved, family.TrySolveReal([200, 40000], root, RealStage.Retry).Status);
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
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a, b\n(4*a - b)*x^2 + x = 1");
        using var guards = PlanAtDoubles.Guards(system.Family.General.Plans.GetExact(default)!.Plan);
        Assert.Equal(expected, guards.Hold([a, b]));
    }

    private sealed class PlanningCounter : IProgress<SolveProgress>
    {
        public int Count { get; private set; }

        public void Report(SolveProgress value) => Count += value.Stage == "Gröbner basis" ? 1 : 0;
    }
}
