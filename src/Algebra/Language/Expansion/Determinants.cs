using Rootsmith.Interpolation;
using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>
/// Determinants and adjugates of matrices of fractions. Each row is put over one denominator, and the rest is done on polynomials.
/// Square roots count as plain variables until the end, so that division stays exact division of polynomials.
/// </summary>
internal sealed class Determinants(FractionArithmetic arithmetic, Budget budget)
{
    // Expansion takes n 2^(n-1) products of a minor and an entry. Elimination takes n^3 products of two minors, and each costs far more
    // when there are many variables. Up to this order, expansion is never much the slower, and is often much the faster.
    private const int MaxExpandedOrder = 10;

    // Up to this order a determinant takes under 100 products, and preparing the matrix does not pay.
    private const int MaxPlainOrder = 5;

    // From this order on, a matrix in few variables is interpolated. Below it, compiling that code takes longer than expanding.
    private const int LeastInterpolatedOrder = 8;

    // Most of a determinant's terms cancel, so it takes more work than its size suggests. A text with any gets this much more, once.
    private const long Allowance = 4 * Limits.MaxExpansionWork;

    private bool _hasAllowance;

    public Fraction Of(Value matrix)
    {
        matrix.RequireSquare("A determinant");
        var (rows, scales) = ClearRows(matrix);
        if (Interpolate(rows, withAdjugate: false) is [var interpolated])
            return scales.Aggregate(Reduced(interpolated), arithmetic.Multiply);
        if (rows.Length > MaxPlainOrder)
            rows = RowConcentration.Apply(rows, budget);
        var determinant = rows.Length <= MaxExpandedOrder ? Minors.Determinant(rows, budget) : Eliminate(rows, alsoAbove: false);
        return scales.Aggregate(Reduced(determinant), arithmetic.Multiply);
    }

    /// <summary>A matrix and a divisor whose quotient is the inverse, or null when the determinant is always 0.</summary>
    public (Value Numerator, Fraction Divisor)? AdjugateOf(Value matrix)
    {
        var (cleared, scales) = ClearRows(matrix);
        var order = cleared.Length;
        if (Interpolate(cleared, withAdjugate: false) is [var determinant])
        {
            if (Reduced(determinant).IsZero)
                return null;
            var adjugate = Interpolate(cleared, withAdjugate: true)!.Skip(1)
                .Select((entry, i) => arithmetic.Multiply(Reduced(entry), scales[i % order].Denominator));
            return (new(order, order, [.. adjugate]), Reduced(determinant));
        }

        // With A = S P for a diagonal S, elimination turns [P | 1/S] into [d I | d/A], where d is the last pivot.
        Polynomial[][] rows = [.. cleared.Select((row, i) => (Polynomial[])
            [.. row, .. Enumerable.Range(0, order).Select(j => i == j ? arithmetic.Numerator(scales[i].Denominator) : Polynomial.Zero)])];
        if (Reduced(Eliminate(rows, alsoAbove: true)).IsZero)
            return null;
        return (new(order, order, [.. rows.SelectMany(row => row.Skip(order)).Select(Reduced)]), Reduced(rows[order - 1][order - 1]));
    }

    /// <summary>
    /// Null for a small matrix, and for one with so many variables that the work might be more than a tenth of the limit.
    /// </summary>
    private Polynomial[]? Interpolate(Polynomial[][] rows, bool withAdjugate)
    {
        if (rows.Length < LeastInterpolatedOrder || InterpolatedAdjugate.Cost(rows) is not (< Allowance / 10 and var cost))
            return null;
        budget.Spend((long)cost);
        return InterpolatedAdjugate.Of(rows, withAdjugate, new(budget.Cancellation));
    }

    private Fraction Reduced(Polynomial value) => Fraction.Of(arithmetic.Tower.Reduce(value));

    private (Polynomial[][] Rows, Fraction[] Scales) ClearRows(Value matrix)
    {
        if (!_hasAllowance)
            budget.Grant(Allowance);
        _hasAllowance = true;
        var rows = Enumerable.Range(0, matrix.Rows)
            .Select(i => arithmetic.OverCommonDenominator([.. Enumerable.Range(0, matrix.Columns).Select(j => matrix[i, j])]))
            .ToList();
        return ([.. rows.Select(row => row.Cleared.Select(arithmetic.Numerator).ToArray())], [.. rows.Select(row => row.Scale)]);
    }

    /// <summary>
    /// Bareiss's elimination, in place; returns the determinant of the leading square. After step k every entry right of the pivot is
    /// a minor of order k + 1, so the division by the previous pivot leaves no remainder.
    /// </summary>
    private Polynomial Eliminate(Polynomial[][] rows, bool alsoAbove)
    {
        var (previous, sign) = (Polynomial.One, 1);
        for (var k = 0; k < rows.Length; k++)
        {
            var candidates = Enumerable.Range(k, rows.Length - k).Where(i => !rows[i][k].IsZero);
            if (candidates.OrderBy(i => rows[i][k].TermCount).ToList() is not [var best, ..])
                return Polynomial.Zero;
            (rows[k], rows[best], sign) = (rows[best], rows[k], best == k ? sign : -sign);
            var pivot = rows[k];
            foreach (var row in rows.Skip(alsoAbove ? 0 : k).Where(row => row != pivot))
            {
                var factor = -row[k];
                for (var j = k + 1; j < row.Length; j++)
                    row[j] = Polynomial.Sum([Times(row[j], pivot[k]), Times(pivot[j], factor)], budget).DivideExactly(previous, budget);
            }

            previous = pivot[k];
        }

        return sign * previous;
    }

    private Polynomial Times(Polynomial left, Polynomial right) => Minors.Product(left, right, budget);
}
