using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>Turns a record into the steps that replay it for other primes and parameter values.</summary>
internal sealed class RecordCompiler
{
    // A plan up to this cost is rewritten as single statements. Loops always take four rows and multiply by known zeros and ones,
    // which wastes most of their work on small matrices.
    private const long UnrollingLimit = 60_000;

    // Compiling an entry of a table, with its lookups, takes about as long as this many products.
    private const long StepsPerEntry = 32;

    private readonly PlanBuilder _builder;
    private readonly CoefficientCompiler _coefficients;
    private readonly Dictionary<SparsePolynomial, int[]> _slots = [];
    private int _temporaryStart;
    private long _temporaryLength;

    private RecordCompiler(int parameterCount) => _coefficients = new CoefficientCompiler(_builder = new PlanBuilder(parameterCount));

    /// <summary>Steps that compute the coefficients of the wanted polynomials, and the slots that they end in.</summary>
    /// <param name="ideal">The family.</param>
    /// <param name="recording">The computation at one sample.</param>
    /// <param name="wanted">Polynomials of that recording.</param>
    /// <param name="guarded">
    /// Further ones, which are computed only for the sake of their guards. A plan for other parameter values needs the whole basis here:
    /// it is a basis at those values only if none of its leading coefficients vanishes.
    /// </param>
    /// <param name="meter">Counts the work.</param>
    public static (PlanBuilder Builder, int[][] Slots) Compile(
        Ideal ideal, Recording recording, IReadOnlyList<SparsePolynomial> wanted, IReadOnlyList<SparsePolynomial> guarded, WorkMeter meter)
    {
        var compiler = new RecordCompiler(ideal.Parameters.Length);
        foreach (ParametricPolynomial condition in ideal.Conditions)
            compiler._builder.Add([new(compiler._coefficients.Evaluate(condition.Coefficients[0]), Plan.One)], divides: true);

        foreach (MatrixRecord record in RecordPruner.Prune(recording.Records, [.. wanted, .. guarded]))
        {
            meter.Charge(record.Rows.Sum(row => StepsPerEntry * (row.Reducers.Length + row.Remainder.Length)));
            if (record.IsEchelon)
                compiler.CompileEchelon(record, meter);
            else
                compiler.Eliminate(record, Array.ConvertAll(record.Rows, row => new SlotRow(row.Remainder, compiler.Store(row.Result))));
        }

        int[][] results = [.. wanted.Select(compiler.SlotsOf)];
        Plan plan = compiler._builder.Build([.. results.SelectMany(result => result)]);
        if (plan.Cost > UnrollingLimit)
            return (compiler._builder, results);

        meter.Charge(StepsPerEntry * plan.Cost);
        var (unrolled, outputs) = Unroller.Unroll(plan);
        int next = 0;
        return (unrolled, Array.ConvertAll(results, result => Array.ConvertAll(result, _ => outputs[next++])));
    }

    private static int[] Range(int start, int count)
    {
        var range = new int[count];
        for (int i = 0; i < count; i++)
            range[i] = start + i;
        return range;
    }

    private int[] SlotsOf(SparsePolynomial polynomial) =>
        polynomial.TailOf is { } element ? _slots[element].AsSpan(1).ToArray()
        : _slots.TryGetValue(polynomial, out int[]? known) || polynomial.Given is not { } given
            ? known ?? throw new InvalidOperationException("The record lacks a polynomial that a later row needs.")
        : _slots[polynomial] = Array.ConvertAll(given.Coefficients, _coefficients.Evaluate);

    private int[] Store(SparsePolynomial result) =>
        _slots[result] = Range(_builder.Allocate(result.Monomials.Length), result.Monomials.Length);

    private void Eliminate(MatrixRecord record, SlotRow[] outputs)
    {
        SlotRow[] inputs = Array.ConvertAll(record.Rows, row => new SlotRow(row.Row.Columns, SlotsOf(row.Row.Source)));
        foreach (var (rows, reducers) in EliminationSplitter.Split(record))
        {
            _builder.Add(new EliminationStep(
                record.Width,
                Array.ConvertAll(reducers, reducer =>
                    new Reducer(reducer.Columns, _slots[reducer.Source] is [_, int first, ..] ? first : Plan.Zero)),
                [.. rows.Select(row => inputs[row])],
                [.. rows.Select(row => outputs[row])]));
        }
    }

    /// <summary>
    /// Replays an echelon form. The rows are first reduced to their remainders [P B], where the square P holds the columns of the new
    /// leads. Multiplying by -P⁻¹ then gives the new elements, with -1 at their leads and -P⁻¹ B for tails.
    /// </summary>
    private void CompileEchelon(MatrixRecord record, WorkMeter meter)
    {
        RowRecord[] rows = record.Rows;
        HashSet<int> pivots = [.. rows.Select(row => row.ResultColumns[0])];
        int[][] rest = Array.ConvertAll(rows, row => Array.FindAll(row.Remainder, column => !pivots.Contains(column)));
        ILookup<bool, int[]> bySparseness = Components(RecordPruner.Dependencies(record))
            .ToLookup(members => SparseElimination.Pays(Array.ConvertAll(members, i => rows[i]), meter));
        IEnumerable<int[]> components = bySparseness[false];
        int next = Temporary(components.Sum(members => (long)members.Length * members.Length) + rest.Sum(columns => (long)columns.Length));

        var outputs = new SlotRow[rows.Length];
        List<PlanStep> steps = [];
        foreach (int[] members in components)
        {
            // In the product, columns 0 to size - 1 hold a row of the inverse, and the matrix's own columns follow.
            int size = members.Length, square = next;
            int[] pivotColumns = Array.ConvertAll(members, i => rows[i].ResultColumns[0]), leading = Range(0, size);
            var (factors, inverse, tails) = (new Reducer[size], new SlotRow[size], new SlotRow[size]);
            next += size * size;
            for (int k = 0; k < size; k++)
            {
                int[] columns = rest[members[k]], tail = rows[members[k]].ResultColumns.AsSpan(1).ToArray();
                inverse[k] = new SlotRow(leading, Range(square + (k * size), size));
                outputs[members[k]] = new SlotRow([.. pivotColumns, .. columns], [.. inverse[k].Slots, .. Range(next, columns.Length)]);
                factors[k] = new Reducer([k, .. Array.ConvertAll(columns, column => column + size)], next);
                tails[k] = new SlotRow(Array.ConvertAll(tail, column => column + size), Range(_builder.Allocate(tail.Length), tail.Length));
                _slots[rows[members[k]].Result] = [Plan.MinusOne, .. tails[k].Slots];
                next += columns.Length;
            }

            steps.Add(new InversionStep(square, size));
            steps.Add(new EliminationStep(record.Width + size, factors, inverse, tails));
        }

        foreach (int i in bySparseness[true].SelectMany(members => members))
            outputs[i] = new SlotRow(rows[i].Remainder, Range(_builder.Allocate(rows[i].Remainder.Length), rows[i].Remainder.Length));

        Eliminate(record, outputs);
        steps.ForEach(_builder.Add);
        foreach (int[] members in bySparseness[true])
        {
            int[][] remainders = Array.ConvertAll(members, i => outputs[i].Slots);
            int[][] tails = SparseElimination.Tails(Array.ConvertAll(members, i => rows[i]), remainders, _builder.Add, meter);
            for (int k = 0; k < members.Length; k++)
                _slots[rows[members[k]].Result] = [Plan.MinusOne, .. tails[k]];
        }
    }

    /// <summary>The classes of rows that depend on each other, each in recorded order.</summary>
    private static List<int[]> Components(int[][] dependencies)
    {
        int[] parents = Range(0, dependencies.Length);
        for (int row = 0; row < parents.Length; row++)
        {
            foreach (int other in dependencies[row])
                parents[Root(other)] = Root(row);
        }

        return [.. Enumerable.Range(0, parents.Length).GroupBy(Root).Select(members => members.ToArray())];

        int Root(int row)
        {
            while (parents[row] != row)
                row = parents[row] = parents[parents[row]];
            return row;
        }
    }

    /// <summary>Slots that are free again after the current matrix.</summary>
    private int Temporary(long length)
    {
        if (length > _temporaryLength)
            (_temporaryStart, _temporaryLength) = (_builder.Allocate(length), length);
        return _temporaryStart;
    }
}
