using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// The values and the Jacobian in each lane, as generated C#. It reads the coefficients and the variables from their slots.
/// </summary>
internal delegate void CompiledEquations(ReadOnlySpan<Vector<double>> slots, Span<Vector<double>> values, Span<Vector<double>> jacobian);

/// <summary>A square system in the form that the kernels run, with a bound on its rounding errors. Threads share it.</summary>
internal sealed class EquationCode
{
    // Covers the products of rounding errors, which the counts below leave out, and the roundings of a majorant itself.
    private const double Slack = 1.02;

    private readonly double[] _errors;

    public EquationCode(EquationFormulas equations, CompiledEquations? compiled = null)
    {
        (Equations, Compiled) = (equations, compiled);
        int slots = equations.Formulas.SlotCount;
        Coefficients = new FormulaCode(equations.CoefficientStatements, slots);
        Values = new FormulaCode(equations.ValueStatements, slots);
        int order = equations.Counts.SyzygySize;
        Statement[] needed = equations.Formulas.NeededFor(equations.Formulas.Outputs.Take(equations.ValueCount - (order * order)));
        Residuals = order == 0 ? Values : new FormulaCode([.. needed.Except(equations.CoefficientStatements)], slots);
        Jacobian = new FormulaCode(equations.JacobianStatements, slots);
        int[] syzygies = equations.Formulas.Outputs[(equations.ValueCount - (order * order))..equations.ValueCount];
        Syzygies = SparseDeterminant.Expand(Array.ConvertAll(syzygies, slot => slot == Plan.Zero), order);

        // In doubles a complex product has up to three roundings, and each of a sum's m terms adds one. In the longer arithmetics the
        // last place collects a few errors for each term, and each of those grows with the terms in the place above it.
        const double U = DoubleBall.Unit;
        Statement[] all = equations.Formulas.Statements;
        _errors =
        [
            Roundings([.. equations.ValueStatements, .. equations.JacobianStatements], m => m + 4) * U,
            Roundings(all, m => 32 * m * (m + 2)) * U * U,
            Roundings(all, m => 64 * m * (m + 3) * (m + 3)) * U * U * U,
            Roundings(all, m => SimdLong.Error(m) / SimdLong.Error(1)) * SimdLong.Error(1),
        ];
    }

    public EquationFormulas Equations { get; }

    public CompiledEquations? Compiled { get; }

    public FormulaCode Coefficients { get; }

    public FormulaCode Values { get; }

    /// <summary>The values without the matrix of <see cref="ValueCounts.SyzygySize"/>, for which doubles are enough.</summary>
    public FormulaCode Residuals { get; }

    public FormulaCode Jacobian { get; }

    /// <summary>The determinant of the matrix of <see cref="ValueCounts.SyzygySize"/>, if there is one and it is sparse.</summary>
    public SparseDeterminant? Syzygies { get; }

    /// <summary>
    /// An output that is computed with this many doubles to a number differs from the exact one by at most this times its majorant.
    /// With one double, the coefficients must have been computed with two and then rounded.
    /// </summary>
    public double Error(int length) => _errors[Math.Min(length, _errors.Length) - 1];

    /// <summary>The errors of two factors add up, and a statement adds its own to those of its worst product.</summary>
    private double Roundings(Statement[] statements, Func<double, double> ofSum)
    {
        // A long constant is cut off at up to three places, each at a cost of two roundings. Inputs and coefficients have less.
        const double OfInput = 8;
        var counts = new double[Equations.Formulas.SlotCount];
        Array.Fill(counts, OfInput);
        foreach (var (target, products, _) in statements)
            counts[target] =
                ofSum(products.Length) + products.Select(pair => counts[pair.Left] + counts[pair.Right]).DefaultIfEmpty().Max();
        return Slack * counts.Max();
    }
}
