using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// The sequences L(g t^k), for a linear functional L on the quotient, the separating element t and several elements g.
/// One pass serves every g, because it is L that is multiplied by t, again and again.
/// </summary>
/// <param name="matrix">The rows of multiplication by t, then each g.</param>
/// <param name="size">The dimension of the quotient.</param>
/// <param name="functional">The first slot of L, or <see cref="AnyFunctional"/>.</param>
/// <param name="length">The terms in each sequence.</param>
/// <param name="target">The first slot of the sequences, which are stored end to end.</param>
internal sealed class KrylovStep(SlotMatrix matrix, int size, int functional, int length, int target) : PlanStep
{
    public const int AnyFunctional = 0;

    public override long Cost => length * matrix.Cost;

    public override long ScratchSize => matrix.PackedSize + (2L * matrix.RowCount);

    public static KrylovStep Read(PlanReader reader) =>
        new(SlotMatrix.Read(reader), reader.Int(), reader.Int(), reader.Int(), reader.Int());

    public override void Write(PlanWriter writer)
    {
        writer.Int((int)StepTag.Krylov);
        matrix.Write(writer);
        writer.Fields(size, functional, length, target);
    }

    public override void Run(PlanMachine machine)
    {
        Span<Lanes> slots = machine.Slots, packed = machine.Scratch[..matrix.PackedSize];
        Span<Lanes> vectors = machine.Scratch.Slice(packed.Length, 2 * matrix.RowCount);
        matrix.Pack(slots, packed);
        if (functional == AnyFunctional)
            machine.Randomise(vectors[..size]);
        else
            slots.Slice(functional, size).CopyTo(vectors);

        for (int k = 0; k < length; k++)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            Span<Lanes> next = vectors[((k + 1) % 2 * matrix.RowCount)..];
            matrix.Apply(machine.Field, packed, vectors[(k % 2 * matrix.RowCount)..], next);
            for (int row = size; row < matrix.RowCount; row++)
                slots[target + ((row - size) * length) + k] = next[row];
        }
    }
}
