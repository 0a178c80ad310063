using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>Turns a record into <see cref="EliminationTables"/>.</summary>
internal sealed class EliminationCompiler
{
    // Where the coefficients of each polynomial start in the store.
    private readonly Dictionary<SparsePolynomial, int> _starts = [];
    private int _storeSize;

    public static EliminationTables Compile(MultiplicationRecord record, WorkMeter meter)
    {
        var (compiler, builder) = (new EliminationCompiler(), new PlanBuilder(record.ParameterCount));
        var coefficients = new CoefficientCompiler(builder);
        List<int> inputs = [Plan.Zero];
        foreach (SparsePolynomial polynomial in record.Given())
        {
            compiler._starts[polynomial] = inputs.Count;
            inputs.AddRange(polynomial.Given?.Coefficients.Select(coefficients.Evaluate) ?? []);
        }

        compiler._storeSize = inputs.Count;
        MatrixTable[] matrices = [.. record.Matrices.Select(matrix => compiler.Compile(matrix, meter))];
        int[] outputs = record.Outputs(polynomial => [.. Enumerable.Range(compiler._starts[polynomial], polynomial.Monomials.Length)]);
        return new EliminationTables(Formulas.Of(builder.Build([.. inputs])), compiler._storeSize, matrices, outputs);
    }

    private MatrixTable Compile(MatrixRecord matrix, WorkMeter meter)
    {
        RowRecord[] rows = matrix.Rows;
        MatrixRow[] reducers = [.. rows.SelectMany(row => row.Reducers).Distinct().OrderBy(reducer => reducer.Columns[0])];
        meter.Charge(
            16 * (rows.Sum(row => (long)row.Reducers.Length + row.Remainder.Length) + reducers.Sum(row => (long)row.Columns.Length)));

        // A column gets its number on first sight, so the order of these lines is the order of the columns.
        Dictionary<int, int> numbers = [];
        int pivots = Renumber(rows.Where(_ => matrix.IsEchelon).Select(row => row.ResultColumns[0])).Length;
        Renumber(rows.SelectMany(row => row.Remainder).Distinct().OrderBy(column => column));
        int remaining = numbers.Count;
        StoredRow[] reducing = Array.ConvertAll(reducers, Stored), given = Array.ConvertAll(rows, row => Stored(row.Row));
        StoredRow[] results = Array.ConvertAll(rows, row =>
        {
            _starts[row.Result] = _storeSize;
            _storeSize += row.ResultColumns.Length;
            return new StoredRow(_starts[row.Result], Renumber(row.ResultColumns));
        });
        return new MatrixTable(numbers.Count, pivots, remaining, given, reducing, results);

        StoredRow Stored(MatrixRow row) => new(_starts[row.Source], Renumber(row.Columns));

        int[] Renumber(IEnumerable<int> columns) =>
            [.. columns.Select(column => numbers.TryGetValue(column, out int number) ? number : numbers[column] = numbers.Count)];
    }
}
