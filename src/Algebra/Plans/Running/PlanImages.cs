using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>The outputs of a plan at rational parameter values, modulo primes.</summary>
internal sealed class PlanImages(Plan plan, Rational[] values, Action<PlanMachine>? compiled = null, KnownMatrices? matrices = null)
    : IDisposable
{
    private readonly MachinePool _machines = new(plan, compiled);

    /// <summary>An image for each prime at which the values exist and the guards hold. Several threads may call this at once.</summary>
    public ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation)
    {
        using var lease = _machines.Rent(out PlanMachine machine);
        var field = new LaneField(primes);
        LiveLanes live = Reduce(field, machine.Parameters);
        if (matrices is null)
            live.Drop(LiveLanes.FromMask(machine.Run(field, cancellation)));
        else
            live = matrices.Run(machine, field, live, cancellation);
        return Collect(machine, live);
    }

    /// <summary>The outputs in Montgomery form, for a plan that takes one more parameter after the values.</summary>
    public Lanes[] Outputs(LaneField field, Lanes last, ref LiveLanes live, CancellationToken cancellation)
    {
        using var lease = _machines.Rent(out PlanMachine machine);
        live.Drop(Reduce(field, machine.Parameters));
        machine.Parameters[values.Length] = last;
        live.Drop(LiveLanes.FromMask(machine.Run(field, cancellation)));
        return Array.ConvertAll(plan.Outputs, slot => machine.Slots[slot]);
    }

    public void Dispose() => _machines.Dispose();

    private LiveLanes Reduce(LaneField field, Span<Lanes> parameters)
    {
        LiveLanes defined = default;
        for (int i = 0; i < values.Length; i++)
        {
            parameters[i] = field.FromInteger(values[i].Numerator);
            if (values[i].IsInteger)
                continue;

            Lanes denominator = field.FromInteger(values[i].Denominator);
            defined.Require(denominator);
            parameters[i] = field.Multiply(parameters[i], field.Invert(denominator));
        }

        return defined;
    }

    private ModularImage?[] Collect(PlanMachine machine, LiveLanes live)
    {
        if (!live.Any)
            return new ModularImage?[Lanes.Count];

        var images = new LaneImages(plan.Outputs.Length);
        for (int i = 0; i < plan.Outputs.Length; i++)
            images.Set(i, machine.Output(i));
        return images.Finish(live);
    }
}
