namespace Rootsmith.Tests.Regions;

/// <summary>Control questions of high order, and in many spellings, whose answers are known by construction.</summary>
public class HighOrderTests
{
    private const string Head = "parameters: k|for all: w|I := sqrt(-1)|";

    [Theory]
    [InlineData("<=", true)]
    [InlineData("<", false)]
    public void The_peak_of_ten_equal_resonances_is_the_tenth_power_of_one(string relation, bool includesEnd)
    {
        // The squared gain of 1/(s^2 + a s + 1) peaks at 1/(a^2 - a^4/4).
        const string Damping = "0.6094572997602055";
        Rational a = Rational.Parse(Damping, null), peak = 1 / Rational.Pow((a * a) - (Rational.Pow(a, 4) / 4), 10);
        RegionMap map = Maps.Parse($"{Head}G(s) := 1/(s^2 + {Damping}*s + 1)^10|G(I*w)*G(-I*w) {relation} k").Regions();
        Assert.Equal([0, 1], map.Cells.Select(cell => cell.Count));
        Assert.True(map.Cells[1].From == peak);
        Assert.Equal(includesEnd, map.Cells[1].IncludesFrom);
    }

    [Fact]
    public void A_matrix_of_order_20_is_stable_while_its_planted_eigenvalues_are()
    {
        // With u'u = 20, the matrix Q = 1 - u u'/10 is its own inverse. So Q D Q is dense, and has the eigenvalues k^2 - 2 - i/7 of D.
        string ones = string.Join("; ", Enumerable.Repeat(1, 20));
        string diagonal = string.Join("; ", Enumerable.Range(0, 20).Select(i =>
            string.Join(", ", Enumerable.Range(0, 20).Select(j => i != j ? "0" : $"k^2 - 2 - {i}/7"))));
        RegionMap map = Maps.Parse($"parameters: k|u := [{ones}]|Q := eye(20) - u*transpose(u)/10|hurwitz(Q*[{diagonal}]*Q)").Regions();
        RegionCell stable = Assert.Single(map.Cells, cell => cell.Count == 1);
        Assert.Equal((-Math.Sqrt(2), Math.Sqrt(2)), (stable.From!.ToDouble(), stable.To!.ToDouble()));
        Assert.False(stable.IncludesFrom || stable.IncludesTo);
    }

    [Fact]
    public void A_large_inverse_times_its_matrix_is_the_identity()
    {
        var random = new Random(5);
        string matrix = string.Join("; ", Enumerable.Range(0, 9).Select(i =>
            string.Join(", ", Enumerable.Range(0, 9).Select(j => i == j ? "0" : $"({random.Next(-9, 10)}/7 + {j % 2}*k)/(k + {i})"))));
        PolynomialSystem system = Maps.Parse($"unknowns: x, y|parameters: k|A := [{matrix}]|P := A*A^-1|x = trace(P)|y = P[2,7]");
        Assert.Equal("x = 9, y = 0", system.Solve(3).Real.Single().ToString());
    }

    [Fact]
    public void Each_end_of_a_seeded_question_agrees_with_solving_there()
    {
        foreach (string kind in ControlQuestions.Kinds)
        {
            string text = ControlQuestions.Text(kind, 5, measured: true, new Random(5));
            RegionMap map = PolynomialSystem.Parse(text).Regions();
            Assert.NotEmpty(map.Boundary);

            // As an unknown, k is decided on the border itself, and not from the two sides.
            string ends = $"{map.Boundary.Aggregate((f, g) => f * g)} = 0";
            var held = PolynomialSystem.Parse($"{text.Replace("parameters", "unknowns")}\n{ends}").Solve().Real.Select(point => point[0]);
            foreach (RegionCell cell in map.Cells.Where(cell => cell.IncludesFrom || cell.IncludesTo))
                Assert.Equal(cell.Count == 1, held.Any(value => value == (cell.IncludesFrom ? cell.From : cell.To)));
        }
    }

    [Fact]
    public void A_double_root_is_told_from_two_close_ones_at_each_solution()
    {
        // The last factor moves the second root by x^2 - 2, so it is double only at the solutions ±sqrt(2).
        const string Text = "unknowns: x|for all: w|(x^2 - 2)*(x^5 - x - 0.1) = 0|(w^16 + x*w + 7)*(w - x)*(w - x - (x^2 - 2)/10^40) >= 0";
        Assert.Equal([-Math.Sqrt(2), Math.Sqrt(2)], Maps.Parse(Text).Solve().Real.Select(point => point[0].ToDouble()));
    }

    [Fact]
    public void Factors_that_cancel_change_nothing_in_any_spelling()
    {
        string[] extras = ["s", "s + 1", "s^2 + 1", "s^2 + k^2", "s^2 + s*r + 1", "s^2 + r", "k*s^2 + 3", "s^2 + s + k", "I*s + r"];
        var random = new Random(22);
        for (int trial = 0; trial < 20; trial++)
        {
            string[] common = random.GetItems(extras, random.Next(1, 4));
            string text = $"{Head}r := sqrt(2)|G(s) := ({Spell(common)})/({Spell([.. common, "s^2 + s + k"])})|G(I*w)*G(-I*w) <= 4";

            // The least of (k - w^2)^2 + w^2 is k^2 up to k = 1/2, and k - 1/4 from there on.
            Assert.True(Maps.Parse(text).Regions().ToString().Trim() == "Holds for k <= -0.5 and k >= 0.5", text);
        }

        // Adding and taking away 1 multiplies a product out.
        string Spell(string[] factors)
        {
            random.Shuffle(factors);
            return factors.Aggregate("1", (all, next) => random.Next(2) == 0 ? $"{all}*({next})" : $"({all}*({next}) + 1 - 1)");
        }
    }

    [Theory]
    [InlineData("(1 - w^2)/(1 - w^2) > k", "Holds for k < 1")]
    [InlineData("(w^2 - 2)/(w - sqrt(2)) - w > k", "Holds for k < 1.41421")]
    [InlineData("(w^3 - k^3)/(w - k) >= 3", "Holds for k <= -2 and k >= 2")]
    [InlineData("1/(k*w^2 + k + 1) < 0", "Holds for k < -1")]
    [InlineData("w^2/(w^4 + k*w^2) >= 0", "Holds for k > 0")]
    [InlineData("k^2/w^2 >= 0", "Holds for no k")]
    public void Only_a_divisor_that_is_left_has_poles(string condition, string expected) =>
        Assert.Equal(expected, Maps.Parse(Head + condition).Regions().ToString().Trim());
}
