namespace Rootsmith.Plans;

/// <summary>Hands out slots and collects steps.</summary>
internal sealed class PlanBuilder(int parameterCount)
{
    private readonly Dictionary<BigInteger, int> constantSlots = new() { [0] = Plan.Zero, [1] = Plan.One, [-1] = Plan.MinusOne };
    private readonly List<PlanConstant> constants = [];
    private readonly List<PlanStep> steps = [];
    private readonly List<Statement> statements = [];
    private int slotCount = Plan.FirstParameter + parameterCount;

    public int Allocate(long count)
    {
        SolverLimits.CheckMemory(32 * (slotCount + count), "The plan for this system");
        slotCount += (int)count;
        return slotCount - (int)count;
    }

    public int Constant(BigInteger value)
    {
        if (!constantSlots.TryGetValue(value, out int slot))
            constants.Add(new PlanConstant(slot = constantSlots[value] = Allocate(1), value));
        return slot;
    }

    /// <summary>Adds a statement, and returns the new slot that it sets.</summary>
    public int Add(Kernels.FactorPair[] products, bool divides = false)
    {
        statements.Add(new Statement(Allocate(1), products, divides));
        return slotCount - 1;
    }

    public void Add(PlanStep step)
    {
        EndStatements();
        steps.Add(step);
    }

    public Plan Build(int[] outputs)
    {
        EndStatements();
        return new Plan(parameterCount, slotCount, [.. constants], [.. steps], outputs);
    }

    private void EndStatements()
    {
        if (statements.Count > 0)
            steps.Add(new StatementsStep([.. statements]));
        statements.Clear();
    }
}
