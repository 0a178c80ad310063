using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Groebner;

/// <summary>What is left of a row after reduction. The lists are reused for a later row.</summary>
internal sealed class Remainder
{
    public List<int> Columns { get; } = [];

    public List<uint> Values { get; } = [];

    public List<MatrixRow> Reducers { get; } = [];
}

/// <summary>Reduces rows by the reducers of their matrix, and not by each other.</summary>
internal static class RowReduction
{
    public static IEnumerable<(MatrixRow Row, Remainder Remainder)> Reduce(
        MacaulayMatrix matrix, IReadOnlyList<MatrixRow> rows, PrimeField field, WorkMeter meter)
    {
        var block = new RowBlock(field, matrix.Monomials.Length);
        Remainder[] remainders = [.. Enumerable.Range(0, RowBlock.Height).Select(_ => new Remainder())];
        for (int start = 0; start < rows.Count; start += RowBlock.Height)
        {
            int count = Math.Min(RowBlock.Height, rows.Count - start);
            for (int k = 0; k < count; k++)
            {
                var (source, columns) = rows[start + k];
                for (int i = 0; i < columns.Length; i++)
                    block.Set(k, columns[i], source.Coefficients[i]);
                remainders[k].Columns.Clear();
                remainders[k].Values.Clear();
                remainders[k].Reducers.Clear();
            }

            Sweep(matrix.Reducers, block, remainders, meter);
            for (int k = 0; k < count; k++)
                yield return (rows[start + k], remainders[k]);
        }
    }

    [MethodImpl(Kernel.Hot)]
    private static void Sweep(MatrixRow?[] reducers, RowBlock block, Remainder[] remainders, WorkMeter meter)
    {
        var values = new ulong[RowBlock.Height];
        meter.Charge(reducers.Length);
        for (int column = block.NextUsed(0); column < reducers.Length; column = block.NextUsed(column + 1))
        {
            if (!block.Take(column, values))
                continue;

            MatrixRow? reducer = reducers[column];
            Invariants.Assert(reducer is null || reducer.Columns[0] == column);
            for (int k = 0; k < values.Length; k++)
            {
                if (values[k] == 0)
                    continue;
                if (reducer is not null)
                {
                    remainders[k].Reducers.Add(reducer);
                    continue;
                }

                remainders[k].Columns.Add(column);
                remainders[k].Values.Add((uint)values[k]);
            }

            if (reducer is not null)
                block.Add(reducer.Columns.AsSpan(1), reducer.Source.Coefficients.AsSpan(1), values);
            meter.Charge(RowBlock.Height * (4 + (reducer?.Columns.Length ?? 0)));
        }
    }
}
