namespace Rootsmith.Polynomials;

/// <summary>
/// Laplace's expansion, row by row. It needs no division, and each minor of the first rows is computed once and only if it is not zero:
/// at most 2^n for n columns, and few for a sparse matrix.
/// </summary>
internal static class Minors
{
    /// <summary>The minors that use all the rows and are not zero. The key of a minor has a bit for each of its columns.</summary>
    /// <param name="rows">Of equal length.</param>
    /// <param name="budget">Pays for the sums, and for the products unless the caller supplies them.</param>
    /// <param name="product">Multiplies a minor by an entry, for a caller with limits of its own.</param>
    public static Dictionary<BigInteger, Polynomial> Maximal(
        IEnumerable<Polynomial[]> rows, Budget budget, Func<Polynomial, Polynomial, Polynomial>? product = null)
    {
        product ??= (minor, entry) => Product(minor, entry, budget);
        Dictionary<BigInteger, Polynomial> minors = new() { [BigInteger.Zero] = Polynomial.One };
        foreach (Polynomial[] row in rows)
        {
            Dictionary<BigInteger, List<Polynomial>> summands = [];
            for (int column = 0; column < row.Length; column++)
            {
                if (row[column].IsZero)
                    continue;

                var (bit, opposite) = (BigInteger.One << column, -row[column]);
                foreach (var minor in minors.Where(minor => (minor.Key & bit).IsZero))
                {
                    // The sign changes once for each column of the minor that lies right of the new one.
                    Polynomial term = product(minor.Value, HasEvenCount(minor.Key >> column) ? row[column] : opposite);
                    if (summands.TryGetValue(minor.Key | bit, out List<Polynomial>? terms))
                        terms.Add(term);
                    else if (!term.IsZero)
                        summands[minor.Key | bit] = [term];
                }
            }

            minors = summands.Select(pair => (pair.Key, Sum: Polynomial.Sum(pair.Value, budget)))
                .Where(pair => !pair.Sum.IsZero).ToDictionary(pair => pair.Key, pair => pair.Sum);
        }

        return minors;
    }

    /// <summary>The one maximal minor of a square matrix.</summary>
    public static Polynomial Determinant(IEnumerable<Polynomial[]> rows, Budget budget) =>
        Maximal(rows, budget).Values.SingleOrDefault() ?? Polynomial.Zero;

    /// <summary>A product of minors. It may have twice the greatest degree, since elimination divides it by a third minor.</summary>
    public static Polynomial Product(Polynomial left, Polynomial right, Budget budget)
    {
        budget.SpendOnTerms(1, 0);
        return (long)left.TotalDegree + right.TotalDegree > 2 * Limits.MaxDegree
            ? throw Limits.DegreeTooHigh()
            : Polynomial.Multiply(left, right, budget);
    }

    private static bool HasEvenCount(BigInteger bits) => bits.ToByteArray().Sum(part => BitOperations.PopCount(part)) % 2 == 0;
}
