using Rootsmith.Doubles;

namespace Rootsmith.Tests;

/// <summary>Batches against known answers. <see cref="SolveRealComparisonTests"/> compares them with the exact solver.</summary>
public class SolveRealManyTests
{
    private const string Root = "unknowns: x\nparameters: a, b\nb*x^2 = a";

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(1001, 1)]
    [InlineData(5, 3)]
    [InlineData(20_001, 3)]
    public void Rows_follow_each_other_in_the_order_of_the_instances(int count, int threads)
    {
        var random = new Random(count);
        double[] squares = [.. Enumerable.Range(0, count).Select(_ => Math.ScaleB(random.NextDouble() - 0.3, random.Next(-40, 40)))];
        var (rows, counts) = (new double[2 * count], new int[count]);
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a\nx^2 = a");
        int total = system.SolveRealMany(squares, rows, counts, new() { Threads = threads });
        Assert.Equal(squares.Select(a => a > 0 ? 2 : 0), counts);
        Assert.Equal(squares.Where(a => a > 0).SelectMany(a => new[] { -Math.Sqrt(a), Math.Sqrt(a) }), rows[..total]);
    }

    [Fact]
    public void An_instance_without_an_answer_gets_its_status_and_the_rest_are_solved()
    {
        var (rows, counts) = (new double[5], new int[7]);
        int total = PolynomialSystem.Parse(Root).SolveRealMany([4, 1, double.NaN, 1, 0, 0, 9, 1, 16, 1, -1, 1, 0, 1], rows, counts);
        Assert.Equal([2, -(int)RealStatus.NotFinite, -(int)RealStatus.InfinitelyMany, 2, -(int)RealStatus.BufferTooSmall, 0, 1], counts);
        Assert.Equal(5, total);
        Assert.Equal([-2, 2, -3, 3, 0], rows);
    }

    [Theory]
    [InlineData("unknowns: x\nparameters: a\nminimize: a*x^2 - 4*x", new[] { 1, -(int)RealStatus.NoOptimum, 1 }, new[] { 2, 0.5 })]
    [InlineData("unknowns: x\nparameters: a\n(x - a)*(x - sqrt(-1)) = 0", new[] { 1, 1, 1 }, new[] { 1.0, -1, 4 })]
    [InlineData("unknowns: x\nparameters: a\n(x - a)^2 = 0", new[] { 1, 1, 1 }, new[] { 1.0, -1, 4 })]
    public void Families_that_lanes_cannot_serve_go_the_single_way(string text, int[] expectedCounts, double[] expectedRows)
    {
        var (rows, counts) = (new double[6], new int[3]);
        int total = PolynomialSystem.Parse(text).SolveRealMany([1, -1, 4], rows, counts);
        Assert.Equal(expectedCounts, counts);
        Assert.Equal(expectedRows, rows[..total]);
    }

    [Fact]
    public void A_system_without_parameters_has_as_many_instances_as_counts()
    {
        var (rows, counts) = (new double[6], new int[3]);
        Assert.Equal(6, PolynomialSystem.Parse("unknowns: x\nx^2 = 4").SolveRealMany([], rows, counts));
        Assert.Equal([-2, 2, -2, 2, -2, 2], rows);
    }

    [Fact]
    public void Buffers_that_do_not_match_are_refused()
    {
        var (system, shared) = (PolynomialSystem.Parse(Root), new double[4]);
        var refusal = Assert.Throws<InvalidInputException>(() => system.SolveRealMany([1, 2, 3], [], new int[2]));
        Assert.Contains("must be 4 values", refusal.Message);
        Assert.Throws<ArgumentException>(() => system.SolveRealMany(shared, shared, new int[2]));
        Assert.Throws<OperationCanceledException>(() => system.SolveRealMany([1, 2], [], new int[1], new CancellationToken(true)));
        Assert.Equal(0, system.SolveRealMany([], [], []));
    }

    [Theory]
    [InlineData("p3p-ranges")]
    [InlineData("quadrics3")]
    [InlineData("arm3r")]
    [InlineData("relpose5")]
    public void Ordinary_instances_stay_in_their_lanes_and_allocate_nothing(string family)
    {
        const int Count = 300;
        var system = PolynomialSystem.Load(CaseFiles.PathOf("measured", $"{family}.poly"));
        var instances = new HardInstances(system, HardInstances.Read(CaseFiles.PathOf("measured", $"{family}.txt")), seed: 3);
        double[] values = [.. Enumerable.Range(0, Count).SelectMany(_ => instances.Next("ordinary"))];
        var (rows, counts) = (new double[Count * system.MaxSolutions * system.Unknowns.Count], new int[Count]);
        Assert.InRange(SingleCalls(system, values, rows, counts), 0, Count / 10);

        system.SolveRealMany(values, rows, counts);
        long before = GC.GetAllocatedBytesForCurrentThread();
        system.SolveRealMany(values, rows, counts);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_sweep_of_special_values_takes_the_lanes_of_their_kind()
    {
        // With a = 0 one solution is lost, so the general plan proves nothing.
        var system = PolynomialSystem.Parse("unknowns: x\nparameters: a, b\na*x^3 + x^2 = b");
        double[] values = [.. Enumerable.Range(2, 50).SelectMany(b => new double[] { 0, b })];
        var (rows, counts) = (new double[100], new int[50]);
        system.SolveRealMany(values, rows, counts);
        Assert.Equal(0, SingleCalls(system, values, rows, counts));
        Assert.Equal(Enumerable.Range(2, 50).SelectMany(b => new[] { -Math.Sqrt(b), Math.Sqrt(b) }), rows);
    }

    [Theory]
    [InlineData("x^2 + y^2 = a\nx*y = b")]
    [InlineData("x^2 + y^2 = a\nx*y = b\nx + 2*y > 0")]
    [InlineData("x^2 + y^2 = a\nx*y = b\nx*y^3 < 1\ny > 0")]
    [InlineData("x^2 + y^2 = a\nx*y = b\nx > 0.5")]
    [InlineData("x^3 + y^2*x = a*y\nx*y + y^4 = b")]
    [InlineData("x^2 + y^2 = a\nx*y^2 = b")]
    [InlineData("x^2 + y^2 = a\nx^2*y = b")]
    [InlineData("x^2 + y^2 = a\nx*y = b\nx != 1")]
    [InlineData("x^2 + y^2 = a\nx*y = b*sqrt(3)")]
    public void A_change_of_signs_is_used_only_where_it_keeps_the_equations_and_the_conditions(string equations)
    {
        var (system, random) = (PolynomialSystem.Parse($"unknowns: x, y\nparameters: a, b\n{equations}"), new Random(5));
        double[][] instances = [.. Enumerable.Range(0, 30).Select(_ => new[] { (5 * random.NextDouble()) - 1, random.NextDouble() - 0.5 })];
        Assert.Equal(instances.Select(values => HardInstances.Exact(system, values)), HardInstances.InBatch(system, instances));
    }

    private static int SingleCalls(PolynomialSystem system, double[] values, double[] rows, int[] counts)
    {
        int calls = 0;
        var solver = new BatchSolver(system.Family, system.MaxSolutions, (instance, own, slowest, cancellation) =>
        {
            calls++;
            return system.TrySolveReal(instance, own, slowest, cancellation);
        });
        solver.Solve(values, rows, counts, default(SolveOptions).Work);
        return calls;
    }
}
