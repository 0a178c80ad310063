using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>
/// Finds some order in which F4 ends soon. The leader is never restarted. It pauses each time that its work has grown
/// fourfold, and each rival then gets a share of that work to finish in.
/// </summary>
internal sealed class OrderRace(Ideal ideal, Sample sample)
{
    private const int Growth = 4, StrongShare = 4, WeakShare = 16;

    // Below these steps the heuristics cost more than they can save: with many solved variables, and without.
    private const long EarlyPause = 250_000, LatePause = 16_000_000;

    // Substitutions that lower the Bézout bound at all get a head start, and by this factor they take the lead.
    private const long HeadStart = 4_000_000, DecisiveSaving = 8;

    private readonly TermOrder _grevlex = TermOrder.Grevlex(ideal.UnknownCount);

    /// <summary>Null as long as there was no need for them.</summary>
    public OrderProposals? Proposals { get; private set; }

    public OrderProposals Propose(WorkMeter meter) => Proposals ??= OrderProposals.For(ideal, sample, meter);

    public OrderRun Run(WorkMeter meter)
    {
        // Linear equations take one matrix in any order.
        if (Array.TrueForAll(ideal.Generators, generator => Array.TrueForAll(generator.Exponents, term => term.Sum() <= 1)))
            return OrderRun.Of(ideal, _grevlex, sample, meter);

        OrderRun? winner = null;
        bool hasYielded = false;
        return meter.Within(EarlyPause, inner => OrderRun.Of(ideal, _grevlex, sample, inner), steps =>
        {
            if (steps < LatePause && Proposals is null && !HasManyDefinitions(meter.Context.Cancellation))
                return LatePause;

            var (_, favourite, saving) = Propose(meter);
            if (!hasYielded && saving > 1)
            {
                hasYielded = true;
                OrderRun? run = meter.Attempt(
                    HeadStart,
                    inner => OrderRun.Of(ideal, favourite, sample, inner),
                    more => saving < DecisiveSaving ? 0 : Pause(favourite, more));
                winner ??= run;
            }

            return winner is null ? Pause(_grevlex, steps) : 0;
        }) ?? winner ?? throw new InvalidOperationException("The leader stops only for a winner.");

        long Pause(TermOrder leader, long steps) => (winner = RunRivals(leader, steps, meter)) is null ? Growth * steps : 0;
    }

    private OrderRun? RunRivals(TermOrder leader, long steps, WorkMeter meter)
    {
        var (candidates, favourite, saving) = Propose(meter);
        List<TermOrder> tried = [leader];
        foreach (var (name, order, _) in candidates)
        {
            if (name == OrderProposals.Shape || tried.Exists(order.SameAs))
                continue;

            tried.Add(order);
            bool isStrong = order.SameAs(_grevlex) || (saving > 1 && order.SameAs(favourite));
            if (meter.Attempt(steps / (isStrong ? StrongShare : WeakShare), inner => OrderRun.Of(ideal, order, sample, inner)) is { } run)
                return run;
        }

        return null;
    }

    private bool HasManyDefinitions(CancellationToken cancellation) =>
        2 * Equation.At(sample, ideal.Generators, ideal.UnknownCount, cancellation).Count(equation => equation.Solved.Length > 0)
            >= ideal.Generators.Length;
}
