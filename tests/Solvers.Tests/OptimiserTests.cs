namespace Rootsmith.Tests;

/// <summary>SolveReal on generated optimisers, against Solve. The benchmark suite optimisers-check takes many more instances.</summary>
public class OptimiserTests
{
    public static TheoryData<string> Names => [.. HardOptima.All.Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void SolveReal_lists_the_points_of_Solve(string name)
    {
        HardOptima family = Named(name);
        foreach (string kind in HardOptima.Kinds)
        {
            for (int i = 0; i < family.Checks / 50; i++)
            {
                double[] values = family.Next(kind);
                Assert.Equal(HardInstances.Exact(family.System, values), HardInstances.InDoubles(family.System, values).Rows);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Random_values_need_no_exact_solve_and_no_memory(string name)
    {
        HardOptima family = Named(name);
        double[][] instances = [.. Enumerable.Range(0, 50).Select(_ => family.Next("random"))];
        var rows = new double[family.System.MaxSolutions * family.System.Unknowns.Count];
        Assert.All(instances, values => Assert.Equal(RealStatus.Solved, family.System.TrySolveReal(values, rows, RealStage.Retry).Status));
        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (double[] values in instances)
            family.System.SolveReal(values, rows);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData("nearest", new[] { 0.0, 0 }, new[] { 0.0, -1, 0, 1 })]
    [InlineData("saddle", new[] { 0.25, 0, -3 }, new[] { 0.25, -1, 0.25, 1 })]
    [InlineData("saddle", new[] { 1, 0.5, -3 }, new[] { 1.0, -1 })]
    [InlineData("saddle", new[] { 0, 0.5, 2.5 }, new double[0])]
    [InlineData("disc", new[] { 3.0, 4, 25 }, new[] { 3.0, 4 })]
    [InlineData("disc", new[] { 3.0, 4, 0 }, new[] { 0.0, 0 })]
    public void Ties_edges_and_empty_sets(string name, double[] values, double[] expected)
    {
        var rows = new double[4];
        Assert.Equal(expected, rows[..(2 * Named(name).System.SolveReal(values, rows))]);
    }

    private static HardOptima Named(string name) => HardOptima.All.Single(family => family.Name == name);
}
