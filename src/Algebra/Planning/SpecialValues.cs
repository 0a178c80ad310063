using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// Finds out why values trip the guards of a plan, so that the next plan serves all values that are special in the same way. It moves
/// the values by a random step in one direction after another, and keeps the steps after which the guards still fail. For a + b + c = 0,
/// those are the steps along a - b and a - c. A poor guess costs time, but never gives a wrong answer: every plan has guards.
/// </summary>
internal sealed class SpecialValues : IDisposable
{
    // Two values count as a multiple of each other, such as b = 2 a or 4 b = 3 a, if their ratio has at most this many bits.
    private const int RatioBits = 4;

    private readonly SolvingPlan _plan;
    private readonly PlanMachine _machine;
    private readonly PrimeField _prime;
    private readonly LaneField _field;
    private readonly CancellationToken _cancellation;
    private SplitMix _random;
    private uint[]? _point;

    private SpecialValues(SolvingPlan plan, Action<PlanMachine>? compiled, Rational[] values, CancellationToken cancellation)
    {
        (_plan, _machine, _random, _cancellation) = (plan, new(plan.Program, compiled), new(plan.Seed), cancellation);
        do
            _prime = new PrimeField(Primes.ForChecking(ref _random));
        while (plan.HasUnitParameter && !ImaginaryUnit.ExistsModulo(_prime.Prime));
        (_field, _point) = (new([.. Enumerable.Repeat(_prime.Prime, Lanes.Count)]), SolutionCheck.Residues(values, _prime));
        if (plan.HasUnitParameter)
            _machine.Parameters[values.Length] = ImaginaryUnit.In(_field);
    }

    /// <summary>A kind with fewer free parameters that still has these values.</summary>
    /// <param name="kind">Their kind so far.</param>
    /// <param name="values">Of all parameters.</param>
    /// <param name="plan">That of the kind.</param>
    /// <param name="compiled">The part of it which is C#.</param>
    /// <param name="earlier">
    /// Other values of the kind that were special. The steps towards them show relations with any coefficients.
    /// </param>
    /// <param name="cancellation">Stops the search.</param>
    public static ValueKind Narrow(
        ValueKind kind, Rational[] values, SolvingPlan plan, Action<PlanMachine>? compiled, Rational[][] earlier,
        CancellationToken cancellation)
    {
        // Zeros are by far the commonest cause, and they take no search.
        if (kind.WithZeros(values) is var zeros && zeros != kind)
            return zeros;
        if (kind.Free.Length == 1)
            return kind.Pin(kind.Free, values);

        using var search = new SpecialValues(plan, compiled, kind.FreeValues(values), cancellation);
        int[] causes = [.. kind.Free.Except(search.Kept(kind.Free, (axis, i) => kind.Free[i] == axis ? 1 : 0))];
        List<Func<int, Rational>> directions = [.. earlier.Select(other => (Func<int, Rational>)(i => other[i] - values[i]))];
        foreach (var sameSize in causes.GroupBy(i => Rational.Abs(values[i])).Where(group => group.Count() > 1))
            directions.Add(i => sameSize.Contains(i) ? values[i].Sign : 0);
        foreach (int other in causes.Skip(1))
        {
            Rational ratio = values[other] / values[causes[0]], half = new(1, 2);
            foreach (Rational slope in (Rational[])[1, -1, 2, -2, half, -half, ratio.BitLength <= RatioBits ? ratio : 0])
                directions.Add(i => i == causes[0] ? 1 : i == other ? slope : 0);
        }

        ValueKind narrower = search.Kept(directions, (direction, i) => direction(kind.Free[i]))
            .Aggregate(kind.Pin(causes, values), (found, direction) => found.Widen(kind.Direction(direction)));
        return narrower.Free.Length < kind.Free.Length ? narrower : kind.Pin(kind.Free, values);
    }

    public void Dispose() => _machine.Dispose();

    /// <summary>Takes each step after which the guards still fail, and returns those directions. Each lane tries one.</summary>
    private List<T> Kept<T>(IEnumerable<T> directions, Func<T, int, Rational> component)
    {
        List<T> waiting = [.. directions], kept = [];
        while (_point is { } point && waiting.Count > 0)
        {
            uint[][] moved = [.. waiting.Take(Lanes.Count).Select(direction => Move(point, i => component(direction, i)))];
            int[] failing = Failing(moved);
            if (failing is [var first, ..])
            {
                _point = moved[first];
                kept.Add(waiting[first]);
            }

            // Only the first such step was taken. The others are tried again from the new point, since two steps that each keep the values
            // special may not do so together.
            waiting = [.. failing.Skip(1).Select(lane => waiting[lane]), .. waiting.Skip(moved.Length)];
        }

        return kept;
    }

    private uint[] Move(uint[] point, Func<int, Rational> direction)
    {
        uint length = _random.Below(_prime.Prime);
        return [.. point.Select((value, i) => direction(i) is { IsZero: false } step
            ? _prime.MultiplyAdd(length, _prime.Residue(step.Numerator, step.Denominator) ?? 0, value)
            : value)];
    }

    private int[] Failing(uint[][] points)
    {
        for (int i = 0; i < points[0].Length; i++)
        {
            Lanes lanes = default;
            for (int lane = 0; lane < points.Length; lane++)
                lanes[lane] = points[lane][i];
            _machine.Parameters[i] = _field.FromPlain(lanes);
        }

        var live = LiveLanes.FromMask(_machine.Run(_field, _cancellation));
        Lanes[] minimal = [.. Enumerable.Range(0, live.Any ? _plan.Count : 0).Select(_machine.Output)];
        return [.. Enumerable.Range(0, points.Length).Where(lane =>
            !live[lane] || !_plan.HasDistinctRoots(_prime, Array.ConvertAll(minimal, entry => entry[lane]), _cancellation))];
    }
}
