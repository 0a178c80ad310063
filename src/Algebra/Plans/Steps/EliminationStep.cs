using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// A rule "lead = tail" for rows. The entry of a row in the first of these columns is multiplied by the slots from
/// <paramref name="FirstSlot"/> on, and the products are added to the other columns, which all lie to its right.
/// </summary>
internal readonly record struct Reducer(int[] Columns, int FirstSlot);

/// <summary>Loads rows, applies the same reducers to each, and stores chosen columns. A matrix product is a special case.</summary>
internal sealed class EliminationStep(int width, Reducer[] reducers, SlotRow[] inputs, SlotRow[] outputs) : PlanStep, IUnrollable
{
    /// <summary>The rows that are reduced together.</summary>
    public const int Height = 4;

    private readonly Lazy<EliminationTable> _table = new(() => new EliminationTable(width, reducers, outputs));

    public override long Cost =>
        ((inputs.Length + Height - 1) & -Height)
        * (reducers.Sum(reducer => reducer.Columns.Length + ReductionCost) + outputs.Max(row => ReductionCost * row.Slots.Length));

    public override long ScratchSize => Height * (Table.Width + 1L);

    private EliminationTable Table => _table.Value;

    public static EliminationStep Read(PlanReader reader) => new(
        reader.Int(),
        reader.Array(() => new Reducer(reader.Ints(), reader.Int())),
        reader.Array(() => SlotRow.Read(reader)),
        reader.Array(() => SlotRow.Read(reader)));

    public override void Write(PlanWriter writer)
    {
        writer.Fields((int)StepTag.Elimination, width);
        writer.Array(reducers, reducer =>
        {
            writer.Ints(reducer.Columns);
            writer.Int(reducer.FirstSlot);
        });
        writer.Array(inputs, row => row.Write(writer));
        writer.Array(outputs, row => row.Write(writer));
    }

    [MethodImpl(Kernel.Hot)]
    public override void Run(PlanMachine machine)
    {
        EliminationTable byColumn = Table;
        LaneField field = machine.Field;
        Span<Lanes> slots = machine.Slots, block = machine.Scratch[..(int)ScratchSize];
        int[] places = byColumn.Places, starts = byColumn.Starts;
        for (int first = 0; first < inputs.Length; first += Height)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            int count = Math.Min(Height, inputs.Length - first);
            block.Clear();
            for (int k = 0; k < count; k++)
            {
                var (columns, sources) = inputs[first + k];
                for (int i = 0; i < columns.Length; i++)
                    block[places[columns[i]] + k] = slots[sources[i]];
            }

            for (int column = 0; column < byColumn.Width; column++)
            {
                int length = starts[column + 1] - starts[column];
                if (length > 0)
                    LaneProducts.AddFourSums(
                        field, slots, block, byColumn.Products.AsSpan(starts[column], length), block[(Height * column)..]);
            }

            for (int k = 0; k < count; k++)
            {
                var (columns, targets) = outputs[first + k];
                for (int i = 0; i < columns.Length; i++)
                    slots[targets[i]] = block[places[columns[i]] + k];
            }
        }
    }

    public void Unroll(Unroller unroller)
    {
        EliminationTable byColumn = Table;
        for (int k = 0; k < inputs.Length; k++)
        {
            var row = new int[byColumn.Width + 1];
            for (int i = 0; i < inputs[k].Columns.Length; i++)
                row[byColumn.Places[inputs[k].Columns[i]] / Height] = unroller[inputs[k].Slots[i]];
            for (int column = 0; column < byColumn.Width; column++)
            {
                var products = new ArraySegment<FactorPair>(
                    byColumn.Products, byColumn.Starts[column], byColumn.Starts[column + 1] - byColumn.Starts[column]);
                row[column] = unroller.Sum(
                    [new(row[column], Plan.One), .. products.Select(pair =>
                        new FactorPair(unroller[pair.Left], row[pair.Right / Height]))]);
            }

            for (int i = 0; i < outputs[k].Columns.Length; i++)
                unroller[outputs[k].Slots[i]] = row[byColumn.Places[outputs[k].Columns[i]] / Height];
        }
    }
}
