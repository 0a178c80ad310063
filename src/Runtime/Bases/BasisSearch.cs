using Rootsmith.Groebner;
using Rootsmith.Orders;
using Rootsmith.Planning;
using Rootsmith.Work;

namespace Rootsmith.Bases;

internal enum BasisRoute
{
    /// <summary>F4 in the wanted order.</summary>
    Direct,

    /// <summary>Linear algebra on the quotient by a first basis, for finitely many solutions.</summary>
    ChangeOfOrder,

    /// <summary>F4 on a first basis made homogeneous, which keeps degrees from running away.</summary>
    Homogenised,

    /// <summary>F4 on a first basis as it is.</summary>
    Restarted,
}

/// <summary>
/// Finds a way to a basis modulo a prime. In an order with several blocks each route can be a million times slower than
/// another, and nothing tells which, so they take turns on growing budgets.
/// </summary>
internal sealed class BasisSearch(Ideal ideal, BasisOrder wanted)
{
    private const long FirstBudget = 16_000_000;

    private readonly Dictionary<BasisRoute, LimitExceededException> _abandoned = [];
    private TermOrder _firstOrder = TermOrder.Grevlex(ideal.Variables.Length);
    private BasisRoute _route;

    /// <param name="sample">The prime.</param>
    /// <param name="first">A basis at that prime in any order, if one is at hand.</param>
    /// <param name="meter">Counts the work.</param>
    public RecordedBasis Find(Sample sample, Recording? first, WorkMeter meter)
    {
        if (first is not null && first.Order.Blocks.Count == wanted.Order.Blocks.Count
            && first.Order.Blocks.Zip(wanted.Order.Blocks).All(pair => pair.First.SequenceEqual(pair.Second)))
        {
            return RecordedBasis.Reduce(ideal, first, wanted, meter);
        }

        if (wanted.Order.Blocks.Count == 1)
            return Repeat(sample, meter);

        _firstOrder = first?.Order ?? _firstOrder;
        for (long budget = FirstBudget; ; budget *= 4)
        {
            if (Try(BasisRoute.Direct, budget / 4, meter, inner => Follow(sample, null, inner)) is { } direct)
                return direct;

            first ??= Try(BasisRoute.Homogenised, budget, meter, inner => F4.Run(ideal.Generators, _firstOrder, sample, inner));
            BasisRoute[] routes = first is null ? [BasisRoute.Homogenised]
                : Dimension.Of(first, meter) == 0 ? [BasisRoute.ChangeOfOrder, BasisRoute.Homogenised]
                : [BasisRoute.Homogenised, BasisRoute.Restarted];
            for (int i = 0; i < routes.Length && first is not null; i++)
            {
                if (Try(routes[i], budget >> (2 * i), meter, inner => Follow(sample, first, inner)) is { } found)
                    return found;
            }

            if (_abandoned.TryGetValue(BasisRoute.Direct, out var limit) && Array.TrueForAll(routes, _abandoned.ContainsKey))
                throw limit;
        }
    }

    /// <summary>Takes the route that <see cref="Find"/> settled on, at another prime.</summary>
    public RecordedBasis Repeat(Sample sample, WorkMeter meter) =>
        Follow(sample, _route == BasisRoute.Direct ? null : F4.Run(ideal.Generators, _firstOrder, sample, meter), meter);

    private T? Try<T>(BasisRoute route, long budget, WorkMeter meter, Func<WorkMeter, T> attempt)
        where T : class
    {
        _route = route;
        try
        {
            return _abandoned.ContainsKey(route) ? null : meter.Within(budget, attempt);
        }
        catch (LimitExceededException limit)
        {
            _abandoned[route] = limit;
            return null;
        }
    }

    private RecordedBasis Follow(Sample sample, Recording? first, WorkMeter meter)
    {
        if (first is null)
            return RecordedBasis.Reduce(ideal, F4.Run(ideal.Generators, wanted.Order, sample, meter), wanted, meter);

        // At an unlucky prime, a system with finitely many solutions can have a curve of them.
        if (_route == BasisRoute.ChangeOfOrder && Dimension.Of(first, meter) == 0)
            return new ChangeOfOrder(first, wanted, meter).Run(ideal);

        var recording = new Recording(wanted.Order, sample);
        if (_route == BasisRoute.Restarted)
            F4.Run(recording, recording.Continue(first, first.Basis, element => element.Monomials.Select(first.Monomials.Exponents), meter), meter);
        else
            Homogenisation.Convert(first, recording, sample, meter);
        return RecordedBasis.Reduce(ideal, recording, wanted, meter);
    }
}
