using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Families;

namespace Rootsmith.Tests;

public class CensusTests
{
    // The solutions are x = ±sqrt(a), with y = b - a and z = 0 at both.
    [Fact]
    public void The_random_member_has_only_the_coincidences_of_the_family()
    {
        var ideal = new Ideal(SystemParser.Parse("unknowns: x, y, z\nparameters: a, b\nx^2 = a\ny + x^2 = b\nz = x^2 - a"), default);
        var plan = Planner.Learn(ideal, null, PlanningEffort.RunTime, new WorkMeter(default))!.Plan;
        using var census = new Census(new RunnablePlan(plan, null, SolveRoute.General));
        Assert.True(census.LoadRandomMember(default));
        Assert.Equal([2, 1, 1], Enumerable.Range(0, 3).Select(coordinate => census.CountDistinct(coordinate, default)));
        Assert.Equal([0, 0, 2], Enumerable.Range(0, 3).Select(coordinate => census.CountAt(coordinate, 0, 0)));
    }
}
