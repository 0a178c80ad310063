using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Bases;

/// <summary>
/// Reduced bases by the method of Sasaki and Takeshima: record the computation at one prime, confirm it at another, replay it at
/// as many as the coefficients need. Over a prime field the record is the answer.
/// </summary>
/// <param name="ideal">It has no parameters.</param>
/// <param name="characteristic">0 or a prime.</param>
/// <param name="meter">Counts the work of recording.</param>
/// <param name="liftBudget">The steps allowed for the replays and the Chinese remainders, if they are limited.</param>
internal sealed class ModularBasis(Ideal ideal, uint characteristic, WorkMeter meter, long? liftBudget = null)
{
    // Nearly every prime is lucky, so two or three are the rule. This bound only keeps a fault from becoming an endless loop.
    private const int Attempts = 24;

    private SplitMix _random = new(ideal.Seed);
    private (Sample Sample, Recording Recording)? _chosen;

    /// <summary>The order on the unknowns in which the basis is cheapest.</summary>
    public TermOrder ChooseOrder()
    {
        Sample sample = Draw();
        var (recording, choice) = OrderChooser.Choose(ideal, null, sample, PlanningEffort.RunTime, meter);
        _chosen = (sample, recording);
        return choice.Order.Restrict(ideal.UnknownCount);
    }

    public ExactBasis Find(BasisOrder wanted)
    {
        var (route, recorded) = new BasisSearch(ideal, wanted, _chosen?.Sample ?? Draw(), meter).Run(_chosen?.Recording);
        _chosen = null;
        return Lift(route, recorded);
    }

    /// <summary>The exact basis, from what a route gave at one prime. That prime may have been unlucky.</summary>
    /// <exception cref="RefutedException">Two primes were unlucky in the same way.</exception>
    public ExactBasis Lift(BasisRoute route, RecordedBasis recorded)
    {
        if (characteristic != 0)
            return Assemble(recorded, [.. recorded.Tails.Select(tail => new ScaledVector(Array.ConvertAll(tail, c => (BigInteger)c), 1))]);

        // At an unlucky prime a coefficient vanishes by accident, which changes the plan. So a plan is trusted once two primes give it.
        HashSet<ulong> seen = [];
        for (int attempt = 0; attempt < Attempts; attempt++, recorded = route.Follow(Draw(), meter))
        {
            Plan plan = recorded.Compile(meter);
            if (seen.Add(Fingerprint(plan, recorded)))
                continue;

            int[] lengths = Array.ConvertAll(recorded.Tails, tail => tail.Length);
            if (TailProblem.Solve(plan, lengths, ~ideal.Seed, liftBudget, meter.Context) is not { } tails)
                continue;
            ExactBasis basis = Assemble(recorded, tails);
            return BasisCheck.Passes(basis, route, ref _random, meter)
                ? basis
                : throw new RefutedException("its reduction of the equations");
        }

        throw new InvalidOperationException($"No two of {Attempts} random primes agreed on this basis. Please report it.");

        ExactBasis Assemble(RecordedBasis shape, ScaledVector[] tails) => new(
            ideal.Variables,
            route.Wanted.Order,
            [.. tails.Select((tail, i) => new BasisElement(shape.Monomials[i], [tail.Denominator, .. tail.Numerators.Select(c => -c)]))],
            characteristic);
    }

    private Sample Draw() => characteristic == 0 ? ideal.Draw(ref _random) : new Sample(new PrimeField(characteristic), []);

    private ulong Fingerprint(Plan plan, RecordedBasis recorded)
    {
        var writer = new PlanWriter();
        writer.Array(plan.Steps, step =>
        {
            meter.Context.ThrowIfCancelled();
            step.Write(writer);
        });
        writer.Ints(plan.Outputs);
        writer.Array(recorded.Monomials, element => writer.Array(element, exponents => writer.Ints(exponents)));
        return SplitMix.HashBytes(writer.Finish());
    }
}
