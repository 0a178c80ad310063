using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// Chooses the order at one sample. At run time the first order to finish wins. A build goes on to weigh every candidate,
/// and then small changes to the best, for as long as its allowance lasts. All budgets are in steps, so the choice is repeatable.
/// </summary>
/// <param name="ideal">The family.</param>
/// <param name="sample">The member to compute with.</param>
/// <param name="effort">How much the choice may cost.</param>
/// <param name="learner">Extends a basis to a plan; null if only the basis is wanted.</param>
internal sealed class OrderChooser(Ideal ideal, Sample sample, PlanningEffort effort, PlanLearner? learner)
{
    // A build may spend twice the steps of its first plan on finding a better one, but between about 0.2 and 5 seconds.
    private const long LeastAllowance = 150_000_000, GreatestAllowance = 4_000_000_000;

    // Any candidate may take this many steps, so that the explanation of a small system has a cost for every order.
    private const long LeastTrial = 20_000_000;

    // The changes that a local search tries at most, and the losing orders in a row after which it stops.
    private const int Moves = 128, Failures = 32;

    // A user's order of several blocks runs alone for this many steps, about a third of a second.
    private const long GivenOrderGrace = 250_000_000;

    // On a large dense system, the first order is left only for one that saves an eighth of the products. There the time also depends on
    // the length of the matrices' entries and on how close the roots lie, which one prime does not show, and which outweigh a few
    // percent.
    private const int DenseMargin = 8;

    // A plan counts as large from this many products, or some milliseconds for each batch of primes. Smaller plans tend to need few
    // batches, and their roots take little time.
    private const long LargePlan = 5_000_000;

    // The race reports an estimate of the solutions, which is of no use to a caller who wants only a basis.
    private readonly OrderRace _race = new(ideal, sample, learner is null ? 0 : ideal.BezoutNumber());

    /// <summary>A recorded basis in the given order on the unknowns, or else in the best order found. Costs are F4's steps.</summary>
    public static (Recording Recording, OrderChoice Choice) Choose(
        Ideal ideal, TermOrder? given, Sample sample, PlanningEffort effort, WorkMeter meter)
    {
        var chooser = new OrderChooser(ideal, sample, effort, null);
        var (best, choice) = given is null ? chooser.Search(meter) : Report([Given(given)], chooser.Weigh(given, meter));
        return (best.Run.Recording, choice);
    }

    /// <summary>The best plan found; null only when the learner's form does not separate the solutions.</summary>
    public (Draft? Draft, OrderChoice Choice) Plan(TermOrder? given, WorkMeter meter)
    {
        var (best, choice) = given is null ? Search(meter) : Follow(given, meter);
        return (best.Draft, choice);
    }

    private static OrderCandidate Given(TermOrder order) => new("given", order, null);

    private static (Trial, OrderChoice) Report(OrderCandidate[] candidates, Trial best, params List<(TermOrder Order, long? Cost)> others)
    {
        return (best, new OrderChoice(
            best.Run.Order, Array.ConvertAll(candidates, candidate => candidate with { Cost = Cost(candidate.Order) })));

        long? Cost(TermOrder order) => order.SameAs(best.Run.Order) ? best.Cost : others.Find(other => other.Order.SameAs(order)).Cost;
    }

    /// <summary>
    /// Plans in the user's order. Lex can take hours on three small equations, and the solutions are the same in any order. So each
    /// time that the work has grown fourfold, the automatic choice may try with a quarter of it, and is taken if it finishes.
    /// </summary>
    private (Trial, OrderChoice) Follow(TermOrder given, WorkMeter meter)
    {
        Trial? stopgap = null;
        Trial? trial = given.Blocks.Count == 1 ? Weigh(given, meter) : meter.Attempt(GivenOrderGrace, inner => Weigh(given, inner), steps =>
            (stopgap = meter.Attempt(steps / 4, inner => Weigh(_race.Run(inner), inner))) is null ? 4 * steps : 0);
        return trial is not null
            ? Report([Given(given)], trial)
            : Report([Given(given), .. _race.Propose(meter).Candidates], stopgap ?? Weigh(_race.Run(meter), meter));
    }

    private (Trial, OrderChoice) Search(WorkMeter meter)
    {
        Trial first = Weigh(_race.Run(meter), meter);
        return effort == PlanningEffort.Build && first.Cost is not null
            ? Improve(first, meter)
            : Report(_race.Proposals?.Candidates ?? [OrderProposals.Grevlex(ideal)], first);
    }

    private (Trial, OrderChoice) Improve(Trial best, WorkMeter meter)
    {
        // Under a limit on work, enough must be left to repeat the plan at a second sample.
        long allowance = Math.Min(Math.Max(LeastAllowance, 2 * best.Steps), GreatestAllowance);
        OrderCandidate[] candidates = _race.Propose(meter).Candidates;
        long end = meter.Steps + Math.Min(allowance, (meter.Remaining / 2) - best.Steps);
        List<(TermOrder Order, long? Cost)> tried = [(best.Run.Order, best.Cost)];
        long? costToBeat = best is { Cost: >= LargePlan, Draft: { } first } && KnownMatrices.For(first.Plan) is not null
            ? best.Cost - (best.Cost / DenseMargin)
            : best.Cost;
        foreach (var (name, order, _) in candidates)
            Try(order, name == OrderProposals.Shape ? LeastTrial : Math.Max(LeastTrial, Promising()));

        var moves = new OrderMoves();
        for (int move = 0, lastGain = tried.Count; move < Moves && tried.Count < lastGain + Failures; move++)
            lastGain = Try(moves.Next(best.Run.Order), Promising()) ? tried.Count : lastGain;
        if (!Array.Exists(candidates, candidate => candidate.Order.SameAs(best.Run.Order)))
            candidates = [.. candidates, new("local-search", best.Run.Order, null)];
        return Report(candidates, best, tried);

        // The steps that another order is worth. A cheaper plan may take longer to learn. But unless the solutions are finitely many,
        // F4's steps are themselves the cost, so an order that takes more has lost.
        long Promising() => best.Draft is { Plan.Dimension: 0 } ? 2 * best.Steps : best.Steps;

        bool Try(TermOrder order, long budget)
        {
            // The order is skipped if fewer steps are left than 3/4 of what the best order took, as it would hardly finish.
            if (end - meter.Steps < best.Steps * 3 / 4 || tried.Exists(other => other.Order.SameAs(order)))
                return false;

            Trial? trial = meter.Attempt(Math.Min(budget, end - meter.Steps), inner => Weigh(order, inner));
            tried.Add((order, trial?.Cost));
            if (trial is not null && trial.Cost < costToBeat)
                (best, costToBeat) = (trial, trial.Cost);
            return best == trial;
        }
    }

    private Trial Weigh(TermOrder order, WorkMeter meter) =>
        Weigh(GroebnerRun.Of(ideal, order, sample, meter, learner is null ? 0 : ideal.BezoutNumber()), meter);

    private Trial Weigh(GroebnerRun run, WorkMeter meter)
    {
        long start = meter.Steps;
        Draft? draft = learner?.Learn(run, meter);
        long? cost = learner is null || draft is { Plan.Dimension: not 0 } ? run.Steps : draft?.Plan.Program.Cost;
        return new Trial(run, draft, cost, run.Steps + meter.Steps - start);
    }

    /// <summary>
    /// An order that finished. Its cost is null if the wanted form does not separate; the steps are those of F4 and the learner.
    /// </summary>
    private sealed record Trial(GroebnerRun Run, Draft? Draft, long? Cost, long Steps);
}
