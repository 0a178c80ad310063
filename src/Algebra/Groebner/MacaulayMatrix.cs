using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Groebner;

/// <summary>Rows to reduce, with a reducer for every monomial that can arise and has one: F4's symbolic preprocessing.</summary>
internal sealed class MacaulayMatrix
{
    // The entries that one call of Advance adds, about a millisecond of work.
    private const int StageEntries = 16_384;

    private readonly MonomialTable _table;
    private readonly WorkMeter _meter;
    private readonly List<int> _seen = [];
    private readonly List<MatrixRow?> _reducers = [];

    // The basis, shortest first, as the shortest reducer brings in the fewest new monomials; and the leads of those elements.
    private readonly SparsePolynomial[] _basis;
    private readonly int[] _leads;

    // For each monomial, one more than its position in the list of those seen; 0 if it has not been seen.
    private int[] _positions = [];

    // The monomials before this position have had their search for a reducer.
    private int _searched;

    public MacaulayMatrix(MonomialTable table, List<SparsePolynomial> basis, List<Multiple> pivots, List<Multiple> rows, WorkMeter meter)
    {
        (_table, _meter) = (table, meter);
        _basis = [.. basis.OrderBy(element => element.Monomials.Length)];
        _leads = Array.ConvertAll(_basis, element => element.Lead);
        foreach (MatrixRow pivot in pivots.Select(Expand))
            _reducers[pivot.Columns[0]] = pivot;
        Rows = [.. rows.Select(Expand)];
    }

    /// <summary>The monomial of each column, in descending order.</summary>
    public int[] Monomials { get; private set; } = [];

    /// <summary>The row that leads in each column, if there is one.</summary>
    public MatrixRow?[] Reducers { get; private set; } = [];

    public MatrixRow[] Rows { get; }

    public long Entries { get; private set; }

    /// <summary>Finds some more reducers. Call it until it returns true: the matrix is then complete.</summary>
    public bool Advance()
    {
        FindReducers(Entries + StageEntries);
        if (_searched < _seen.Count)
            return false;

        // Sorting takes about 16 comparisons for each monomial.
        Monomials = [.. _seen];
        _meter.Charge(16L * _seen.Count * _table.StepCost);
        Array.Sort(Monomials, (a, b) => _table.Compare(b, a));
        var columnAt = new int[_seen.Count];
        Reducers = new MatrixRow?[_seen.Count];
        for (int column = 0; column < Monomials.Length; column++)
        {
            columnAt[_positions[Monomials[column]] - 1] = column;
            Reducers[column] = _reducers[_positions[Monomials[column]] - 1];
        }

        foreach (MatrixRow? row in Rows.Concat(Reducers))
            Renumber(row?.Columns, columnAt);
        return true;
    }

    [MethodImpl(Kernel.Hot)]
    private static void Renumber(Span<int> columns, int[] columnAt)
    {
        foreach (ref int column in columns)
            column = columnAt[column];
    }

    [MethodImpl(Kernel.Hot)]
    private void FindReducers(long entries)
    {
        int[] leads = _leads;
        while (_searched < _seen.Count && Entries < entries)
        {
            int position = _searched++;
            if (_reducers[position] is not null)
                continue;

            int monomial = _seen[position], i = 0;
            while (i < leads.Length && !_table.Divides(leads[i], monomial))
                i++;
            _meter.Charge(i);
            if (i < leads.Length)
                _reducers[position] = Expand(new Multiple(_table.Divide(monomial, leads[i]), _basis[i]));
        }
    }

    [MethodImpl(Kernel.Hot)]
    private MatrixRow Expand(Multiple multiple)
    {
        int[] terms = multiple.Source.Monomials, columns = new int[terms.Length];
        _meter.Charge((long)terms.Length * _table.StepCost);

        // An entry takes 4 bytes, and a column about 160 with its reducer and its place in a block of rows.
        SolverLimits.CheckMemory((4 * (Entries += terms.Length)) + (160L * _seen.Count), "A matrix of this computation");
        for (int i = 0; i < terms.Length; i++)
        {
            int monomial = _table.Multiply(multiple.Monomial, terms[i]);
            if (monomial >= _positions.Length)
                Array.Resize(ref _positions, 2 * _table.Count);
            if (_positions[monomial] == 0)
            {
                _seen.Add(monomial);
                _reducers.Add(null);
                _positions[monomial] = _seen.Count;
            }

            columns[i] = _positions[monomial] - 1;
        }

        return new MatrixRow(multiple.Source, columns);
    }
}
