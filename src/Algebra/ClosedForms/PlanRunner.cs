using Rootsmith.Interpolation;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.ClosedForms;

/// <summary>Runs a plan at points, with a machine for each thread that asks.</summary>
internal sealed class PlanRunner(Plan plan, Action<PlanMachine>? compiled = null) : IDisposable
{
    // Most failed guards come from the plan's own random choices, and pass when it is run again.
    private const int Runs = 3;

    private readonly MachinePool _machines = new(plan, compiled);

    /// <summary>The modular products in one run, plus 500 for the fixed cost of starting one.</summary>
    public double Cost { get; } = plan.Cost + 500;

    /// <summary>The outputs. A lane in which the point is special is dropped, and the loop goes on to another prime.</summary>
    /// <param name="batch">The primes.</param>
    /// <param name="point">The values of the parameters.</param>
    /// <param name="divisors">Receives all that the plan divided by.</param>
    public Lanes[] Run(PrimeBatch batch, Lanes[] point, List<Lanes>? divisors = null)
    {
        using var lease = _machines.Rent(out PlanMachine machine);
        var outputs = new Lanes[plan.Outputs.Length];
        int pending = batch.Live.Mask;
        machine.Divisors = divisors;
        for (int run = 0; run < Runs && pending != 0; run++)
        {
            divisors?.Clear();
            point.CopyTo(machine.Parameters);
            int passed = machine.Run(batch.Field, batch.Work.Cancellation) & pending;
            Copy(machine.Slots, passed, outputs);
            pending &= ~passed;
        }

        batch.Drop(LiveLanes.FromMask(~pending));
        return outputs;
    }

    /// <summary>Whether all guards hold in some live lane. No lane is dropped.</summary>
    public bool Passes(PrimeBatch batch, Lanes[] point)
    {
        using var lease = _machines.Rent(out PlanMachine machine);
        machine.Divisors = null;
        point.CopyTo(machine.Parameters);
        return (machine.Run(batch.Field, batch.Work.Cancellation) & batch.Live.Mask) != 0;
    }

    public void Dispose() => _machines.Dispose();

    private void Copy(ReadOnlySpan<Lanes> slots, int lanes, Lanes[] outputs)
    {
        for (int i = 0; i < outputs.Length; i++)
        {
            Lanes value = slots[plan.Outputs[i]];
            for (int lane = 0; lane < Lanes.Count && lanes != Lanes.AllMask; lane++)
                value[lane] = (lanes >> lane & 1) != 0 ? value[lane] : outputs[i][lane];
            outputs[i] = value;
        }
    }
}
