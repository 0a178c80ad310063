using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Planning;

namespace Rootsmith.Bases;

/// <summary>
/// Finds a route to a basis modulo a prime. In an order with several blocks one route can be a million times slower than another,
/// and nothing tells which, so they take turns on growing budgets.
/// </summary>
internal sealed class BasisSearch(Ideal ideal, BasisOrder wanted, Sample sample, WorkMeter meter)
{
    // About ten milliseconds. Each round has four times the steps of the last, so restarts waste a third at most.
    private const long FirstBudget = 8_000_000;

    private readonly Dictionary<Conversion, LimitExceededException> _abandoned = [];

    /// <param name="first">A basis at this prime in any order, if one is at hand.</param>
    public (BasisRoute Route, RecordedBasis Basis) Run(Recording? first)
    {
        var direct = new BasisRoute(ideal, wanted.Order, Conversion.None, wanted);
        if (first is not null && first.Order.SameAs(wanted.Order))
            return (direct, direct.Convert(first, sample, meter));
        if (wanted.Order.Blocks.Count == 1)
            return (direct, direct.Follow(sample, meter));

        for (long budget = FirstBudget; ; budget *= 4)
        {
            // The likeliest route gets the whole budget of a round, and the others a quarter.
            if (Try(Conversion.None, budget / 4, inner => direct.Follow(sample, inner)) is { } found)
                return (direct, found);

            // Every conversion starts from a basis in the cheapest order. Until there is one, the list holds only Homogenised, so the
            // search for that basis runs under its name, and passing a limit gives it up.
            first ??= Try(Conversion.Homogenised, budget, inner =>
                OrderChooser.Choose(ideal, null, sample, PlanningEffort.RunTime, inner).Recording);
            Conversion[] conversions = first is null ? [Conversion.Homogenised]
                : Dimension.Of(first, meter) == 0 ? [Conversion.ChangeOfOrder, Conversion.Homogenised]
                : [Conversion.Homogenised, Conversion.Restarted];
            for (int i = 0; i < conversions.Length && first is not null; i++)
            {
                BasisRoute route = direct with { First = first.Order, Conversion = conversions[i] };
                if (Try(route.Conversion, budget >> (2 * i), inner => route.Convert(first, sample, inner)) is { } converted)
                    return (route, converted);
            }

            if (_abandoned.TryGetValue(Conversion.None, out var limit) && Array.TrueForAll(conversions, _abandoned.ContainsKey))
                throw limit;
        }
    }

    private T? Try<T>(Conversion conversion, long budget, Func<WorkMeter, T> attempt)
        where T : class
    {
        try
        {
            return _abandoned.ContainsKey(conversion) ? null : meter.Within(budget, attempt);
        }
        catch (LimitExceededException limit)
        {
            _abandoned[conversion] = limit;
            return null;
        }
    }
}
