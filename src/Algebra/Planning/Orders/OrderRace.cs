using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>
/// Finds some order in which F4 ends soon. Several orders run in turns, none is ever restarted, and the first to finish wins.
/// </summary>
/// <remarks>
/// For each step of grevlex its rivals take 0.6 at most. A solve runs F4 twice in the winning order, so when grevlex wins the race has
/// added 30%, and less than half even if their steps are slower. No estimate may take the lead from it: substitutions that lower the
/// Bézout bound a millionfold can still be far slower.
/// </remarks>
internal sealed class OrderRace(Ideal ideal, Sample sample, long bezout = 0)
{
    // The steps that an order takes in each round. The favourite's depend on how far its substitutions lower the Bézout bound.
    private const int GrevlexPace = 32, StrongPace = 16, FairPace = 8, WeakPace = 1;
    private const int StrongSaving = 8;

    // Grevlex runs alone for so many steps, as the heuristics would cost more than they save: with many definitions, and without.
    private const long EarlyStart = 250_000, LateStart = 16_000_000;

    // A favourite that finishes in these few milliseconds wins at once, since its plan tends to be the cheaper one.
    private const long HeadStart = 4_000_000;

    /// <summary>Null as long as there was no need for them.</summary>
    public OrderProposals? Proposals { get; private set; }

    public OrderProposals Propose(WorkMeter meter) => Proposals ??= OrderProposals.For(ideal, sample, meter);

    public GroebnerRun Run(WorkMeter meter)
    {
        var grevlex = new Runner(ideal, TermOrder.Grevlex(ideal.UnknownCount), sample, meter) { Pace = GrevlexPace, Bezout = bezout };

        // Linear equations take one matrix in any order.
        bool isLinear = Array.TrueForAll(ideal.Generators, generator => Array.TrueForAll(generator.Exponents, term => term.Sum() <= 1));
        if ((grevlex.RunTo(isLinear ? long.MaxValue : EarlyStart)
            ?? (Proposals is null && !HasManyDefinitions(meter.Context.Cancellation) ? grevlex.RunTo(LateStart) : null)) is { } unrivalled)
            return unrivalled;

        List<Runner> runners = [grevlex, .. Rivals(grevlex.Order, meter)];
        while (true)
        {
            Runner next = runners.Aggregate((first, other) => other.Rounds < first.Rounds ? other : first);
            try
            {
                if (next.RunTo(next.Steps) is { } winner)
                    return winner;
            }
            catch (LimitExceededException) when (runners.Exists(other => other != next && other.Pace >= StrongPace))
            {
                // The race goes on only while a promising order is left. The others might run for hours, and then pass the limit too.
                runners.Remove(next);
            }
        }
    }

    private IEnumerable<Runner> Rivals(TermOrder grevlex, WorkMeter meter)
    {
        var (candidates, favourite, saving) = Propose(meter);
        List<TermOrder> taken = [grevlex];
        foreach (var (name, order, _) in candidates)
        {
            if (name == OrderProposals.Shape || taken.Exists(order.SameAs))
                continue;
            taken.Add(order);
            bool isFavoured = saving > 1 && order.SameAs(favourite);
            yield return new Runner(ideal, order, sample, meter, isRival: true)
            {
                Pace = !isFavoured ? WeakPace : saving < StrongSaving ? FairPace : StrongPace,
                FreeSteps = isFavoured ? HeadStart : 0,
            };
        }
    }

    /// <summary>Whether at least half of the equations read x = g(the other variables).</summary>
    private bool HasManyDefinitions(CancellationToken cancellation) =>
        2 * Equation.At(sample, ideal.Generators, ideal.UnknownCount, cancellation).Count(equation => equation.Solved.Length > 0)
            >= ideal.Generators.Length;

    /// <summary>F4 in one order, with its own count of steps.</summary>
    private sealed class Runner(Ideal ideal, TermOrder order, Sample sample, WorkMeter race, bool isRival = false)
    {
        // Only grevlex reports its progress, as the reports of several runs would alternate.
        private readonly WorkMeter _meter = new(isRival ? race.Context with { Progress = null } : race.Context, parent: race);
        private IEnumerator<Recording?>? _stages;

        public TermOrder Order => order;

        public int Pace { get; init; }

        /// <summary>The estimate for the reports of <see cref="F4"/>.</summary>
        public long Bezout { get; init; }

        public long FreeSteps { get; init; }

        public long Steps => _meter.Steps;

        /// <summary>How far it has come. The runner that is furthest behind goes next.</summary>
        public long Rounds => (Steps - FreeSteps) / Pace;

        /// <summary>Goes on until it has taken more than these steps in all. The result is null unless it has finished.</summary>
        public GroebnerRun? RunTo(long steps)
        {
            _stages ??= F4.Stages(ideal.Generators, ideal.WithHidden(order), sample, _meter, Bezout).GetEnumerator();
            while (Steps <= steps && _stages.MoveNext())
            {
                if (_stages.Current is { } finished)
                    return new GroebnerRun(order, finished, Steps);
            }

            return null;
        }
    }
}
