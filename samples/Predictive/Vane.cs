using Rootsmith;

namespace Predictive;

/// <summary>
/// A vane in a jet of air drives a slide. Its force rises with the angle u, drops as the vane stalls, and then rises again. The controller
/// chooses the angles for the next two spells of 20 ms, to bring the speed v to its goal without much movement. All run from 0 to 1.
/// </summary>
[PolynomialSystem("""
    unknowns: first, second
    parameters: speed, goal, last
    force(u) := 8*u^3 - 12*u^2 + 5*u
    next(v, u) := v + (force(u) - v)/3
    v1 := next(speed, first); v2 := next(v1, second)
    minimize: (v1 - goal)^2 + (v2 - goal)^2 + 0.05*((first - last)^2 + (second - first)^2)
    0 <= first <= 1; 0 <= second <= 1
    """)]
internal static partial class Vane
{
    /// <summary>The plant itself: the speed a millisecond later. In 20 ms it goes about a third of the way to the force.</summary>
    public static double Advance(double speed, double angle) => speed + ((Force(angle) - speed) / 50);

    /// <summary>The objective above, for the local optimiser and the plot.</summary>
    public static double Cost(RealPoint plan, State state)
    {
        double v1 = state.Speed + ((Force(plan.First) - state.Speed) / 3), v2 = v1 + ((Force(plan.Second) - v1) / 3);
        return Square(v1 - state.Goal) + Square(v2 - state.Goal)
            + (0.05 * (Square(plan.First - state.Last.First) + Square(plan.Second - plan.First)));
    }

    private static double Force(double u) => (8 * u * u * u) - (12 * u * u) + (5 * u);

    private static double Square(double x) => x * x;
}
