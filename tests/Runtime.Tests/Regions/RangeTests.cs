using System.Text.Json;

namespace Rootsmith.Tests.Regions;

/// <summary>Conditions over ranges, and regions with unknowns to spare. The expected answers are derived by hand.</summary>
public class RangeTests
{
    [Theory]
    [InlineData("0 <= w <= 1", "w < k", "k > 1")]
    [InlineData("0 <= w < 1", "w < k", "k >= 1")]
    [InlineData("1 > w >= 0", "w <= k", "k >= 1")]
    [InlineData("w > 0", "w + 2/w >= k", "k <= 2.82843")]
    [InlineData("w > 0", "1/w > k", "k <= 0")]
    [InlineData("-1 >= w", "w^3 < k", "k > -1")]
    [InlineData("-1//2 <= w <= 3//2", "w^2 <= k", "k >= 2.25")]
    [InlineData("2 <= w <= 2", "w <= k", "k >= 2")]
    [InlineData("-1 <= w <= 1", "k*w >= 0", "k = 0")]
    [InlineData("-1 <= w <= 1", "w != k", "k < -1 and k > 1")]
    [InlineData("-1 <= w <= 1", "1/(w - k) > 0", "k < -1")]
    [InlineData("-1 <= w <= 1", "(w^2 - k^2)/(w - k) >= 0", "k >= 1")]
    [InlineData("0 <= w <= 2", "w^3 - w >= k", "k <= -0.3849")]
    [InlineData("0 <= w <= 2", "sqrt(2)*w < k", "k > 2.82843")]
    [InlineData("-1 <= d[1..3] <= 1", "d[1]*d[2] + d[2]*d[3] + d[3]*d[1] > k", "k < -1")]
    [InlineData("-1 <= u <= 1, -1 <= v <= 1", "(u - 1/3)^2 + (v - u)^2 >= k", "k <= 0")]
    [InlineData("w, 1 <= m <= 2", "w^2 - m*w + k > 0", "k > 1")]
    [InlineData("s, 0 <= T <= 1", "hurwitz(T*s^3 + s^2 + s + k)", "0 < k < 1")]
    [InlineData("s, 0 <= T < 1", "hurwitz(T*s^3 + s^2 + s + k)", "0 < k <= 1")]
    [InlineData("s, -1 <= T <= 1", "hurwitz(T^2*s^2 + s + k)", "k > 0")]
    [InlineData("s, -1 <= T <= 1", "hurwitz(T*s^2 + s + k)", "no k")]
    [InlineData("s, m >= 1", "hurwitz(s*(s + 1)*(s + m) + k)", "0 < k < 2")]
    [InlineData("1 <= m <= 2", "hurwitz([0, 1; (1 - k)/m, -1/m])", "k > 1")]
    [InlineData("z, 0.5 <= a <= 1", "schur(z - a + k)", "0 < k < 1.5")]
    public void The_regions_of_a_condition_over_ranges_have_exact_ends(string ranges, string condition, string expected) =>
        Assert.Equal($"Holds for {expected}", Maps.Parse($"parameters: k|for all: {ranges}|{condition}").Regions().ToString());

    [Theory]
    [InlineData("x, y", "x^2 + y^2 = a", "a >= 0")]
    [InlineData("x, y", "x*y = 1|x > 0|x + y < a", "a > 2")]
    [InlineData("x, y", "(x*y - 1)^2 + x^2 <= a", "a > 0")]
    [InlineData("x, y", "x^2 + y^2 + (a^2 - 2)^2 = 0", "a = -1.41421 and a = 1.41421")]
    [InlineData("x, y", "a*x + a*y = 1", "all a but 0")]
    [InlineData("x, y, z", "x*y = 0|x*z = 0|y*z = 0|x + y + z >= 1|x^2 + y^2 + z^2 <= a", "a >= 1")]
    [InlineData("t", "sin(t) + cos(t) > a", "a < 1.41421")]
    [InlineData("k", "for all: s, 1 <= m <= 2|hurwitz(s*(s + 1)*(s + m) + k)|k >= a", "a < 2")]
    public void The_values_with_any_real_point_are_found(string unknowns, string lines, string expected) =>
        Assert.Equal($"Holds for {expected}", Maps.Parse($"unknowns: {unknowns}|parameters: a|{lines}").FeasibleRegions().ToString());

    [Fact]
    public void Seeded_verdicts_agree_with_a_grid_and_each_counterexample_is_one()
    {
        var random = new Random(25);
        int[] verdicts = new int[2];
        for (int trial = 0; trial < 120; trial++)
        {
            string[] names = [.. new[] { "p", "q", "r" }.Take(1 + (trial % 3))];
            string condition = (trial / 3 % 4) switch
            {
                0 => $"hurwitz((s + 1)^{random.Next(3, 7)} + {Random(0.4)} + s*({Random(1)}))",
                1 => $"schur(s^3 + s*({Random(0.2)}) + {Random(0.2)})",
                2 => $"2 + {Random(1)} >= 0",
                _ => $"s^4 + s^2*({Random(1)}) + s*({Random(0.5)}) + 1 > 0",
            };
            SolveResult result =
                Maps.Parse($"for all: s, {string.Join(", ", names.Select(name => $"-1 <= {name} <= 1"))}|{condition}").Solve();
            PolynomialSystem member = Maps.Parse($"parameters: {string.Join(", ", names)}|for all: s|{condition}");
            verdicts[result.Real.Count]++;
            Assert.Equal(result.Real.Count == 0, result.Counterexample is not null);
            IEnumerable<Rational[]> points = result.Counterexample is { } broken
                ? [Array.ConvertAll(names, name =>
                    !broken.Unknowns.Contains(name) ? 0 : broken[name].TryGetRational(out var value) ? value : 9)]
                : names.Aggregate((IEnumerable<Rational[]>)[[]], (grid, _) => grid.SelectMany(
                    _ => Enumerable.Range(-2, 5), (point, step) => (Rational[])[.. point, new Rational(step, 2)]));
            foreach (Rational[] point in points)
                Assert.True(point.All(value => Rational.Abs(value) <= 1) && member.Solve(point).Real.Count == result.Real.Count, condition);

            string Random(double size) => string.Join(" + ", Enumerable.Range(0, 4).Select(_ =>
                $"{random.Next(-9, 10)}/9*{(Rational)(decimal)size}*{string.Join("*", random.GetItems([.. names, "1"], 2))}"));
        }

        Assert.All(verdicts, count => Assert.InRange(count, 20, 100));
    }

    [Fact]
    public void A_worst_case_that_only_touches_is_found_at_irrational_values()
    {
        // Hurwitz's determinant is (p^2 - 2)^2 + (q - p)^2.
        RealSolution broken = Maps.Parse("for all: s, 0 <= p <= 2, 0 <= q <= 2|hurwitz(s^3 + s^2 + (1 + (p^2 - 2)^2 + (q - p)^2)*s + 1)")
            .Solve().Counterexample!;
        Assert.True(broken["p"] * broken["p"] == 2 && broken["q"] == broken["p"]);
    }

    [Fact]
    public void Six_uncertain_poles_are_decided_at_their_worst_corner()
    {
        // Six lags with the pole -1 reach the axis at the gain (1/cos(30°))^6 = 64/27, and faster ones later.
        PolynomialSystem loop = Maps.Parse(
            "parameters: k|for all: s, 1 <= a[1..6] <= 1.2|hurwitz((s + a[1])*(s + a[2])*(s + a[3])*(s + a[4])*(s + a[5])*(s + a[6]) + k)");
        Assert.Single(loop.Solve(2.37m).Real);
        Assert.All(loop.Solve(new Rational(64, 27)).Counterexample!, value => Assert.True(value == 1));
    }

    [Fact]
    public void Ranges_select_among_irrational_solutions_on_doubles_too()
    {
        // The least of w^2 - 2 x w + 2 on the range is 2 - x^2 for 0 <= x <= 2, so sqrt(2) just touches and sqrt(3) fails.
        PolynomialSystem system = Maps.Parse("unknowns: x|parameters: a|for all: 0 <= w <= 2|(x^2 - 2)*(x^2 - a) = 0|w^2 - 2*x*w + 2 >= 0");
        double[] rows = new double[4];
        Assert.Equal([-Math.Sqrt(3), -Math.Sqrt(2), Math.Sqrt(2)], rows[..system.SolveReal([3], rows)]);
        Assert.Equal(Math.Sqrt(3), system.Solve(3).Counterexample!["x"].ToDouble());
    }

    [Theory]
    [InlineData("t", "-1 <= w <= 1|minimize: t|t >= w^3 - w", "the minimum is 0.38490017945975051, at 1 point")]
    [InlineData("a, b, t", "0 <= w <= 1|minimize: t|-t <= w^2 - a*w - b <= t", "the minimum is 0.125, at 1 point")]
    [InlineData("k", "s, 1 <= m <= 2|maximize: k|hurwitz(s*(s + 1)*(s + m) + k)", "the supremum is 2, and no point attains it")]
    [InlineData("x, y", "0 <= w <= 1|maximize: x + y|2*w*x + (1 - w^2)*y <= 1 + w^2", "the maximum is 1.414213562373095, at 1 point")]
    public void Ranges_work_with_an_objective(string unknowns, string lines, string expected) =>
        Assert.Equal(expected, Maps.Parse($"unknowns: {unknowns}|for all: {lines}").Solve().ToString());

    [Fact]
    public void A_line_that_was_meant_as_a_range_gets_a_warning_with_the_repair()
    {
        PolynomialSystem system = Maps.Parse("parameters: k|for all: w|0 <= w <= 1|w < k");
        Assert.All(system.Warnings, warning => Assert.Contains("ROOT027", warning, StringComparison.Ordinal));
        Assert.Contains("for all: 0 <= w <= 1", system.Warnings[0], StringComparison.Ordinal);
        Assert.Empty(Maps.Parse("parameters: k|for all: 0 <= w <= 1, v|w <= 1|v^2 >= 0|w < k").Warnings);
    }

    [Theory]
    [InlineData("2 <= m <= 1|m < k", "No value of 'm'")]
    [InlineData("1 < m <= 1|m < k", "No value of 'm'")]
    [InlineData("0 <= m <= k|m < 1", "ends of a range are numbers")]
    [InlineData("0 <= m >= 1|m < k", "one name between numbers")]
    [InlineData("0 <= 2*m <= 1|m < k", "one name between numbers")]
    [InlineData("m = 1|m < k", "one name between numbers")]
    [InlineData("u, v|u*v < k", "without a range")]
    [InlineData("0 <= s <= 1|hurwitz(s + k)", "without a range")]
    [InlineData("0 <= d[1..7] <= 1|dot(d, d) < k", "6 variables with ranges")]
    public void A_faulty_range_is_refused_with_its_cause(string lines, string cause) => Assert.Contains(
        cause, Assert.ThrowsAny<RootsmithException>(() => Maps.Parse($"parameters: k|for all: {lines}")).Message, StringComparison.Ordinal);

    [Fact]
    public void A_stored_map_keeps_its_ranges_and_its_question()
    {
        RegionMap map = Maps.Parse("unknowns: x|parameters: a, b|for all: 0 < w <= 1|x^2 + a^2 + b^2*w <= 1").FeasibleRegions();
        string json = JsonSerializer.Serialize(map);
        RegionMap read = JsonSerializer.Deserialize<RegionMap>(json)!;
        Assert.Equal((map.ToString(), 1, 0), (read.ToString(), read.Find(0.5, 0.5)!.Count, read.Find(0.5, 0.9)!.Count));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<RegionMap>(json.Replace("\"to\":\"1\"", "\"to\":\"2\"")));
    }

    [Fact]
    public void Three_gains_each_get_their_range()
    {
        // For 1/(s + 1)^4, the imaginary part w (w^4 - 6 w^2 + 1 + kp) needs two positive roots w^2.
        RegionMap map = Maps.Parse("parameters: ki, kd, kp|for all: s|hurwitz(s*(s + 1)^4 + kd*s^2 + kp*s + ki)").Regions();
        Assert.Equal((-1, 8), (map.Ranges["kp"].Single().From!.ToDouble(), map.Ranges["kp"].Single().To!.ToDouble()));
        Assert.Equal(0, map.Ranges["ki"].Single().From!.ToDouble());
    }
}
