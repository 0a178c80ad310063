using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Tells whether values are ordinary for a plan, by running only its Gröbner computation, at eight fixed primes. A pivot that is not
/// zero modulo a prime is not zero. So if all are, the system has the plan's dimension at these values, and the plan's number of
/// solutions with multiplicity. One thread uses an instance.
/// </summary>
internal sealed class PlanGuards : IDisposable
{
    // These primes serve plans that have sqrt(-1) as a parameter too.
    private static readonly DoubleResidues Doubles =
        new(new([.. Enumerable.Range(0, int.MaxValue).Select(Primes.At).Where(ImaginaryUnit.ExistsModulo).Take(Lanes.Count)]));

    private readonly PlanMachine _machine;

    public PlanGuards(SolvingPlan plan, Action<PlanMachine>? compiled = null)
    {
        _machine = new PlanMachine(plan.Program with { Steps = plan.Program.Steps.AsSpan(0, plan.Program.BasisSteps).ToArray() }, compiled);
        if (plan.HasUnitParameter)
            _machine.Parameters[plan.Signature.Parameters.Length] = ImaginaryUnit.In(Doubles.Field);
    }

    // The machine is null if making it passed the limit on memory.
    ~PlanGuards() => _machine?.Dispose();

    /// <summary>Whether the guards hold at these finite values. It allocates nothing.</summary>
    public bool Hold(ReadOnlySpan<double> values)
    {
        Doubles.Reduce(values, _machine.Parameters[..values.Length]);
        bool hold = _machine.Run(Doubles.Field, CancellationToken.None) != 0;
        GC.KeepAlive(this);
        return hold;
    }

    public void Dispose()
    {
        _machine.Dispose();
        GC.SuppressFinalize(this);
    }
}
