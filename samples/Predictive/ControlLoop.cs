using System.Diagnostics;

namespace Predictive;

/// <summary>What a controller knows: the speed, its goal, and the plan of a millisecond ago.</summary>
internal readonly record struct State(double Speed, double Goal, Vane.RealPoint Last);

/// <summary>One period of the loop. The plan is null if the controller gave none.</summary>
internal readonly record struct Tick(State State, Vane.RealPoint? Plan, double Microseconds);

/// <summary>Simulates the slide, with a new plan in each millisecond. Only the first angle of a plan is ever applied.</summary>
internal static class ControlLoop
{
    public const int Rate = 1000;

    // Each holds for half a second. The vane cannot give more than 0.64 before it stalls.
    private static readonly double[] Goals = [0.3, 0.55, 0.2, 0.9];

    public static int TickCount => Goals.Length * Rate / 2;

    public static State Start => new(Speed: 0.1, Goals[0], new(0.02, 0.02));

    public static void Run(Func<State, Vane.RealPoint?> controller, Span<Tick> ticks)
    {
        State state = Start;
        for (int tick = 0; tick < ticks.Length; tick++)
        {
            state = state with { Goal = Goals[2 * tick / Rate] };
            long before = Stopwatch.GetTimestamp();
            Vane.RealPoint? plan = controller(state);
            ticks[tick] = new Tick(state, plan, Stopwatch.GetElapsedTime(before).TotalMicroseconds);

            // Without a plan, the vane holds its angle.
            Vane.RealPoint applied = plan ?? state.Last;
            state = state with { Speed = Vane.Advance(state.Speed, applied.First), Last = applied };
        }
    }
}
