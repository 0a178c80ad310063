using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Groebner;

/// <summary>The reduced echelon form of dense rows that arrive one at a time. Every pivot is -1.</summary>
internal sealed class EchelonForm(PrimeField field, int width, WorkMeter meter)
{
    private readonly uint[]?[] _leadingAt = new uint[width][];
    private readonly List<int> _pivots = [];

    /// <summary>Keeps the row, and tells so, unless it depends on the earlier ones; then it is left all zero.</summary>
    public bool Add(uint[] row)
    {
        int lead = Eliminate(row, 0);
        if (lead == width)
            return false;

        SolverLimits.CheckMemory(4L * width * (_pivots.Count + 1), "A matrix of this computation");
        var scaled = new uint[width];
        ResidueVectors.AddMultiple(field, scaled, row, field.Negate(field.Inverse(row[lead])));
        Invariants.Assert(_leadingAt[lead] is null && scaled[lead] == field.Prime - 1);
        _leadingAt[lead] = scaled;
        _pivots.Add(lead);
        return true;
    }

    /// <summary>The rows that were kept, in order of arrival, each with zeros at the others' pivots.</summary>
    public uint[][] Reduce()
    {
        uint[][] rows = [.. _pivots.Select(pivot => _leadingAt[pivot]).OfType<uint[]>()];
        foreach (int i in Enumerable.Range(0, rows.Length).OrderByDescending(i => _pivots[i]))
            Eliminate(rows[i], _pivots[i] + 1);
        return rows;
    }

    /// <summary>Clears the pivot columns from <paramref name="start"/> on, and returns the first column that stays.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Eliminate(uint[] row, int start)
    {
        int lead = width;
        meter.Charge(width);
        for (int column = start; column < width; column++)
        {
            if (row[column] == 0)
                continue;
            if (_leadingAt[column] is not { } pivot)
            {
                lead = Math.Min(lead, column);
                continue;
            }

            ResidueVectors.AddMultiple(field, row.AsSpan(column), pivot.AsSpan(column), row[column]);
            meter.Charge(width - column);
        }

        return lead;
    }
}
