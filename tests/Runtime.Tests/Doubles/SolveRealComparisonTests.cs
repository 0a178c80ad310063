namespace Rootsmith.Tests;

/// <summary>
/// SolveReal and SolveRealMany against the exact solver, which shares no floating-point code with them. The benchmark 'doubles-check'
/// runs many more.
/// </summary>
public class SolveRealComparisonTests
{
    private readonly List<(double[] Values, long[]? Rows)> _compared = [];

    [Theory]
    [InlineData("p3p-ranges", 20)]
    [InlineData("quadrics3", 10)]
    [InlineData("rpr3", 10)]
    [InlineData("arm3r", 6)]
    [InlineData("relpose5", 1)]
    [InlineData("ur5", 2)]
    public void Hard_instances_give_the_same_bits(string family, int each)
    {
        var system = PolynomialSystem.Load(CaseFiles.PathOf("measured", $"{family}.poly"));
        var instances = new HardInstances(system, HardInstances.Read(CaseFiles.PathOf("measured", $"{family}.txt")), seed: 14);
        foreach (string kind in HardInstances.Kinds)
        {
            for (int i = 0; i < each; i++)
            {
                RealStage stage = Compare(system, instances.Next(kind));
                Assert.True(kind != "ordinary" || stage <= RealStage.Retry, $"An ordinary instance took the stage {stage}.");
            }
        }

        CompareInBatch(system);
    }

    [Theory]
    [InlineData("measured/relpose5", "relpose5-near", 6)]
    [InlineData("measured/relpose6f", "relpose6f-near", 2)]
    [InlineData("measured/ur5", "ur5-down", 4)]
    [InlineData("measured/ur5", "ur5-straight", 6)]
    [InlineData("measured/essential", "essential", 2)]
    [InlineData("measured/essential", "essential-slide", 4)]
    [InlineData("measured/stewart", "stewart", 1)]
    [InlineData("families/spectral4", "spectral4", 12)]
    [InlineData("families/quadrics6", "quadrics6", 1)]
    public void Larger_families_stay_in_floating_point(string family, string instances, int count)
    {
        var system = PolynomialSystem.Load(CaseFiles.PathOf($"{family}.poly"));
        foreach (double[] values in HardInstances.Read(CaseFiles.PathOf("measured", $"{instances}.txt")).Take(count))
            Assert.InRange(Compare(system, values), RealStage.First, RealStage.Retry);
        CompareInBatch(system);
    }

    [Theory]
    [InlineData("spectral7")]
    [InlineData("cyclic6")]
    [InlineData("noon5")]
    public void Paths_solve_families_with_many_solutions(string family)
    {
        var system = PolynomialSystem.Load(CaseFiles.PathOf("families", $"{family}.poly"));
        Assert.NotEqual(RealStage.Exact, Compare(system, [.. system.Parameters.Select((_, i) => 1.25 + (0.375 * i))]));
    }

    [Theory]
    [InlineData("a, b, c", "l(a, 0.3, 0.025, pi/2)*l(b, 0, 0.455, 0)*l(c, 0.1, 0.42, 0)*[0; 0; 0; 1]")]
    [InlineData("a, b, d", "l(a, 0.412, 0, -pi/2)*l(b, 0.154, 0, pi/2)*[0; 0; d; 1]")]
    [InlineData("a, b, c", "l(a, 0, 0.4, 0)*l(b, 0, 0.3, pi/2)*l(c, 0, 0.2, 0)*[0; 0; 0; 1]")]
    public void Arms_of_other_shapes_give_the_same_bits(string joints, string tip)
    {
        var system = PolynomialSystem.Parse($"""
            unknowns: {joints}
            parameters: x, y, z
            turn(t, h) := [cos(t), -sin(t), 0, 0; sin(t), cos(t), 0, 0; 0, 0, 1, h; 0, 0, 0, 1]
            l(t, h, r, w) := turn(t, h)*[1, 0, 0, r; 0, cos(w), -sin(w), 0; 0, sin(w), cos(w), 0; 0, 0, 0, 1]
            {tip} = [x; y; z; 1]
            """);
        var instances = new HardInstances(system, [[0.31, 0.42, 0.17], [-0.52, 0.13, 0.09], [0.9, 1.1, -0.4]], seed: 14);
        foreach (string kind in HardInstances.Kinds)
        {
            for (int i = 0; i < 3; i++)
                Assert.True(Compare(system, instances.Next(kind)) <= RealStage.Retry || kind != "ordinary");
        }
    }

    /// <summary>With x² = 1 + e, the coordinate y = (x² - 1)ᵏ is eᵏ, which is left when terms of size 1 have cancelled.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_coordinate_that_cancels_to_a_power_of_an_ulp_needs_no_exact_algebra(int power)
    {
        var system = PolynomialSystem.Parse($"unknowns: x, y\nparameters: a\nx^2 = a\ny = (x^2 - 1)^{power}");
        var rows = new double[4];
        double ulp = Math.BitIncrement(1.0) - 1;
        Assert.Equal(RealStatus.Solved, system.TrySolveReal([1 + (3 * ulp)], rows, RealStage.Retry).Status);
        Assert.Equal([Math.Pow(3 * ulp, power), Math.Pow(3 * ulp, power)], [rows[1], rows[3]]);
    }

    [Theory]
    [InlineData("x^2 = a\ny^2 = b")]
    [InlineData("x^2 + y^2 = a\nx*y = b")]
    [InlineData("x^2 + y^2 = a\nx*y = b\nx > 0")]
    [InlineData("x^2 + y^2 = a\nx*y = b\nx > 1")]
    [InlineData("x^3 + y = a*x\ny^3 + x = b*y\nx*y <= 0")]
    [InlineData("x^4 + a*x^2 = y\ny^2 - x^2 = b\nx != 0")]
    public void Changes_of_sign_lose_no_solution_and_add_none(string equations)
    {
        var system = PolynomialSystem.Parse($"unknowns: x, y\nparameters: a, b\n{equations}");
        foreach (double a in new[] { -2.3, 0.7, 3.1 })
        {
            foreach (double b in new[] { -0.9, 0.2, 4.3 })
                Assert.InRange(Compare(system, [a, b]), RealStage.First, RealStage.Retry);
        }
    }

    [Fact]
    public void Counting_coincidences_among_many_solutions_allocates_nothing()
    {
        // At t = 1 some solutions have coordinates of exactly 0.
        var system = PolynomialSystem.Load(CaseFiles.PathOf("families", "katsura8.poly"));
        double[] values = [1], rows = new double[system.MaxSolutions * system.Unknowns.Count];
        system.SolveReal(values, rows);
        long before = GC.GetAllocatedBytesForCurrentThread();
        system.SolveReal(values, rows);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Random_families_give_the_same_bits()
    {
        var random = new Random(14);
        string[] monomials = ["1", "x", "y", "x*y", "x^2", "y^2", "x^2*y", "sqrt(2)*x"];
        string[] factors = ["1", "-1", "2", "-3", "a", "b", "(a - b)", "a*b"];
        string[] conditions = ["", "", "x >= 0", "x + y > a", "x != y", "x*y <= b", "1/(x - 1) > 0", "x*({0}) - y*({1}) = 0"];
        int inDoubles = 0, all = 0;
        for (int i = 0; i < 40; i++)
        {
            string first = Sum(), second = Sum(), condition = Pick(conditions).Replace("{0}", first).Replace("{1}", second);
            var system = PolynomialSystem.Parse($"unknowns: x, y\nparameters: a, b\n{first} = 0\n{second} = 0\n{condition}");
            for (int k = 0; k < 6; k++, all++)
                inDoubles += Compare(system, [Value(k), Value(k)]) == RealStage.Exact ? 0 : 1;
            CompareInBatch(system);
        }

        // Sparse equations often have a multiple solution at the origin, which only the exact solver can list.
        Assert.InRange(inDoubles, all / 2, all);

        string Sum() => string.Join(" + ", Enumerable.Range(0, random.Next(3, 6)).Select(_ => $"{Pick(factors)}*{Pick(monomials)}"));
        string Pick(string[] choices) => choices[random.Next(choices.Length)];
        double Value(int k) => k < 3 ? random.Next(-2, 3) : (4 * random.NextDouble()) - 2;
    }

    private RealStage Compare(PolynomialSystem system, double[] values)
    {
        var (rows, stage) = HardInstances.InDoubles(system, values);
        Assert.Equal(HardInstances.Exact(system, values), rows);
        _compared.Add((values, rows));
        return stage;
    }

    /// <summary>Solves the instances that were compared so far in one batch, where hard ones lie beside ordinary ones.</summary>
    private void CompareInBatch(PolynomialSystem system)
    {
        Assert.Equal(_compared.Select(item => item.Rows), HardInstances.InBatch(system, _compared.ConvertAll(item => item.Values)));
        _compared.Clear();
    }
}
