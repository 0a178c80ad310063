using System.Collections.Concurrent;

namespace Rootsmith.Plans;

/// <summary>Machines for one plan, as many as there are threads that run it at once.</summary>
internal sealed class MachinePool(Plan plan, Action<PlanMachine>? compiled = null) : IDisposable
{
    private readonly ConcurrentStack<PlanMachine> _idle = [];

    /// <summary>Disposing of the lease gives the machine back.</summary>
    public Lease Rent(out PlanMachine machine) => new(this, machine = _idle.TryPop(out PlanMachine? idle) ? idle : new(plan, compiled));

    public void Dispose()
    {
        while (_idle.TryPop(out PlanMachine? machine))
            machine.Dispose();
    }

    public readonly struct Lease(MachinePool pool, PlanMachine machine) : IDisposable
    {
        public void Dispose() => pool._idle.Push(machine);
    }
}
