extern alias Generator;

using Generator::Rootsmith.Compiling;
using Generator::Rootsmith.Model;

namespace Rootsmith.Tests;

public class RecentFamilyTests
{
    [Fact]
    public void A_family_past_the_work_limit_is_planned_once_for_that_limit()
    {
        var family = new Family("unknowns: x, y\nparameters: a\nx^3 + y^2 = a\nx*y = 17", "auto", WorkLimit: 10, null);
        CompiledFamily first = RecentFamilies.Compile(family, default);
        Assert.Equal("ROOT105", Assert.Single(first.Problems).Id);
        Assert.Same(first, RecentFamilies.Compile(family with { }, default));
        Assert.NotNull(RecentFamilies.Compile(family with { WorkLimit = 1_000_000_000 }, default).Planning);
    }
}
