using Rootsmith.Kernels;

namespace Rootsmith.Plans;

/// <summary>
/// Runs a small plan on symbols, to get single statements. Products by 0 and 1 drop out, and so does all that no output
/// and no guard depends on. A value is a slot that the plan starts with, or a statement, numbered from the plan's last slot on.
/// </summary>
internal sealed class Unroller
{
    private readonly Plan plan;
    private readonly int[] values;
    private readonly List<Statement> statements = [];

    private Unroller(Plan plan) => (this.plan, values) = (plan, [.. Enumerable.Range(0, plan.SlotCount)]);

    /// <summary>The value that a slot holds now.</summary>
    public int this[int slot]
    {
        get => values[slot];
        set => values[slot] = value;
    }

    /// <summary>A builder that holds the plan as statements, and the slots of its outputs there.</summary>
    public static (PlanBuilder Builder, int[] Outputs) Unroll(Plan plan)
    {
        var unroller = new Unroller(plan);
        foreach (IUnrollable step in plan.Steps.Cast<IUnrollable>())
            step.Unroll(unroller);
        return unroller.Rebuild();
    }

    public int Product(int left, int right) => Sum([new FactorPair(left, right)]);

    public int Sum(IEnumerable<FactorPair> products)
    {
        FactorPair[] kept = [.. products
            .Select(pair => pair.Left <= pair.Right ? pair : new FactorPair(pair.Right, pair.Left))
            .Where(pair => pair.Left != Plan.Zero)];
        return kept switch
        {
            [] => Plan.Zero,
            [{ Left: Plan.One } only] => only.Right,
            [{ Left: Plan.MinusOne, Right: Plan.MinusOne }] => Plan.One,
            [{ Left: Plan.MinusOne } only] when Definition(only.Right) is { Divides: false, Products: [{ Left: Plan.MinusOne } negated] } => negated.Right,
            _ => Define(kept, divides: false),
        };
    }

    public int NegatedInverse(int value) => value switch
    {
        Plan.One => Plan.MinusOne,
        Plan.MinusOne => Plan.One,
        _ => Define([new FactorPair(Plan.One, value)], divides: true),
    };

    private Statement? Definition(int value) => value >= plan.SlotCount ? statements[value - plan.SlotCount] : null;

    private int Define(FactorPair[] products, bool divides)
    {
        statements.Add(new Statement(plan.SlotCount + statements.Count, products, divides));
        return plan.SlotCount + statements.Count - 1;
    }

    private (PlanBuilder, int[]) Rebuild()
    {
        var live = new bool[plan.SlotCount + statements.Count];
        foreach (int output in plan.Outputs)
            live[values[output]] = true;
        for (int i = statements.Count - 1; i >= 0; i--)
        {
            if (!(live[statements[i].Target] |= statements[i].Divides))
                continue;
            foreach (var (left, right) in statements[i].Products)
                live[left] = live[right] = true;
        }

        var builder = new PlanBuilder(plan.ParameterCount);
        int[] slots = [.. Enumerable.Range(0, live.Length)];
        foreach (var (slot, value) in plan.Constants.Where(constant => live[constant.Slot]))
            slots[slot] = builder.Constant(value);
        foreach (var (target, products, divides) in statements.Where(statement => live[statement.Target]))
            slots[target] = builder.Add(Array.ConvertAll(products, pair => new FactorPair(slots[pair.Left], slots[pair.Right])), divides);
        return (builder, Array.ConvertAll(plan.Outputs, output => slots[values[output]]));
    }
}
