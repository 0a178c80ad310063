using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// The reducers of a step, sorted by column: for each column that matters, the products that are added to it.
/// Summing a column in registers and reducing it once is much faster than adding rows into memory.
/// </summary>
internal sealed class EliminationTable
{
    [MethodImpl(Kernel.Hot)]
    public EliminationTable(int width, Reducer[] reducers, SlotRow[] outputs)
    {
        var matters = new bool[width];
        foreach (Reducer reducer in reducers)
        {
            Invariants.Assert(reducer.Columns.Min() == reducer.Columns[0] && !matters[reducer.Columns[0]]);
            matters[reducer.Columns[0]] = true;
        }

        foreach (SlotRow output in outputs)
        {
            foreach (int column in output.Columns)
                matters[column] = true;
        }

        foreach (bool kept in matters)
            Width += kept ? 1 : 0;
        Places = new int[width];
        for (int column = 0, next = 0; column < width; column++)
            Places[column] = EliminationStep.Height * (matters[column] ? next++ : Width);

        Starts = new int[Width + 2];
        foreach (Reducer reducer in reducers)
        {
            foreach (int column in reducer.Columns.AsSpan(1))
                Starts[(Places[column] / EliminationStep.Height) + 1]++;
        }

        for (int column = 0; column < Width; column++)
            Starts[column + 1] += Starts[column];

        Products = new FactorPair[Starts[Width]];
        int[] ends = [.. Starts];
        foreach (var (columns, firstSlot) in reducers)
        {
            for (int i = 1; i < columns.Length; i++)
            {
                if (matters[columns[i]])
                    Products[ends[Places[columns[i]] / EliminationStep.Height]++] = new FactorPair(firstSlot + i - 1, Places[columns[0]]);
            }
        }
    }

    /// <summary>The columns that matter: those with a reducer, and those that are stored.</summary>
    public int Width { get; }

    /// <summary>Where each recorded column starts in a block of rows. Those that do not matter share a place at the end.</summary>
    public int[] Places { get; }

    public int[] Starts { get; }

    /// <summary>The slot of a coefficient, and the place of the column that multiplies it.</summary>
    public FactorPair[] Products { get; }
}
