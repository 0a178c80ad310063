namespace Rootsmith.Tests;

/// <summary>Answers that are known from the equations. Unless a test says otherwise, the exact solver is forbidden.</summary>
public class SolveRealTests
{
    private const string Arm = """
        unknowns: c1, s1, c2, s2
        parameters: x, y
        c1 + c1*c2 - s1*s2 = x
        s1 + s1*c2 + c1*s2 = y
        c1^2 + s1^2 = 1
        c2^2 + s2^2 = 1
        """;

    [Fact]
    public void Square_roots_are_rounded_as_the_processor_rounds_them()
    {
        var (system, random) = (PolynomialSystem.Parse("unknowns: x\nparameters: a\nx^2 = a"), new Random(1));
        for (int i = 0; i < 2000; i++)
        {
            double a = Math.ScaleB(1 + random.NextDouble(), random.Next(-100, 100));
            Assert.Equal([-Math.Sqrt(a), Math.Sqrt(a)], Solve(system, a));
        }
    }

    [Fact]
    public void Sums_that_fall_halfway_go_to_the_even_double()
    {
        var (system, random) = (PolynomialSystem.Parse("unknowns: x, y\nparameters: a, b\nx = a + b\ny*b = a"), new Random(2));
        for (int i = 0; i < 500; i++)
        {
            double a = 1 + random.NextDouble(), b = 1 + random.NextDouble();
            Assert.Equal([a + b, a / b], Solve(system, a, b));
        }
    }

    [Fact]
    public void A_number_just_beside_a_tie_is_not_taken_for_one()
    {
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a, b, c\nx = a + b + c");
        double half = Math.ScaleB(1, -53), tiny = Math.ScaleB(1, -250);
        Assert.Equal([1], Solve(system, 1, half, 0));
        Assert.Equal([Math.BitIncrement(1)], Solve(system, 1, half, 1e-36));
        Assert.Equal([-1], Solve(system, -1, -half, 1e-36));
        Assert.Equal([Math.BitDecrement(1)], Solve(system, 1, -half / 2, -1e-36));
        Assert.Equal([Math.BitIncrement(1)], SolveOrFallBack(system, 1, half, tiny));
        Assert.Equal([1], SolveOrFallBack(system, 1, half, -tiny));
    }

    [Fact]
    public void A_tiny_coordinate_is_not_taken_for_zero()
    {
        var system = PolynomialSystem.Parse("unknowns: x, y\nparameters: a, b\nx + y = a + b\ny^3 = a^3");
        Assert.Equal([0, 3], Solve(system, 3, 0));
        Assert.Equal([1e-17, 3], Solve(system, 3, 1e-17));
        Assert.Equal([-1e-70, 3], SolveOrFallBack(system, 3, -1e-70));
    }

    [Fact]
    public void Poses_on_an_axis_have_exact_zeros_and_the_exact_order()
    {
        // At (1, 1) the arm has a right angle, and either link may lie on an axis. At (1, 0) the links and the target form an equal
        // triangle.
        var system = PolynomialSystem.Parse(Arm);
        double root = Math.Sqrt(3) / 2;
        Assert.Equal([0, 1, 0, -1, 1, 0, 0, 1], Solve(system, 1, 1));
        Assert.Equal([0.5, -root, -0.5, root, 0.5, root, -0.5, -root], Solve(system, 1, 0));
        Assert.Empty(Solve(system, 3, 0));
        Assert.DoesNotContain(Solve(system, 1, 1), value => value == 0 && double.IsNegative(value));
    }

    [Fact]
    public void Solutions_that_round_alike_are_ordered_by_their_exact_values()
    {
        // x is larger where y is negative, by less than a double shows.
        var system = PolynomialSystem.Parse("unknowns: x, y\nparameters: e\nx = 1 - e*y\ny^2 = 1");
        Assert.Equal([1, 1, 1, -1], Solve(system, 1e-20));
        Assert.Equal([1, 1, 1, -1], SolveOrFallBack(system, 1e-60));
        Assert.Equal([1, -1, 1, 1], Solve(system, 0));
    }

    [Fact]
    public void A_plan_that_has_learned_its_ties_still_sorts_near_ties_exactly()
    {
        // x takes two values, whatever y is. They round alike for tiny e, and y then must not decide the order.
        var system = PolynomialSystem.Parse("unknowns: x, y, z\nparameters: e\nx = 1 - e*z\ny^2 = 4\nz^2 = 1");
        foreach (double e in Enumerable.Range(1, 40).Select(k => Math.ScaleB(1, -2 * k)))
            Assert.Equal([-2, 1, 2, 1, -2, -1, 2, -1], system.Solve(e).Real.SelectMany(point => point.Skip(1)).Select(x => x.ToDouble()));

        // At e = 0 the two values are one, so y does decide.
        for (int i = 0; i < 40; i++)
            Assert.Equal([-2, -1, -2, 1, 2, -1, 2, 1], system.Solve(0).Real.SelectMany(point => point.Skip(1)).Select(x => x.ToDouble()));
    }

    [Theory]
    [InlineData("x >= a", new[] { 2.0 })]
    [InlineData("x > a", new double[0])]
    [InlineData("x <= a", new[] { -2.0, 2 })]
    [InlineData("x != a", new[] { -2.0 })]
    [InlineData("1/(x - a) < 0", new[] { -2.0 })]
    [InlineData("sqrt(3)*x < a", new[] { -2.0 })]
    [InlineData("for all: s\nhurwitz(s^3 + x*s^2 + a*s + 1)", new[] { 2.0 })]
    [InlineData("for all: z\nschur(4*z^2 + x*z + a*x/2 - 1)", new[] { 2.0 })]
    [InlineData("for all: w\nw^4 + x*w^2 + a/4 > 0", new[] { 2.0 })]
    public void Conditions_are_decided_exactly(string condition, double[] expected) =>
        Assert.Equal(expected, Solve(PolynomialSystem.Parse($"unknowns: x\nparameters: a\n{condition}\nx^2 = 4"), 2));

    [Fact]
    public void Angles_ascend_in_radians()
    {
        var system = PolynomialSystem.Parse("unknowns: t\nparameters: k\nsin(2t) = k*sin(t)");
        Assert.Equal([-Math.PI / 3, 0, Math.PI / 3, Math.PI], Solve(system, 1), (a, b) => Math.Abs(a - b) <= 4e-16 * Math.Abs(a));
    }

    [Fact]
    public void Angles_are_rounded_to_nearest()
    {
        var (system, random) = (PolynomialSystem.Parse("unknowns: t\nparameters: x, y\nx*sin(t) = y*cos(t)"), new Random(6));
        for (int i = 0; i < 200; i++)
        {
            double x = random.NextDouble() - 0.5, y = Math.ScaleB(random.NextDouble(), random.Next(-60, 60));
            Assert.Equal(system.Solve(x, y).Real.Select(solution => solution.GetAngle("t").ToDouble()), Solve(system, x, y));
        }

        Assert.Equal([-Math.PI / 2, Math.PI / 2], Solve(system, 0, 1));
        Assert.Equal([0, Math.PI], Solve(system, 1, 0));
    }

    [Fact]
    public void Square_roots_of_expressions_have_no_extraneous_solutions() =>
        Assert.Equal([2], Solve(PolynomialSystem.Parse("unknowns: x\nparameters: a\nsqrt(x + a) = x"), 2));

    [Theory]
    [InlineData("x^2 = a^2\ny = x + 1\n(y - 1)^2 = a^2", new[] { -3.0, -2, 3, 4 })]
    [InlineData("x*y = 0\nx*(x - a) = 0\ny*(y - a) = 0", new[] { 0.0, 0, 0, 3, 3, 0 })]
    [InlineData("(x - a)*(x^5 + y) = 0\n(x - a)*(x^5 - y^4 + 2) + y - 1 = 0\n(y - 1)*(y^3 + x) + (x - a)*x^6 = 0", new[] { 3.0, 1 })]
    public void More_equations_than_unknowns_are_all_proved(string equations, double[] expected) =>
        Assert.Equal(expected, Solve(PolynomialSystem.Parse($"unknowns: x, y\nparameters: a\n{equations}"), 3));

    [Fact]
    public void A_small_residual_is_no_solution()
    {
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a, b\nx^2 = 4\nx = a + b");
        Assert.Empty(Solve(system, 2, 1e-200));
        Assert.Equal([2], SolveOrFallBack(system, 2, 0));

        var nearlyTangent = PolynomialSystem.Parse("unknowns: x\nparameters: a, e\n(x - a)^2 + e = 0");
        Assert.Empty(SolveOrFallBack(nearlyTangent, 1, 1e-40));
        Assert.Equal([1, 1], SolveOrFallBack(nearlyTangent, 1, -1e-40));
        Assert.Equal([1], SolveOrFallBack(nearlyTangent, 1, 0));
    }

    [Fact]
    public void A_line_beside_the_usual_solution_is_not_missed()
    {
        var system = PolynomialSystem.Parse("unknowns: x, y\nparameters: a\nx*(x - 1) = 0\na*(x - 1) + x*y = 0");
        Assert.Equal([1, 0], Solve(system, 0.5));
        Assert.Equal(RealStatus.InfinitelyMany, system.TrySolveReal([0], new double[2]).Status);
        Assert.Throws<InvalidOperationException>(() => system.SolveReal([0], new double[2]));
    }

    [Theory]
    [InlineData(5e-324)]
    [InlineData(1e-300)]
    [InlineData(1e-160)]
    [InlineData(1e160)]
    [InlineData(1.7e308)]
    public void Extreme_sizes_are_still_right(double a)
    {
        Assert.Equal([-Math.Sqrt(a), Math.Sqrt(a)], SolveOrFallBack(PolynomialSystem.Parse("unknowns: x\nparameters: a\nx^2 = a"), a));
        Assert.Equal([3 / a], SolveOrFallBack(PolynomialSystem.Parse("unknowns: x\nparameters: a\na*x = 3"), a));
    }

    [Fact]
    public void A_thousand_solutions_need_no_plan()
    {
        // The roots of each equation are ±√(a + k), but for a coupling that is far too weak to change their signs.
        string equations = string.Join("\n", Enumerable.Range(1, 10).Select(k => $"x[{k}]^2 + x[{(k % 10) + 1}]/100 = a + {k}"));
        double[] rows = Solve(PolynomialSystem.Parse($"unknowns: x[1..10]\nparameters: a\n{equations}\nx[1] > 0; x[2] > 0"), 1);
        Assert.Equal(256, rows.Chunk(10).Select(row => string.Concat(row.Select(Math.Sign))).Distinct().Count());
        Assert.All(rows.Chunk(10), row => Assert.Equal(2, (row[0] * row[0]) + (row[1] / 100), 1e-14));
    }

    [Theory]
    [InlineData(double.NaN, "y is NaN")]
    [InlineData(double.NegativeInfinity, "y is -Infinity")]
    public void Values_that_are_not_finite_are_refused_by_name(double y, string message)
    {
        var system = PolynomialSystem.Parse(Arm);
        Assert.Contains(message, Assert.Throws<ArgumentOutOfRangeException>(() => system.SolveReal([1, y], new double[8])).Message);
        Assert.Equal(RealStatus.NotFinite, system.TrySolveReal([1, y], new double[8]).Status);
        Assert.Equal("ROOT020", Assert.Throws<InvalidInputException>(() => system.SolveReal([1], new double[8])).Id);
    }

    [Fact]
    public void A_short_buffer_is_left_alone_and_told_the_count()
    {
        var (system, rows) = (PolynomialSystem.Parse(Arm), new double[7]);
        Assert.Equal(2, system.MaxSolutions);
        Assert.Equal(new RealOutcome(RealStatus.BufferTooSmall, 2, RealStage.First), system.TrySolveReal([0.7, 0.9], rows));
        Assert.Equal(new double[7], rows);
        Assert.Throws<ArgumentException>(() => system.SolveReal([0.7, 0.9], rows));
    }

    [Fact]
    public void The_bound_covers_special_members_with_more_solutions()
    {
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a\nx*(x - 1) = 0\na*x = 0");
        Assert.Equal([0, 1], Solve(system, 0));
        Assert.Equal(2, system.MaxSolutions);
    }

    [Fact]
    public void Slow_stages_can_be_forbidden_and_a_kind_is_planned_once()
    {
        var (system, rows) = (PolynomialSystem.Parse("unknowns: x\nparameters: a, b, c\na*x^2 + b*x + c = 0"), new double[2]);
        Assert.Equal(RealStatus.Undecided, system.TrySolveReal([0, 2, 1], rows, RealStage.Retry).Status);
        Assert.Equal(new RealOutcome(RealStatus.Solved, 1, RealStage.Planning), system.TrySolveReal([0, 2, 1], rows));
        Assert.Equal(new RealOutcome(RealStatus.Solved, 1, RealStage.First), system.TrySolveReal([0, 4, 3], rows, RealStage.First));
        Assert.Equal(-0.75, rows[0]);

        // A double root.
        Assert.Equal(RealStatus.Undecided, system.TrySolveReal([1, 2, 1], rows, RealStage.Planning).Status);
        Assert.Equal(new RealOutcome(RealStatus.Solved, 1, RealStage.Exact), system.TrySolveReal([1, 2, 1], rows));
        Assert.Throws<OperationCanceledException>(() => system.TrySolveReal([1, 2, 1], rows, RealStage.Exact, new CancellationToken(true)));
    }

    [Fact]
    public void A_zero_that_lowers_the_degree_of_a_large_family_gets_a_kind() =>
        Assert.Equal(
            [-1, 1], Solve(PolynomialSystem.Parse("unknowns: x, y\nparameters: a, b\na*x^11 + x^10 = b\ny^11 = x + 2\nx < 0"), 0, 1));

    [Fact]
    public void Warm_calls_allocate_nothing()
    {
        var (system, rows) = (PolynomialSystem.Parse(Arm), new double[8]);
        long Allocated(double x)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            int count = system.SolveReal([x, 0.3], rows) + system.SolveReal([x, 0], rows) + system.SolveReal([0, x], rows)
                + system.SolveReal([x / x, 1], rows);
            return count == 8 ? GC.GetAllocatedBytesForCurrentThread() - before : -1;
        }

        Allocated(0.55);
        Assert.Equal(0, Enumerable.Range(1, 100).Sum(i => Allocated(0.6 + (i / 128.0))));
    }

    [Fact]
    public void Threads_share_a_system()
    {
        var system = PolynomialSystem.Parse("unknowns: x, y\nparameters: a, b\nx^2 = a\nb*y^2 + y = b + 1\ny > 0");
        Parallel.For(1, 2000, new ParallelOptions { MaxDegreeOfParallelism = 4 }, i =>
            Assert.Equal([-Math.Sqrt(i), 1, Math.Sqrt(i), 1], Solve(system, i, i % 3)));
    }

    private static double[] Solve(PolynomialSystem system, params double[] values) => Rows(system, values, RealStage.Planning);

    private static double[] SolveOrFallBack(PolynomialSystem system, params double[] values) => Rows(system, values, RealStage.Exact);

    private static double[] Rows(PolynomialSystem system, double[] values, RealStage slowest)
    {
        var rows = new double[4096];
        RealOutcome outcome = system.TrySolveReal(values, rows, slowest);
        Assert.Equal(RealStatus.Solved, outcome.Status);
        return rows[..(outcome.Count * system.Unknowns.Count)];
    }
}
