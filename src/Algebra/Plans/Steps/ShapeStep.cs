using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// The rational univariate representation from a basis in shape position: t^d and every coordinate are already known as polynomials
/// in t of degree below d. The first gives f, and a coordinate g has the numerator g f′ modulo f. No sequence or recurrence is needed.
/// </summary>
/// <param name="rows">t^d and then each coordinate, with the powers of t as columns.</param>
/// <param name="degree">d.</param>
/// <param name="target">The first slot of f without its leading 1, followed by each numerator.</param>
internal sealed class ShapeStep(SlotRow[] rows, int degree, int target) : PlanStep
{
    public override long Cost => ReductionCost * degree * rows.Skip(1).Sum(row => (long)Length(row) + row.Columns.Length);

    public override long ScratchSize => 5L * degree;

    public override IEnumerable<SlotRow> MatrixRows => rows;

    public static ShapeStep Read(PlanReader reader) => new(reader.Array(() => SlotRow.Read(reader)), reader.Int(), reader.Int());

    public override void Write(PlanWriter writer)
    {
        writer.Int((int)StepTag.Shape);
        writer.Array(rows, row => row.Write(writer));
        writer.Fields(degree, target);
    }

    public override void Run(PlanMachine machine)
    {
        LaneField field = machine.Field;
        Span<Lanes> scratch = machine.Scratch, f = machine.Slots.Slice(target, degree);
        Span<Lanes> power = scratch[..degree], derivative = scratch.Slice(degree, degree), g = scratch.Slice(2 * degree, degree);
        Span<Lanes> sum = scratch.Slice(3 * degree, 2 * degree);
        Spread(rows[0], machine.Slots, power);
        for (int i = 0; i < degree; i++)
        {
            f[i] = field.Negate(power[i]);
            derivative[i] = field.Multiply(field.FromInteger(i + 1), i + 1 == degree ? field.One : field.Negate(power[i + 1]));
        }

        for (int row = 1; row < rows.Length; row++)
        {
            Spread(rows[row], machine.Slots, g);
            sum.Clear();
            foreach (int column in rows[row].Columns)
            {
                machine.Cancellation.ThrowIfCancellationRequested();
                LaneProducts.AddMultiple(field, sum[column..], derivative, g[column]);
            }

            // From the top down, t^(d + i) is replaced by t^i times the polynomial that t^d equals.
            for (int i = Length(rows[row]) - 2; i >= 0; i--)
            {
                machine.Cancellation.ThrowIfCancellationRequested();
                LaneProducts.AddMultiple(field, sum[i..], power, sum[degree + i]);
            }

            sum[..degree].CopyTo(machine.Slots[(target + (row * degree))..]);
        }
    }

    private static int Length(SlotRow row) => row.Columns.Length == 0 ? 0 : row.Columns.Max() + 1;

    private static void Spread(SlotRow row, ReadOnlySpan<Lanes> slots, Span<Lanes> coefficients)
    {
        coefficients.Clear();
        for (int i = 0; i < row.Columns.Length; i++)
            coefficients[row.Columns[i]] = slots[row.Slots[i]];
    }
}
