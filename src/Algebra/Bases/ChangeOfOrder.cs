using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Bases;

/// <summary>
/// FGLM (Faugère, Gianni, Lazard and Mora, J. Symb. Comput. 16, 1993) modulo one prime. Monomials are visited in the new order, each as a
/// vector in the quotient ring. One that depends on the earlier ones is a lead, and the dependence is its tail; the others are the new
/// standard monomials.
/// </summary>
internal sealed class ChangeOfOrder(Recording source, BasisOrder wanted, WorkMeter meter)
{
    private readonly PrimeField _field = source.Field;
    private readonly Quotient _quotient = new(source, meter);
    private readonly MonomialTable _table = new(wanted.Order);
    private readonly List<Visit> _standard = [], _leads = [];

    // For each standard monomial, a vector in echelon form with -1 at its pivot, then the combination of monomials that gives it.
    private readonly List<(int Pivot, uint[] Row)> _echelon = [];

    private int Size => _quotient.Size;

    public RecordedBasis Run(Ideal ideal)
    {
        // The replay works on dense vectors, however sparse they are here. Its cost is charged now, so that a cheaper route can win.
        SolverLimits.CheckMemory(16L * Size * Size, "The change of order");
        meter.Charge((long)Size * Size * Size / 8);
        List<int[]> tails = [];
        List<uint[]> coefficients = [];
        foreach (Visit visit in Monomials())
        {
            meter.Context.Report("change of order", _standard.Count, Size);
            if (Dependence(visit.Vector) is not { } combination)
            {
                _standard.Add(visit);
                continue;
            }

            _leads.Add(visit);
            tails.Add([.. Enumerable.Range(0, combination.Length).Where(k => combination[k] != 0).Reverse()]);
            coefficients.Add(Array.ConvertAll(tails[^1], k => _field.Negate(combination[k])));
        }

        int[][] standard = [.. _standard.Select(visit => _table.Exponents(visit.Monomial))];
        return new RecordedBasis(
            [.. _leads.Select((lead, i) => (int[][])[_table.Exponents(lead.Monomial), .. tails[i].Select(k => standard[k])])],
            [.. coefficients],
            later => Compile(ideal, tails, later));
    }

    /// <summary>The monomials that no lead found so far divides, ascending.</summary>
    private IEnumerable<Visit> Monomials()
    {
        int[] variables = [.. wanted.Order.Variables.Except(wanted.Eliminated)];
        SparsePolynomial one = source.Introduce(ParametricPolynomial.One);
        int[] starts = [MonomialTable.One, .. variables.Select(source.Monomials.Variable)];
        SparsePolynomial[] seeds = source.NormalForms(Array.ConvertAll(starts, monomial => new Multiple(monomial, one)), meter);

        // Each monomial is made by multiplying with its least variable last, so that few variables need a multiplication matrix.
        var pending = new PriorityQueue<(int Parent, int Place), int>(Comparer<int>.Create(_table.Compare));
        pending.Enqueue((-1, -1), MonomialTable.One);
        while (pending.TryDequeue(out var next, out int monomial))
        {
            meter.Charge(_leads.Count + _table.StepCost);
            if (_leads.Exists(lead => _table.Divides(lead.Monomial, monomial)))
                continue;

            var (parent, place) = next;
            int index = _standard.Count, variable = variables[Math.Max(place, 0)];
            yield return parent <= 0
                ? new Visit(monomial, Combine([seeds[place + 1]], [1]), seeds[place + 1], 0, 0)
                : new Visit(monomial, Combine(_quotient.Products(variable, meter), _standard[parent].Vector), null, parent, variable);
            for (int i = Math.Max(place, 0); i < variables.Length && _standard.Count > index; i++)
                pending.Enqueue((index, i), _table.Multiply(monomial, _table.Variable(variables[i])));
        }
    }

    private uint[] Combine(SparsePolynomial[] forms, uint[] factors)
    {
        var sum = new uint[Size];
        for (int i = 0; i < forms.Length; i++)
        {
            if (factors[i] == 0)
                continue;

            meter.Charge(4L * forms[i].Monomials.Length);
            for (int term = 0; term < forms[i].Monomials.Length; term++)
            {
                ref uint entry = ref sum[_quotient.IndexOf(forms[i].Monomials[term])];
                entry = _field.MultiplyAdd(forms[i].Coefficients[term], factors[i], entry);
            }
        }

        return sum;
    }

    /// <summary>
    /// The combination of standard monomials that cancels the vector. If there is none, the vector joins the echelon form.
    /// </summary>
    private uint[]? Dependence(uint[] vector)
    {
        var row = new uint[Size + _echelon.Count + 1];
        vector.CopyTo(row, 0);
        foreach (var (column, earlier) in _echelon)
        {
            if (row[column] == 0)
                continue;
            meter.Charge(earlier.Length / 4);
            ResidueVectors.AddMultiple(_field, row, earlier, row[column]);
        }

        int pivot = row.AsSpan(0, Size).IndexOfAnyExcept(0u);
        if (pivot < 0)
            return row[Size..^1];

        row[^1] = 1;
        _echelon.Add((pivot, new uint[row.Length]));
        ResidueVectors.AddMultiple(_field, _echelon[^1].Row, row, _field.Negate(_field.Inverse(row[pivot])));
        return null;
    }

    private Plan Compile(Ideal ideal, List<int[]> tails, WorkMeter later)
    {
        Visit[] visits = [.. _standard, .. _leads];
        int[] variables = [.. visits.Where(visit => visit.Seed is null).Select(visit => visit.Variable).Distinct()];
        SparsePolynomial[] forms = [
            .. variables.SelectMany(variable => _quotient.Products(variable, later)),
            .. visits.Select(visit => visit.Seed).OfType<SparsePolynomial>()];
        var (builder, slots) = RecordCompiler.Compile(ideal, source, forms, guarded: [], later);

        // The coordinates are renumbered so that the pivot of row i is in column i.
        int[] places = [.. Enumerable.Range(0, Size)];
        Array.Sort([.. _echelon.Select(row => row.Pivot).Union(places)], places);
        SlotRow[] rows =
            [.. forms.Select((form, i) => new SlotRow(Array.ConvertAll(form.Monomials, m => places[_quotient.IndexOf(m)]), slots[i]))];

        int seed = variables.Length * Size, rank = _standard.Count, target = builder.Allocate((long)tails.Count * rank);
        builder.Add(new ChangeOfOrderStep(
            [.. variables.Select((_, i) => Transpose(rows.AsSpan(i * Size, Size), places, later))],
            Array.ConvertAll(visits, visit => new VectorSource(
                Array.IndexOf(variables, visit.Variable), visit.Parent, visit.Seed is null ? null : rows[seed++])),
            Size,
            rank,
            target));
        return builder.Build([.. tails.SelectMany((tail, i) => tail.Select(k => target + (i * rank) + k))]);
    }

    private SlotMatrix Transpose(ReadOnlySpan<SlotRow> rows, int[] places, WorkMeter later)
    {
        List<int>[] columns = Array.ConvertAll(places, _ => new List<int>()), slots = Array.ConvertAll(places, _ => new List<int>());
        for (int i = 0; i < rows.Length; i++)
        {
            later.Charge(rows[i].Columns.Length);
            foreach (var (column, slot) in rows[i].Columns.Zip(rows[i].Slots))
            {
                columns[column].Add(places[i]);
                slots[column].Add(slot);
            }
        }

        return new SlotMatrix(Size, [.. columns.Select((column, i) => new SlotRow([.. column], [.. slots[i]]))]);
    }

    /// <summary>A monomial as a vector: the normal form <paramref name="Seed"/>, or else a standard monomial's times a variable.</summary>
    private sealed record Visit(int Monomial, uint[] Vector, SparsePolynomial? Seed, int Parent, int Variable);
}
