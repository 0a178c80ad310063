using Rootsmith;

namespace Predictive;

/// <summary>Two ways to minimise the same cost.</summary>
internal static class Controllers
{
    /// <summary>The proved best plan. The stages that could miss the deadline are forbidden.</summary>
    public static Vane.RealPoint? Global(State state)
    {
        Span<Vane.RealPoint> plans = stackalloc Vane.RealPoint[Vane.MaxSolutions];
        RealOutcome outcome = Vane.TrySolveReal(state.Speed, state.Goal, state.Last.First, plans, slowest: RealStage.Retry);
        return outcome is { Status: RealStatus.Solved, Count: > 0 } ? plans[0] : null;
    }

    /// <summary>Gradient descent within the bounds, from the last plan. It ends in the nearest local minimum.</summary>
    public static Vane.RealPoint? Local(State state)
    {
        // The cost's curvature is below 60, so steps of this length always descend. The difference is near the root of the rounding error.
        const double StepLength = 0.03, Difference = 1e-8;
        const int Steps = 2000;
        Vane.RealPoint plan = state.Last;
        for (int step = 0; step < Steps; step++)
        {
            double cost = Vane.Cost(plan, state);
            double first = (Vane.Cost(plan with { First = plan.First + Difference }, state) - cost) / Difference;
            double second = (Vane.Cost(plan with { Second = plan.Second + Difference }, state) - cost) / Difference;
            plan = new(Math.Clamp(plan.First - (StepLength * first), 0, 1), Math.Clamp(plan.Second - (StepLength * second), 0, 1));
        }

        return plan;
    }
}
