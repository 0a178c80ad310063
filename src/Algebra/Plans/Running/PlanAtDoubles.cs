using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Runs a plan at values that are doubles, modulo eight primes that never change, so that a run allocates nothing. One thread uses an
/// instance. It may be kept by a thread that ends without disposing of it, so a finalizer frees its memory.
/// </summary>
internal sealed class PlanAtDoubles : IDisposable
{
    // These primes serve plans that have sqrt(-1) as a parameter too.
    private static readonly DoubleResidues FixedPrimes =
        new(new([.. Enumerable.Range(0, int.MaxValue).Select(Primes.At).Where(ImaginaryUnit.ExistsModulo).Take(Lanes.Count)]));

    private readonly PlanMachine _machine;
    private readonly DoubleResidues _residues;

    public PlanAtDoubles(SolvingPlan plan, Action<PlanMachine>? compiled, DoubleResidues residues)
    {
        (_machine, _residues) = (new PlanMachine(plan.Program, compiled), residues);
        if (plan.HasUnitParameter)
            _machine.Parameters[plan.Signature.Parameters.Length] = ImaginaryUnit.In(residues.Field);
    }

    // The machine is null if making it passed the limit on memory.
    ~PlanAtDoubles() => _machine?.Dispose();

    /// <summary>
    /// Runs only the Gröbner computation. A pivot that is not zero modulo a prime is not zero. So if its guards <see cref="Hold"/>, the
    /// system has the plan's dimension at these values, and the plan's number of solutions with multiplicity.
    /// </summary>
    public static PlanAtDoubles Guards(SolvingPlan plan, Action<PlanMachine>? compiled = null) =>
        new(plan with { Program = plan.Program.BasisOnly }, compiled, FixedPrimes);

    /// <summary>Whether the guards hold at these finite values.</summary>
    public bool Hold(ReadOnlySpan<double> values) => Run(values, CancellationToken.None) != 0;

    /// <summary>Returns a bit for each lane in which no guard failed.</summary>
    public int Run(ReadOnlySpan<double> values, CancellationToken cancellation)
    {
        _residues.Reduce(values, _machine.Parameters[..values.Length]);
        int live = _machine.Run(_residues.Field, cancellation);
        GC.KeepAlive(this);
        return live;
    }

    /// <summary>Reads one lane of consecutive outputs of the last run.</summary>
    public void Read(int first, int lane, Span<uint> outputs)
    {
        for (int i = 0; i < outputs.Length; i++)
            outputs[i] = _machine.Output(first + i)[lane];
        GC.KeepAlive(this);
    }

    public void Dispose()
    {
        _machine.Dispose();
        GC.SuppressFinalize(this);
    }
}
