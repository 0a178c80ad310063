using SpectralFactor;

namespace Rootsmith.Tests;

/// <summary>The sample's algebra, against a simulation of the motor.</summary>
public class DesignStudyTests
{
    private static readonly Motor Motor = new(0.0003m, 0.0002m, 0.04m, 0.005m, 0.9m);

    private static readonly OptimalServo.RealSolution Servo = OptimalServo.Solve(Motor.With(10)).Real.Single();

    [Fact]
    public void The_exact_cost_is_the_integral() => Assert.Equal(StepResponse.Simulate(Motor, 10, Servo).Cost, Servo.Cost.ToDouble(), 1e-7);

    [Fact]
    public void At_the_edge_of_the_map_the_integral_is_the_bound()
    {
        RegionCell affordable = CostMap.AtWeight(Motor, bound: 5, weight: 10).Cells.Single(cell => cell.Count == 1);
        Motor heaviest = Motor with { Inertia = (decimal)affordable.To!.ToDouble() };
        Assert.Equal(5, StepResponse.Simulate(heaviest, 10, OptimalServo.Solve(heaviest.With(10)).Real.Single()).Cost, 1e-6);

        RegionMap map = CostMap.Of(Motor, bound: 5);
        Assert.Equal((1, 0), (map.Find(heaviest.Inertia, 9.99m)!.Count, map.Find(heaviest.Inertia, 10.01m)!.Count));
    }

    [Fact]
    public void The_best_design_uses_up_the_bound_and_equally_good_ones_break_it()
    {
        const decimal Price = 30;
        RealSolution best = CoDesign.Best(Motor, bound: 5, Price);
        Assert.Equal(5, Cost(0), 1e-6);
        Assert.All([Cost(-0.003m), Cost(0.003m)], cost => Assert.True(cost > 5.0001));

        double Cost(decimal change)
        {
            Motor motor = Motor with { TorqueConstant = (decimal)best["k"].ToDouble() + change };
            decimal weight = (decimal)best["w"].ToDouble() + (Price * change);
            return StepResponse.Simulate(motor, weight, OptimalServo.Solve(motor.With(weight)).Real.Single()).Cost;
        }
    }

    [Theory]
    [InlineData(9)]
    [InlineData(11)]
    public void Other_gains_cost_more(int weight)
    {
        var other = OptimalServo.Solve(Motor.With(weight)).Real.Single();
        Assert.True(StepResponse.Simulate(Motor, 10, other).Cost > Servo.Cost.ToDouble() + 1e-4);
    }
}
