using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// The sequences L(g t^k), for a linear functional L on the quotient, the separating element t and several elements g.
/// The vector at step k holds L(m t^k) for each standard monomial m. The matrix of t takes it to the next vector, and its dot product
/// with g is the term for g. So one pass serves every g.
/// </summary>
/// <param name="matrix">The rows of multiplication by t, then each g.</param>
/// <param name="size">The dimension of the quotient.</param>
/// <param name="functional">The first slot of L, or <see cref="AnyFunctional"/>.</param>
/// <param name="length">The terms in each sequence.</param>
/// <param name="target">The first slot of the sequences, which are stored end to end.</param>
internal sealed class KrylovStep(SlotMatrix matrix, int size, int functional, int length, int target) : PlanStep
{
    public const int AnyFunctional = 0;

    private readonly Lazy<DenseKrylov?> _dense = new(() => DenseKrylov.For(matrix, size, length));

    // This is the cost of the sparse form, also where the dense one runs.
    public override long Cost => length * matrix.Cost;

    public override long ScratchSize => _dense.Value is { } dense ? dense.ScratchSize + size : matrix.PackedSize + (2L * matrix.RowCount);

    public override IEnumerable<SlotRow> MatrixRows => matrix.Rows;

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
        if (_dense.Value is not { } dense)
        {
            RunSparse(machine);
            return;
        }

        Span<Lanes> first = machine.Scratch.Slice((int)dense.ScratchSize, size);
        WriteFunctional(machine, first);
        dense.Run(machine, first, machine.Slots[target..], length);
    }

    private void WriteFunctional(PlanMachine machine, Span<Lanes> vector)
    {
        if (functional == AnyFunctional)
            machine.Randomise(vector);
        else
            machine.Slots.Slice(functional, size).CopyTo(vector);
    }

    private void RunSparse(PlanMachine machine)
    {
        Span<Lanes> slots = machine.Slots, packed = machine.Scratch[..matrix.PackedSize];
        Span<Lanes> vectors = machine.Scratch.Slice(packed.Length, 2 * matrix.RowCount);
        matrix.Pack(slots, packed);
        WriteFunctional(machine, vectors[..size]);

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
