using Rootsmith.Polynomials;

namespace Rootsmith.Resultants;

/// <summary>
/// A resultant by expanding Bézout's determinant in minors. That needs no division, and its cost follows the terms that are
/// really there, but it is exponential in the degree; so it gives up when it has used its budget of products of terms.
/// </summary>
internal sealed class BezoutExpansion(long budget, CancellationToken cancellation)
{
    // Setting up a product of polynomials takes as long as this many products of terms.
    private const int Overhead = 8;

    private readonly Budget _arithmetic = Budget.Cancellable(cancellation);

    /// <summary>The resultant for the formal degrees that these ascending coefficients give, or null past the budget.</summary>
    public Polynomial? Resultant(Polynomial[] f, Polynomial[] g)
    {
        int m = f.Length - 1, n = g.Length - 1;
        if (m < n)
            return Resultant(g, f) is { } swapped ? (m * n % 2 == 0 ? swapped : -swapped) : null;

        // Past the budget the rows end early, and the minors mean nothing.
        var minors = Minors.Maximal(Rows(f, g), _arithmetic, Product);
        return budget < 0 ? null : minors.Values.SingleOrDefault() ?? Polynomial.Zero;
    }

    private static Polynomial At(Polynomial[] coefficients, int power) => coefficients.ElementAtOrDefault(power) ?? Polynomial.Zero;

    /// <summary>The rows are x^i g for i below m - n, then n combinations of f and x^(m - n) g whose leading terms cancel.</summary>
    private IEnumerable<Polynomial[]> Rows(Polynomial[] f, Polynomial[] g)
    {
        int m = f.Length - 1, n = g.Length - 1;
        Polynomial[] row = [.. Enumerable.Repeat(Polynomial.Zero, m)];
        for (int i = 0; i < m && budget >= 0; i++)
        {
            Polynomial[] above = row;
            row = new Polynomial[m];
            for (int j = 0; j < m; j++)
            {
                row[j] = i < m - n
                    ? At(g, j - i)
                    : (i > m - n ? At(above, j - 1) : 0) + Product(f[m + m - n - i], At(g, j - m + n)) - Product(g[m - i], f[j]);
            }

            yield return row;
        }
    }

    private Polynomial Product(Polynomial a, Polynomial b)
    {
        _arithmetic.Cancellation.ThrowIfCancellationRequested();
        budget -= ((long)a.TermCount * b.TermCount) + (a.IsZero || b.IsZero ? 1 : Overhead);
        if (budget < 0)
            return Polynomial.Zero;
        if ((long)a.TotalDegree + b.TotalDegree > int.MaxValue)
            throw new LimitExceededException(ErrorIds.DegreeTooHigh, $"The resultant's degree passes {int.MaxValue}, which is the limit.");
        return Polynomial.Multiply(a, b, _arithmetic);
    }
}
