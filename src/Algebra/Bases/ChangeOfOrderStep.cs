using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Bases;

/// <summary>A vector that stands in slots already, or else one of the matrices times an earlier vector.</summary>
internal sealed record VectorSource(int Matrix, int Parent, SlotRow? Given);

/// <summary>Replays <see cref="ChangeOfOrder"/>: writes each later vector as a combination of the first <paramref name="rank"/>.</summary>
/// <param name="matrices">Multiplications by variables.</param>
/// <param name="sources">The standard monomials, then the leads.</param>
/// <param name="size">The length of a vector.</param>
/// <param name="rank">The number of standard monomials. Their pivots are on the diagonal.</param>
/// <param name="target">The first slot of the combinations, which have <paramref name="rank"/> entries each.</param>
internal sealed class ChangeOfOrderStep(SlotMatrix[] matrices, VectorSource[] sources, int size, int rank, int target) : PlanStep
{
    public override long Cost =>
        sources.Sum(source => source.Given is null ? matrices[source.Matrix].Cost : size)
        + ((long)rank * rank * (sources.Length - (2 * rank / 3)));

    public override long ScratchSize =>
        matrices.Sum(matrix => (long)matrix.PackedSize) + ((long)sources.Length * size) + ((long)rank * rank);

    /// <summary>Only for comparing two plans. A build never stores this step, so it has no tag.</summary>
    public override void Write(PlanWriter writer)
    {
        writer.Fields(size, rank, target);
        writer.Array(matrices, matrix => matrix.Write(writer));
        writer.Array(sources, source =>
        {
            writer.Fields(source.Matrix, source.Parent);
            source.Given?.Write(writer);
        });
    }

    public override void Run(PlanMachine machine)
    {
        int[] starts = SlotMatrix.PackAll(matrices, machine.Slots, machine.Scratch);

        Span<Lanes> vectors = machine.Scratch.Slice(starts[^1], sources.Length * size);
        vectors.Clear();
        for (int i = 0; i < sources.Length; i++)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            var (matrix, parent, given) = sources[i];
            if (given is not var (columns, slots))
            {
                matrices[matrix].Apply(machine.Field, machine.Scratch[starts[matrix]..], vectors[(parent * size)..], vectors[(i * size)..]);
                continue;
            }

            for (int term = 0; term < columns.Length; term++)
                vectors[(i * size) + columns[term]] = machine.Slots[slots[term]];
        }

        Solve(machine, vectors, machine.Scratch.Slice(starts[^1] + vectors.Length, rank * rank));
    }

    /// <summary>Doolittle's LU, row by row. L replaces the vectors; U is kept by columns, with its diagonal inverted.</summary>
    private void Solve(PlanMachine machine, Span<Lanes> vectors, Span<Lanes> upper)
    {
        LaneField field = machine.Field;
        for (int i = 0; i < sources.Length; i++)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            Span<Lanes> row = vectors.Slice(i * size, rank);
            for (int j = 0; j < rank; j++)
            {
                Span<Lanes> column = upper.Slice(j * rank, rank);
                Lanes rest = field.Subtract(row[j], LaneProducts.Dot(field, row[..Math.Min(i, j)], column));
                if (j < i)
                    row[j] = field.Multiply(rest, column[j]);
                else
                    column[i] = j == i ? machine.Invert(rest) : rest;
            }

            if (i < rank)
                continue;
            for (int k = rank - 1; k > 0; k--)
                LaneProducts.AddMultiple(field, row, vectors.Slice(k * size, k), field.Negate(row[k]));
            row.CopyTo(machine.Slots[(target + ((i - rank) * rank))..]);
        }
    }
}
