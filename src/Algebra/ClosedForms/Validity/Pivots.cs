using Rootsmith.Factoring;
using Rootsmith.Interpolation;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.ClosedForms;

/// <summary>
/// What the Gröbner computation of a plan divides by, as functions of the parameters. Where none is zero, the values are ordinary: the
/// solutions are those of the general member of the family, and no others. Most zeros of pivots are accidents of the elimination.
/// </summary>
internal sealed class Pivots(Plan plan, Action<PlanMachine>? compiled = null) : IDisposable
{
    // The divisors of the later steps depend on random choices, and say nothing about the parameters.
    private readonly PlanRunner _runner = new(plan.BasisOnly, compiled);

    /// <summary>Whether the point is seen to be ordinary in some lane, which proves that it is.</summary>
    public bool AreNonZero(PrimeBatch batch, Lanes[] point) => _runner.Passes(batch, point);

    /// <summary>The pivots that are not constant, and of those that are constant multiples of one another only the first.</summary>
    public Restriction Varying(PrimeBatch batch)
    {
        List<Lanes> here = At(batch, batch.Random(plan.ParameterCount)), there = At(batch, batch.Random(plan.ParameterCount));
        HashSet<string> ratios = [Key(batch.Field.One)];
        int[] kept =
            [.. Enumerable.Range(0, here.Count).Where(i => ratios.Add(Key(batch.Field.Multiply(here[i], batch.Invert(there[i])))))];
        return new Restriction(kept.Length, 1, (primes, point) => At(primes, point) is var all ? Array.ConvertAll(kept, i => all[i]) : []);

        string Key(Lanes value) => string.Join(' ', batch.LanesInUse.Select(lane => value[lane]));
    }

    public void Dispose() => _runner.Dispose();

    private List<Lanes> At(PrimeBatch batch, Lanes[] point)
    {
        List<Lanes> divisors = [];
        _runner.Run(batch, point, divisors);
        return divisors;
    }
}
