using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>Replaces a square matrix, stored by rows, with its negated inverse. The pivots are the diagonal, as recorded.</summary>
internal sealed class InversionStep(int start, int size) : PlanStep, IUnrollable
{
    public override long Cost => size * (InversionCost + (3L * size * size));

    public static InversionStep Read(PlanReader reader) => new(reader.Int(), reader.Int());

    public override void Write(PlanWriter writer) => writer.Fields((int)StepTag.Inversion, start, size);

    public override void Run(PlanMachine machine)
    {
        // The sweep operator: after k sweeps the leading k by k block holds its own negated inverse.
        LaneField field = machine.Field;
        Span<Lanes> matrix = machine.Slots.Slice(start, size * size);
        for (int k = 0; k < size; k++)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            Span<Lanes> pivotRow = matrix.Slice(k * size, size);
            Lanes inverse = machine.Invert(pivotRow[k]);
            pivotRow[k] = field.Negate(field.One);
            foreach (ref Lanes entry in pivotRow)
                entry = field.Multiply(entry, inverse);

            for (int i = 0; i < size; i++)
            {
                if (i == k)
                    continue;
                Span<Lanes> row = matrix.Slice(i * size, size);
                Lanes factor = field.Negate(row[k]);
                row[k] = default;
                LaneProducts.AddMultiple(field, row, pivotRow, factor);
            }
        }
    }

    public void Unroll(Unroller unroller)
    {
        for (int k = 0; k < size; k++)
        {
            int pivotRow = start + (k * size);
            int inverse = unroller.Product(unroller.NegatedInverse(unroller[pivotRow + k]), Plan.MinusOne);
            unroller[pivotRow + k] = Plan.MinusOne;
            for (int j = 0; j < size; j++)
                unroller[pivotRow + j] = unroller.Product(unroller[pivotRow + j], inverse);

            for (int row = start; row < start + (size * size); row += size)
            {
                if (row == pivotRow)
                    continue;
                int factor = unroller.Product(unroller[row + k], Plan.MinusOne);
                unroller[row + k] = Plan.Zero;
                for (int j = 0; j < size; j++)
                    unroller[row + j] = unroller.Sum([new(unroller[row + j], Plan.One), new(unroller[pivotRow + j], factor)]);
            }
        }
    }
}
