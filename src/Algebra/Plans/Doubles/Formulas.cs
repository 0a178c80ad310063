using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// A straight-line program in which each slot is set once. Unlike a <see cref="Plan"/> it is not tied to residues: the same statements
/// run on doubles, on complex numbers and on error bounds. Slots are numbered as in a plan, with the inputs as its parameters.
/// </summary>
/// <param name="InputCount">The inputs take the slots from <see cref="Plan.FirstParameter"/> on.</param>
/// <param name="SlotCount">All the slots.</param>
/// <param name="Constants">The integers, other than 0, 1 and -1, that slots start with.</param>
/// <param name="Statements">The program.</param>
/// <param name="Outputs">The slots that hold the results.</param>
internal sealed record Formulas(int InputCount, int SlotCount, PlanConstant[] Constants, Statement[] Statements, int[] Outputs)
{
    public long Cost => Products(Statements);

    public static long Products(IEnumerable<Statement> statements) => statements.Sum(statement => (long)statement.Products.Length);

    /// <summary>The statements of a plan that has no other steps, less those that no output depends on.</summary>
    public static Formulas Of(Plan plan)
    {
        Statement[] all = [.. plan.Steps.Cast<StatementsStep>().SelectMany(step => step.Statements)];
        var formulas = new Formulas(plan.ParameterCount, plan.SlotCount, plan.Constants, all, plan.Outputs);
        return formulas with { Statements = formulas.NeededFor(plan.Outputs) };
    }

    public static Formulas Read(PlanReader reader) => new(
        reader.Int(),
        reader.Int(),
        reader.Array(() => new PlanConstant(reader.Int(), new BigInteger(reader.Bytes()))),
        StatementsStep.Read(SkipTag(reader)).Statements,
        reader.Ints());

    public void Write(PlanWriter writer)
    {
        writer.Fields(InputCount, SlotCount);
        writer.Array(Constants, constant =>
        {
            writer.Int(constant.Slot);
            writer.Bytes(constant.Value.ToByteArray());
        });
        new StatementsStep(Statements).Write(writer);
        writer.Ints(Outputs);
    }

    /// <summary>The value of each slot that holds a constant.</summary>
    public Dictionary<int, BigInteger> ConstantValues()
    {
        Dictionary<int, BigInteger> values = new() { [Plan.Zero] = 0, [Plan.One] = 1, [Plan.MinusOne] = -1 };
        foreach (var (slot, value) in Constants)
            values[slot] = value;
        return values;
    }

    /// <summary>The statements that these slots depend on, in the order of the program.</summary>
    public Statement[] NeededFor(IEnumerable<int> slots)
    {
        var isNeeded = new bool[SlotCount];
        foreach (int slot in slots)
            isNeeded[slot] = true;
        for (int i = Statements.Length - 1; i >= 0; i--)
        {
            if (!isNeeded[Statements[i].Target])
                continue;
            foreach (FactorPair pair in Statements[i].Products)
                isNeeded[pair.Left] = isNeeded[pair.Right] = true;
        }

        return Array.FindAll(Statements, statement => isNeeded[statement.Target]);
    }

    private static PlanReader SkipTag(PlanReader reader)
    {
        _ = reader.Int();
        return reader;
    }
}
