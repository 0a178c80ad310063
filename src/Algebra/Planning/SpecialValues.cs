using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// Finds out why values trip the guards of a plan, so that the next plan serves all values that are special in the same way. The
/// result depends on the plan and the values alone. A poor guess costs time, but never gives a wrong answer: every plan has guards.
/// </summary>
internal static class SpecialValues
{
    // Two values count as a multiple of each other, such as b = 2 a or 4 b = 3 a, if their ratio has at most this many bits.
    private const int RatioBits = 4;

    /// <summary>A kind with fewer free parameters that still has these values. The plan is that of the given kind.</summary>
    public static ValueKind Narrow(
        ValueKind kind, Rational[] values, SolvingPlan plan, Action<PlanMachine>? compiled, CancellationToken cancellation)
    {
        // Zeros are by far the commonest cause, and they take no search.
        if (kind.WithZeros(values) is var zeros && zeros != kind)
            return zeros;
        if (kind.Free.Length == 1)
            return kind.Pin(kind.Free, values);

        // With two causes at once, no single parameter repairs the guards, and all are suspect.
        int[] causes = [.. Causes(plan, compiled, kind.FreeValues(values), cancellation).Select(i => kind.Free[i])];
        if (causes is [int first, int second] && (values[second] / values[first]).BitLength <= RatioBits)
            return kind.Tie(second, first, values);
        int[] suspects = causes.Length > 0 ? causes : kind.Free;
        ValueKind tied = kind;
        foreach (var sameSize in suspects.GroupBy(i => Rational.Abs(values[i])))
            tied = sameSize.Skip(1).Aggregate(tied, (narrowed, i) => narrowed.Tie(i, sameSize.First(), values));
        return tied != kind ? tied : kind.Pin(suspects, values);
    }

    /// <summary>The parameters at which a random value, with the others unchanged, makes the guards hold. Each lane tries one.</summary>
    private static List<int> Causes(SolvingPlan plan, Action<PlanMachine>? compiled, Rational[] values, CancellationToken cancellation)
    {
        var random = new SplitMix(plan.Seed);
        var prime = new PrimeField(Primes.ForChecking(ref random));
        while (plan.HasUnitParameter && !ImaginaryUnit.ExistsModulo(prime.Prime))
            prime = new PrimeField(Primes.ForChecking(ref random));
        List<int> causes = [];
        if (SolutionCheck.Residues(values, prime) is not { } residues)
            return causes;

        var field = new LaneField([.. Enumerable.Repeat(prime.Prime, Lanes.Count)]);
        using var machine = new PlanMachine(plan.Program, compiled);
        if (plan.HasUnitParameter)
            machine.Parameters[values.Length] = ImaginaryUnit.In(field);
        for (int first = 0; first < values.Length; first += Lanes.Count)
        {
            for (int i = 0; i < values.Length; i++)
            {
                var lanes = Lanes.All(residues[i]);
                if (i >= first && i < first + Lanes.Count)
                    lanes[i - first] = random.Below(prime.Prime);
                machine.Parameters[i] = field.FromPlain(lanes);
            }

            var live = LiveLanes.FromMask(machine.Run(field, cancellation));
            Lanes[] minimal = [.. Enumerable.Range(0, live.Any ? plan.Count : 0).Select(machine.Output)];
            for (int lane = 0; lane < Math.Min(Lanes.Count, values.Length - first); lane++)
            {
                if (live[lane] && plan.HasDistinctRoots(prime, Array.ConvertAll(minimal, entry => entry[lane]), cancellation))
                    causes.Add(first + lane);
            }
        }

        return causes;
    }
}
