using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Tests.Orders;

public class ChooserTests
{
    [Fact]
    public void TheHeatPumpTakesLittleWork()
    {
        var meter = new WorkMeter(default, budget: 2_000_000);
        Assert.Equal(3, Planner.Learn(Systems.Case("papers/heat-pump.poly"), null, PlanningEffort.RunTime, meter).Plan.Dimension);
    }

    [Theory]
    [InlineData("")]
    [InlineData("y*x29 = 1")]
    public void AChainOfDefinitionsIsNotExpanded(string use)
    {
        // Written out, x29 has degree 2^29. Each root of the cubic gives one solution, and x29 is not 0 there.
        string[] names = [.. Enumerable.Range(0, 30).Select(i => $"x{i}")];
        Ideal ideal = Systems.Parse(
            string.Join(", ", use == "" ? names : [.. names, "y"]),
            ["x0^3 = x0 + 2", use, .. Enumerable.Range(1, 29).Select(i => $"x{i} = x{i - 1}^2 + {i}")]);
        Assert.Equal(3, Planner.Learn(ideal, null, PlanningEffort.RunTime, new WorkMeter(default, 100_000_000)).Plan.Count);
    }

    [Theory]
    [InlineData("papers/katsura4.poly")]
    [InlineData("papers/klein.poly")]
    [InlineData("hard/square-roots.poly")]
    [InlineData("hard/denominators.poly")]
    public void ABuildTakesTheCheapestCandidateEveryTime(string path)
    {
        Ideal ideal = Systems.Case(path);
        var (plan, choice) = Build(ideal);
        Assert.Contains(choice.Candidates, candidate => candidate.Name == "sawada");
        Assert.All(choice.Candidates, candidate => Assert.NotNull(candidate.Cost));
        Assert.Equal(choice.Candidates.Min(other => other.Cost), choice.Candidates.First(other => other.Order.SameAs(choice.Order)).Cost);
        Assert.Equal(PlanFormat.Write(plan), PlanFormat.Write(Build(ideal).Plan));

        TermOrder? parsed = TermOrder.Parse(choice.Order.ToString(ideal.Variables), ideal.Variables[..ideal.UnknownCount]);
        Assert.True(Build(ideal, parsed).Choice.Order.SameAs(choice.Order));
    }

    [Fact]
    public void RivalsAddLittleAtRunTime()
    {
        Ideal ideal = Systems.Katsura(7);
        WorkMeter auto = new(default), given = new(default);
        OrderChoice choice = OrderChooser.Choose(ideal, null, Systems.Sample(ideal), PlanningEffort.RunTime, auto).Choice;
        OrderChooser.Choose(ideal, choice.Order, Systems.Sample(ideal), PlanningEffort.RunTime, given);
        Assert.InRange(auto.Steps, given.Steps, given.Steps * 5 / 4);
    }

    [Fact]
    public void AMisleadingBezoutBoundAddsLessThanHalf()
    {
        // Substitution lowers the bound 70 millionfold here, and is far slower than grevlex.
        Ideal ideal = Systems.Case("orders/rate-fit.poly");
        var auto = new WorkMeter(default);
        GroebnerRun winner = new OrderRace(ideal, Systems.Sample(ideal)).Run(auto);
        Assert.True(winner.Order.SameAs(TermOrder.Grevlex(ideal.UnknownCount)));

        // A solve runs F4 twice in the order that wins, so this is a third.
        Assert.InRange(auto.Steps - winner.Steps, 1, winner.Steps * 2 / 3);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("(x + y - 1)^2*(x + y)^3", -1)]
    public void TheDimensionDoesNotPayForPowers(string further, int dimension)
    {
        // The first three factors meet in a curve, on which x + y = 2.
        long plain = Steps(1), powered = Steps(4);
        Assert.InRange(powered, plain, 2 * plain);

        long Steps(int n)
        {
            var meter = new WorkMeter(default);
            Ideal ideal = Systems.Parse("x, y, z, w", $"(x + y - 2)^{n}", $"(x*z + w^2 - 3)^{n}*5", $"(y*w + z^2 - x)^{n}", further);
            Assert.Equal(dimension, Planner.Learn(ideal, null, PlanningEffort.RunTime, meter).Plan.Dimension);
            return meter.Steps;
        }
    }

    [Fact]
    public void TheSearchKeepsWithinALimitOnWork()
    {
        Ideal ideal = Systems.Katsura(5);
        var least = new WorkMeter(default);
        Planner.Learn(ideal, null, PlanningEffort.RunTime, least);
        Assert.Equal(32, Planner.Learn(ideal, null, PlanningEffort.Build, new WorkMeter(default, 2 * least.Steps)).Plan.Count);
    }

    [Fact]
    public void AGivenOrderThatDoesNotEndIsReportedAndReplaced()
    {
        var (plan, choice) = Planner.Learn(Systems.Katsura(7), TermOrder.Lex(8), PlanningEffort.RunTime, new WorkMeter(default));
        Assert.Equal(128, plan.Count);
        Assert.Equal(("given", null), (choice.Candidates[0].Name, choice.Candidates[0].Cost));
        Assert.False(choice.Order.SameAs(TermOrder.Lex(8)));
    }

    [Fact]
    public void AFormUsesOnlyTheVariablesThatItNeeds()
    {
        // On the grid {0, 1, 2} by {0, 1}, the first two unknowns are functions of the others, and no unknown separates.
        SolvingPlan plan = Build(Systems.Parse("v, w, x, y", "v = x + y", "w = x*y", "x*(x - 1)*(x - 2)", "y*(y - 1)")).Plan;
        Assert.Equal(6, plan.Count);
        Assert.Equal(2, plan.SeparatingForm.Count(weight => weight != 0));
        Assert.All(plan.SeparatingForm, weight => Assert.InRange(weight, -3, 3));
    }

    [Fact]
    public void AFormAsANewVariableGivesTheSameAnswerForLess()
    {
        Ideal ideal = Systems.Case("families/cyclic6.poly");
        SolvingPlan adjoined = Build(ideal, TermOrder.Grevlex(6)).Plan;
        SolvingPlan plain =
            Planner.Learn(ideal, TermOrder.Grevlex(6), PlanningEffort.RunTime, new WorkMeter(default), adjoined.SeparatingForm)!.Plan;
        Assert.Equal(156, adjoined.Count);
        Assert.True(adjoined.Program.Cost < plain.Program.Cost);
        Assert.Equal(Solve(plain), Solve(adjoined));

        static BigInteger[] Solve(SolvingPlan plan)
        {
            Assert.True(RurProblem.TrySolve(plan, [1], null, default, out IntegerRur? rur));
            return [.. rur!.Minimal, .. rur.Coordinates.SelectMany(coordinate => coordinate.Numerators)];
        }
    }

    private static PlanningResult Build(Ideal ideal, TermOrder? order = null) =>
        Planner.Learn(ideal, order, PlanningEffort.Build, new WorkMeter(default));
}
