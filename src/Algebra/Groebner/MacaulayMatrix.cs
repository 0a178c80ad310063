using System.Runtime.CompilerServices;
using Rootsmith.Kernels;
using Rootsmith.Work;

namespace Rootsmith.Groebner;

/// <summary>Rows to reduce, with a reducer for every monomial that can arise and has one: F4's symbolic preprocessing.</summary>
internal sealed class MacaulayMatrix
{
    private readonly MonomialTable table;
    private readonly WorkMeter meter;
    private readonly List<int> seen = [];
    private readonly List<MatrixRow?> reducers = [];

    // One more than each monomial's position in the list of those seen.
    private int[] positions = [];

    public MacaulayMatrix(MonomialTable table, List<SparsePolynomial> basis, List<Multiple> pivots, List<Multiple> rows, WorkMeter meter)
    {
        (this.table, this.meter) = (table, meter);
        foreach (MatrixRow pivot in pivots.Select(Expand))
            reducers[pivot.Columns[0]] = pivot;
        Rows = [.. rows.Select(Expand)];
        FindReducers(basis);

        Monomials = [.. seen];
        meter.Charge(16L * seen.Count * table.StepCost);
        Array.Sort(Monomials, (a, b) => table.Compare(b, a));
        var columnAt = new int[seen.Count];
        Reducers = new MatrixRow?[seen.Count];
        for (int column = 0; column < Monomials.Length; column++)
        {
            columnAt[positions[Monomials[column]] - 1] = column;
            Reducers[column] = reducers[positions[Monomials[column]] - 1];
        }

        foreach (MatrixRow? row in Rows.Concat(Reducers))
            Renumber(row?.Columns, columnAt);
    }

    /// <summary>The monomial of each column, in descending order.</summary>
    public int[] Monomials { get; }

    /// <summary>The row that leads in each column, if there is one.</summary>
    public MatrixRow?[] Reducers { get; }

    public MatrixRow[] Rows { get; }

    public long Entries { get; private set; }

    [MethodImpl(Kernel.Hot)]
    private static void Renumber(Span<int> columns, int[] columnAt)
    {
        foreach (ref int column in columns)
            column = columnAt[column];
    }

    [MethodImpl(Kernel.Hot)]
    private void FindReducers(List<SparsePolynomial> basis)
    {
        // The shortest reducer brings in the fewest new monomials.
        SparsePolynomial[] byLength = [.. basis.OrderBy(element => element.Monomials.Length)];
        int[] leads = Array.ConvertAll(byLength, element => element.Lead);
        for (int position = 0; position < seen.Count; position++)
        {
            if (reducers[position] is not null)
                continue;

            int monomial = seen[position], i = 0;
            while (i < leads.Length && !table.Divides(leads[i], monomial))
                i++;
            meter.Charge(i);
            if (i < leads.Length)
                reducers[position] = Expand(new Multiple(table.Divide(monomial, leads[i]), byLength[i]));
        }
    }

    [MethodImpl(Kernel.Hot)]
    private MatrixRow Expand(Multiple multiple)
    {
        int[] terms = multiple.Source.Monomials, columns = new int[terms.Length];
        meter.Charge((long)terms.Length * table.StepCost);
        SolverLimits.CheckMemory((4 * (Entries += terms.Length)) + (160L * seen.Count), "A matrix of this computation");
        for (int i = 0; i < terms.Length; i++)
        {
            int monomial = table.Multiply(multiple.Monomial, terms[i]);
            if (monomial >= positions.Length)
                Array.Resize(ref positions, 2 * table.Count);
            if (positions[monomial] == 0)
            {
                seen.Add(monomial);
                reducers.Add(null);
                positions[monomial] = seen.Count;
            }

            columns[i] = positions[monomial] - 1;
        }

        return new MatrixRow(multiple.Source, columns);
    }
}
