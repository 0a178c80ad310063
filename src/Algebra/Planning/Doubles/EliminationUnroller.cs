using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// Turns a short record into single statements with the outputs of <see cref="EliminationTables"/>, for the build to write as C#. They
/// skip every entry that is known to be 0 or 1, but must take the pivots as recorded. So they only serve for the first approximations.
/// </summary>
internal sealed class EliminationUnroller
{
    private readonly PlanBuilder _builder;
    private readonly Dictionary<SparsePolynomial, int[]> _slots = [];

    private EliminationUnroller(int parameterCount) => _builder = new PlanBuilder(parameterCount);

    public static Formulas Unroll(MultiplicationRecord record, WorkMeter meter)
    {
        var unroller = new EliminationUnroller(record.ParameterCount);
        var coefficients = new CoefficientCompiler(unroller._builder);
        foreach (SparsePolynomial polynomial in record.Given())
            unroller._slots[polynomial] = [.. polynomial.Given?.Coefficients.Select(coefficients.Evaluate) ?? []];
        foreach (MatrixRecord matrix in record.Matrices)
            unroller.Replay(matrix, meter);

        // This folds the constants, and shares equal statements.
        var (folded, outputs) = Unroller.Unroll(unroller._builder.Build(record.Outputs(polynomial => unroller._slots[polynomial])));
        return Formulas.Of(folded.Build(outputs));
    }

    private void Replay(MatrixRecord matrix, WorkMeter meter)
    {
        int[][] results = Array.ConvertAll(matrix.Rows, Reduce);
        if (matrix.IsEchelon)
            results = Array.ConvertAll(
                SparseElimination.Tails(matrix.Rows, results, _builder.Add, meter), tail => (int[])[Plan.MinusOne, .. tail]);
        for (int i = 0; i < results.Length; i++)
            _slots[matrix.Rows[i].Result] = results[i];
    }

    /// <summary>The slots of a row's remainder. A reducer leads with -1, so it is added times the entry that it clears.</summary>
    private int[] Reduce(RowRecord row)
    {
        Dictionary<int, List<FactorPair>> sums = [];
        AddMultiple(row.Row, 0, Plan.One);
        foreach (MatrixRow reducer in row.Reducers.OrderBy(reducer => reducer.Columns[0]))
            AddMultiple(reducer, 1, Total(reducer.Columns[0]));
        return Array.ConvertAll(row.Remainder, Total);

        int Total(int column) => sums[column] is [{ Right: Plan.One } only] ? only.Left : _builder.Add([.. sums[column]]);

        void AddMultiple(MatrixRow source, int first, int factor)
        {
            int[] slots = _slots[source.Source];
            for (int term = first; term < slots.Length; term++)
            {
                if (!sums.TryGetValue(source.Columns[term], out List<FactorPair>? products))
                    sums[source.Columns[term]] = products = [];
                products.Add(new(slots[term], factor));
            }
        }
    }
}
