using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// The trace as a functional on the quotient: it sums over the solutions with their multiplicities. Tr(a) is the sum over
/// standard monomials m of the coefficient of m in m a, and Horner's rule on the tree of those monomials computes it.
/// </summary>
/// <param name="matrices">Multiplication by each variable.</param>
/// <param name="variables">For each monomial in preorder, the variable that takes its parent to it.</param>
/// <param name="degrees">The depth of each in the tree.</param>
/// <param name="target">The first slot of the result.</param>
internal sealed class TraceStep(SlotMatrix[] matrices, int[] variables, int[] degrees, int target) : PlanStep
{
    public override long Cost => matrices.Select((matrix, variable) => matrix.Cost * variables.Count(used => used == variable)).Sum();

    // The stack holds at most one sum for each variable, since the child that repeats its parent's variable is visited first.
    public override long ScratchSize => matrices.Sum(matrix => (long)matrix.PackedSize) + ((matrices.Length + 3L) * degrees.Length);

    public override IEnumerable<SlotRow> MatrixRows => matrices.SelectMany(matrix => matrix.Rows);

    public static TraceStep Read(PlanReader reader) =>
        new(reader.Array(() => SlotMatrix.Read(reader)), reader.Ints(), reader.Ints(), reader.Int());

    public override void Write(PlanWriter writer)
    {
        writer.Int((int)StepTag.Trace);
        writer.Array(matrices, matrix => matrix.Write(writer));
        writer.Ints(variables);
        writer.Ints(degrees);
        writer.Int(target);
    }

    public override void Run(PlanMachine machine)
    {
        LaneField field = machine.Field;
        int size = degrees.Length;
        int[] starts = SlotMatrix.PackAll(matrices, machine.Slots, machine.Scratch);

        Span<Lanes> product = machine.Scratch.Slice(starts[matrices.Length], size);
        Span<Lanes> sums = machine.Scratch[(starts[matrices.Length] + size)..];
        var depths = new Stack<int>();
        for (int node = size - 1; node >= 0; node--)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            Span<Lanes> own = SumAt(degrees[node], depths, sums);
            own[node] = field.Add(own[node], field.One);
            if (node == 0)
                break;

            matrices[variables[node]].Apply(field, machine.Scratch[starts[variables[node]]..], own, product);
            depths.Pop();
            LaneProducts.AddMultiple(field, SumAt(degrees[node] - 1, depths, sums), product, field.One);
        }

        sums[..size].CopyTo(machine.Slots[target..]);
    }

    /// <summary>The sum on top of the stack if it belongs to this depth, or else a new one.</summary>
    private Span<Lanes> SumAt(int depth, Stack<int> depths, Span<Lanes> sums)
    {
        if (depths.Count == 0 || depths.Peek() != depth)
        {
            sums.Slice(depths.Count * degrees.Length, degrees.Length).Clear();
            depths.Push(depth);
        }

        return sums.Slice((depths.Count - 1) * degrees.Length, degrees.Length);
    }
}
