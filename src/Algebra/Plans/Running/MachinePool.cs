using System.Collections.Concurrent;

namespace Rootsmith.Plans;

/// <summary>Machines for one plan, as many as there are threads that run it at once.</summary>
internal sealed class MachinePool(Plan plan, Action<PlanMachine>? compiled = null) : IDisposable
{
    private readonly ConcurrentStack<PlanMachine> _idle = [];

    public PlanMachine Rent() => _idle.TryPop(out PlanMachine? machine) ? machine : new PlanMachine(plan, compiled);

    public void Return(PlanMachine machine) => _idle.Push(machine);

    public void Dispose()
    {
        while (_idle.TryPop(out PlanMachine? machine))
            machine.Dispose();
    }
}
