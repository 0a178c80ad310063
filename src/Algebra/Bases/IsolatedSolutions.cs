using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Polynomials;

namespace Rootsmith.Bases;

/// <summary>
/// A solution is isolated and simple just when the Jacobian matrix has full column rank there: along a curve of solutions, or at a
/// multiple one, it has a kernel. So one more condition, "determinant != 0", leaves exactly the simple isolated solutions.
/// </summary>
internal static class IsolatedSolutions
{
    // About ten milliseconds. A determinant that takes longer to expand is too large for the Gröbner basis that would follow.
    private const long ExpansionWork = 10_000_000;

    /// <summary>The system with that condition. A large determinant gives way to the equation of the <see cref="SingularLocus"/>.</summary>
    /// <param name="system">It has no parameters.</param>
    /// <param name="work">How to run.</param>
    /// <returns>
    /// IsExact is false if the condition rests on random combinations: of the rows, if there are more rows than columns, or of the
    /// equations of the singular locus. Those can lose a solution, with a chance below the number of unknowns in 2^64 for each.
    /// </returns>
    public static (SystemDefinition System, bool IsExact) Select(SystemDefinition system, WorkContext work)
    {
        // Square roots of constants act as coefficients, so their equations and their columns are left out.
        Polynomial[][] jacobian = [.. system.Equations.Take(system.Equations.Length - system.Radicals.Length).Distinct()
            .Select(equation =>
            {
                work.ThrowIfCancelled();
                return Array.ConvertAll(system.Unknowns, equation.Derivative);
            })];
        var (condition, isExact) = jacobian.Length < system.Unknowns.Length ? (Polynomial.Zero, true)
            : TryExpand(system, jacobian, work.Cancellation) ?? (SingularLocus.Equation(system, jacobian, work), false);
        return (system with { NonZero = [.. system.NonZero, condition] }, isExact);
    }

    /// <summary>The determinant, or null if it is large.</summary>
    private static (Polynomial, bool IsExact)? TryExpand(SystemDefinition system, Polynomial[][] jacobian, CancellationToken cancellation)
    {
        List<Polynomial[]> rows = [.. jacobian.Select(row => row.ToArray())];
        List<int> columns = [.. Enumerable.Range(0, system.Unknowns.Length)];
        var budget = new Budget(ExpansionWork, cancellation);
        try
        {
            EliminateConstantPivots(rows, columns, budget);
            rows.RemoveAll(row => columns.TrueForAll(column => row[column].IsZero));
            bool isExact = rows.Count <= columns.Count;
            if (!isExact)
                MakeSquare(rows, columns, new Ideal(system, cancellation).Seed, budget);

            // The sign does not matter, and with the sparse rows first there are fewer minors.
            var square = rows.Select(row => columns.Select(column => row[column]).ToArray()).OrderBy(row => row.Count(p => !p.IsZero));
            return (rows.Count < columns.Count ? Polynomial.Zero : Minors.Determinant(square, budget), isExact);
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>
    /// Gaussian elimination for as long as some entry is a number other than 0, as with linear equations and definitions. It needs no
    /// fractions of polynomials, and each step lowers the rank by exactly one at every point.
    /// </summary>
    private static void EliminateConstantPivots(List<Polynomial[]> rows, List<int> columns, Budget budget)
    {
        while (rows.Where(row => columns.Exists(column => IsUnit(row[column]))).OrderBy(Terms).FirstOrDefault() is { } pivotRow)
        {
            budget.SpendOnTermProducts((long)rows.Count * columns.Count, 0);
            int pivot = columns.Where(column => IsUnit(pivotRow[column])).OrderBy(column => rows.Sum(row => row[column].TermCount)).First();
            rows.Remove(pivotRow);
            columns.Remove(pivot);
            foreach (Polynomial[] row in rows.Where(row => !row[pivot].IsZero))
                AddMultiple(row, pivotRow, row[pivot] / -pivotRow[pivot].ConstantTerm, columns, budget);
        }

        static bool IsUnit(Polynomial entry) => entry.IsConstant && !entry.IsZero;

        long Terms(Polynomial[] row) => columns.Sum(column => (long)row[column].TermCount);
    }

    /// <summary>Keeps the rows of highest degree, and adds random multiples of the others to each, so that no degree rises.</summary>
    private static void MakeSquare(List<Polynomial[]> rows, List<int> columns, ulong seed, Budget budget)
    {
        var random = new SplitMix(seed);
        Polynomial[][] sorted = [.. rows.OrderByDescending(row => columns.Max(column => row[column].TotalDegree))];
        rows.Clear();
        rows.AddRange(sorted.Take(columns.Count));
        foreach (Polynomial[] row in rows)
        {
            foreach (Polynomial[] extra in sorted.Skip(columns.Count))
                AddMultiple(row, extra, (BigInteger)random.Next(), columns, budget);
        }
    }

    private static void AddMultiple(Polynomial[] row, Polynomial[] other, Polynomial factor, List<int> columns, Budget budget)
    {
        foreach (int column in columns.Where(column => !other[column].IsZero))
            row[column] = Polynomial.Sum([row[column], Polynomial.Multiply(factor, other[column], budget)], budget);
    }
}
