using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Groebner;

/// <summary>Linear algebra on polynomials modulo a sample's prime, with a record of every row that did not vanish.</summary>
internal sealed class Recording(TermOrder order, Sample sample)
{
    private readonly List<MatrixRecord> _records = [];
    private long _recordedEntries;

    public TermOrder Order => order;

    public PrimeField Field => sample.Field;

    public MonomialTable Monomials { get; } = new(order);

    public IReadOnlyList<MatrixRecord> Records => _records;

    /// <summary>A minimal Gröbner basis, once <see cref="F4"/> has finished. Tails need not be reduced.</summary>
    public List<SparsePolynomial> Basis { get; set; } = [];

    public SparsePolynomial Introduce(ParametricPolynomial given) =>
        new(
            Array.ConvertAll(given.Exponents, exponents => Monomials.Intern(exponents)),
            Array.ConvertAll(given.Coefficients, sample.Evaluate))
        {
            Given = given,
        };

    /// <summary>Takes over an earlier record, and copies polynomials from it into this order, with their monomials rewritten.</summary>
    public SparsePolynomial[] Continue(
        Recording earlier, IEnumerable<SparsePolynomial> polynomials, Func<int[][], IEnumerable<int[]>> rewrite, WorkMeter meter)
    {
        RowRecord[] rows = [.. polynomials.Select(polynomial =>
        {
            meter.Charge(16L * polynomial.Monomials.Length * Monomials.StepCost);
            int[][] original = Array.ConvertAll(polynomial.Monomials, earlier.Monomials.Exponents);
            int[] monomials = [.. rewrite(original).Select(exponents => Monomials.Intern(exponents))];
            int[] places = [.. Enumerable.Range(0, monomials.Length)], sources = [.. places], columns = [.. places];
            Array.Sort(monomials, sources, Comparer<int>.Create((a, b) => Monomials.Compare(b, a)));
            Array.Sort([.. sources], columns);
            var copy = new SparsePolynomial(monomials, Array.ConvertAll(sources, term => polynomial.Coefficients[term]));
            return new RowRecord(new MatrixRow(polynomial, columns), [], places, copy, places);
        })];
        _records.AddRange(earlier._records);
        _records.AddRange(rows.Select(row => new MatrixRecord(row.Remainder.Length, [row], IsEchelon: false)));
        _recordedEntries += earlier._recordedEntries;
        return Array.ConvertAll(rows, row => row.Result);
    }

    /// <summary>The new basis elements that the rows yield, after reduction by the pivots, the basis and each other.</summary>
    /// <returns>Null after each stage of the work, and at last the elements.</returns>
    public IEnumerable<SparsePolynomial[]?> Echelon(
        List<SparsePolynomial> basis, List<Multiple> pivots, List<Multiple> rows, WorkMeter meter)
    {
        var matrix = new MacaulayMatrix(Monomials, basis, pivots, rows, meter);
        while (!matrix.Advance())
            yield return null;
        int[] free = [.. Enumerable.Range(0, matrix.Reducers.Length).Where(column => matrix.Reducers[column] is null)];
        var positions = new int[matrix.Reducers.Length];
        for (int i = 0; i < free.Length; i++)
            positions[free[i]] = i;

        // Of rows that depend on each other only the first is recorded. So the cheapest go first: given equations, then small leads.
        MatrixRow[] sorted = [.. matrix.Rows.OrderByDescending(row => row.Source.Given is null ? row.Columns[0] : int.MaxValue)];
        var echelon = new EchelonForm(Field, free.Length, meter);
        List<(MatrixRow Row, MatrixRow[] Reducers, int[] Remainder)> kept = [];
        var dense = new uint[free.Length];
        foreach (var (row, remainder) in RowReduction.Reduce(matrix, sorted, Field, meter))
        {
            yield return null;
            for (int i = 0; i < remainder.Columns.Count; i++)
                dense[positions[remainder.Columns[i]]] = remainder.Values[i];
            if (remainder.Columns.Count == 0 || !echelon.Add(dense))
                continue;

            kept.Add((row, [.. remainder.Reducers], [.. remainder.Columns]));
            dense = new uint[free.Length];
        }

        RowRecord[] results = [.. echelon.Reduce().Select((values, i) =>
        {
            meter.Context.ThrowIfCancelled();
            int[] columns = [.. free.Where((_, position) => values[position] != 0)];
            SparsePolynomial element = Polynomial(matrix, columns, Array.FindAll(values, value => value != 0));
            Invariants.Assert(element.Coefficients[0] == Field.Prime - 1 && matrix.Reducers[columns[0]] is null);
            return new RowRecord(kept[i].Row, kept[i].Reducers, kept[i].Remainder, element, columns);
        })];
        yield return Record(matrix, results, isEchelon: true);
    }

    /// <summary>The remainder of each multiple by the basis.</summary>
    public SparsePolynomial[] NormalForms(IReadOnlyList<Multiple> multiples, WorkMeter meter)
    {
        meter.Charge((long)multiples.Count * Basis.Count);
        var tails = new Dictionary<int, SparsePolynomial>();
        foreach (SparsePolynomial element in Basis)
            tails[element.Lead] = element;

        var standard = new Dictionary<int, bool>();
        SparsePolynomial?[] known = [.. multiples.Select(Immediate)];
        var matrix = new MacaulayMatrix(Monomials, Basis, [], [.. multiples.Where((_, i) => known[i] is null)], meter);
        while (!matrix.Advance())
            meter.Context.ThrowIfCancelled();
        RowRecord[] results = [.. RowReduction.Reduce(matrix, matrix.Rows, Field, meter).Select(reduced =>
        {
            int[] columns = [.. reduced.Remainder.Columns];
            SparsePolynomial form = Polynomial(matrix, columns, [.. reduced.Remainder.Values]);
            return new RowRecord(reduced.Row, [.. reduced.Remainder.Reducers], columns, form, columns);
        })];

        var computed = new Queue<SparsePolynomial>(Record(matrix, results, isEchelon: false));
        return Array.ConvertAll(known, form => form ?? computed.Dequeue());

        // No arithmetic is needed for a standard monomial, nor for the lead of an element whose tail is all standard monomials.
        SparsePolynomial? Immediate(Multiple multiple)
        {
            if (multiple.Source.Given is not { IsMonomial: true })
                return null;

            int monomial = Monomials.Multiply(multiple.Monomial, multiple.Source.Lead);
            if (!tails.TryGetValue(monomial, out SparsePolynomial? element))
                return IsKnownStandard(monomial) ? new SparsePolynomial([monomial], [1]) { Given = ParametricPolynomial.One } : null;

            int[] tail = element.Monomials.AsSpan(1).ToArray();
            meter.Charge(tail.Length);
            return Array.TrueForAll(tail, IsKnownStandard)
                ? new(tail, element.Coefficients.AsSpan(1).ToArray()) { TailOf = element }
                : null;
        }

        bool IsKnownStandard(int monomial) =>
            standard.TryGetValue(monomial, out bool answer) ? answer : standard[monomial] = IsStandard(monomial);
    }

    /// <summary>Whether no lead of the basis divides the monomial.</summary>
    public bool IsStandard(int monomial)
    {
        foreach (SparsePolynomial element in Basis)
        {
            if (Monomials.Divides(element.Lead, monomial))
                return false;
        }

        return true;
    }

    private static SparsePolynomial Polynomial(MacaulayMatrix matrix, int[] columns, uint[] values) =>
        new(Array.ConvertAll(columns, column => matrix.Monomials[column]), values);

    private SparsePolynomial[] Record(MacaulayMatrix matrix, RowRecord[] rows, bool isEchelon)
    {
        if (rows.Length > 0)
        {
            _records.Add(new MatrixRecord(matrix.Monomials.Length, rows, isEchelon));
            _recordedEntries += matrix.Entries + rows.Sum(row => (2L * row.Reducers.Length) + (4L * row.Remainder.Length));
            SolverLimits.CheckMemory(4 * _recordedEntries, "The record of this computation");
        }

        return Array.ConvertAll(rows, row => row.Result);
    }
}
