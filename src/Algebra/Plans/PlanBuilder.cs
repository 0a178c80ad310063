using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>Hands out slots and collects steps.</summary>
internal sealed class PlanBuilder(int parameterCount)
{
    private readonly Dictionary<BigInteger, int> _constantSlots = new() { [0] = Plan.Zero, [1] = Plan.One, [-1] = Plan.MinusOne };
    private readonly List<PlanConstant> _constants = [];
    private readonly List<PlanStep> _steps = [];
    private readonly List<Statement> _statements = [];
    private int _slotCount = Plan.FirstParameter + parameterCount;

    public int Allocate(long count)
    {
        SolverLimits.CheckMemory(Plan.SlotBytes * (_slotCount + count), "The plan for this system");
        _slotCount += (int)count;
        return _slotCount - (int)count;
    }

    public int Constant(BigInteger value)
    {
        if (!_constantSlots.TryGetValue(value, out int slot))
            _constants.Add(new PlanConstant(slot = _constantSlots[value] = Allocate(1), value));
        return slot;
    }

    /// <summary>Adds a statement, and returns the new slot that it sets.</summary>
    public int Add(FactorPair[] products, bool divides = false)
    {
        Invariants.Assert(Array.TrueForAll(products, pair => pair.Left < _slotCount && pair.Right < _slotCount));
        _statements.Add(new Statement(Allocate(1), products, divides));
        return _slotCount - 1;
    }

    public void Add(PlanStep step)
    {
        EndStatements();
        _steps.Add(step);
    }

    public Plan Build(int[] outputs)
    {
        Invariants.Assert(Array.TrueForAll(outputs, slot => slot < _slotCount));
        EndStatements();
        return new Plan(parameterCount, _slotCount, [.. _constants], [.. _steps], outputs);
    }

    private void EndStatements()
    {
        if (_statements.Count > 0)
            _steps.Add(new StatementsStep([.. _statements]));
        _statements.Clear();
    }
}
