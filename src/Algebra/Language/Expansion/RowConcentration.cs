using Rootsmith.Polynomials;

namespace Rootsmith.Language;

/// <summary>
/// Prepares a matrix for its determinant. In s I - A + B K C every entry has every gain, but the gains span only as many rows as B has
/// columns. Adding multiples of rows to one another, with numbers as factors, confines them to that many rows. Those go last, so that
/// most minors are polynomials in s alone.
/// </summary>
internal static class RowConcentration
{
    /// <summary>Returns a matrix with the same determinant.</summary>
    public static Polynomial[][] Apply(Polynomial[][] rows, Budget budget)
    {
        var active = rows.Length;
        foreach (var variable in rows.SelectMany(row => row).SelectMany(entry => entry.Variables).Distinct().ToList())
        {
            // A variable that needs most rows would only make the entries denser.
            Polynomial[][] trial = [.. rows];
            var left = active;
            while (2 * left > active && TryMoveLast(trial, left, variable, budget))
                left--;
            if (2 * left > active)
                (rows, active) = (trial, left);
        }

        return rows;
    }

    /// <summary>
    /// Takes a term with the variable, moves its row to the end of the first <paramref name="count"/>, and cancels it above.
    /// </summary>
    private static bool TryMoveLast(Polynomial[][] rows, int count, string variable, Budget budget)
    {
        budget.SpendOnTerms(count, rows.Length);
        var found = Array.FindIndex(rows, 0, count, row => Array.Exists(row, entry => entry.Variables.Contains(variable)));
        if (found < 0)
            return false;

        // Negating one of two rows that change places keeps the sign of the determinant.
        var last = count - 1;
        if (found != last)
            (rows[found], rows[last]) = (rows[last], Array.ConvertAll(rows[found], entry => -entry));
        var column = Array.FindIndex(rows[last], entry => entry.Variables.Contains(variable));
        var names = rows[last][column].Variables;
        var place = names.ToList().IndexOf(variable);
        var term = rows[last][column].Terms.First(candidate => candidate.Exponents[place] > 0);
        for (var i = 0; i < last; i++)
        {
            var factor = -CoefficientOf(rows[i][column], names, term.Exponents, budget) / term.Coefficient;
            var multiple = rows[last].Select(entry => Polynomial.Multiply(entry, factor, budget));
            if (!factor.IsZero)
                rows[i] = [.. rows[i].Zip(multiple, (own, added) => Polynomial.Sum([own, added], budget))];
        }

        return true;
    }

    private static Rational CoefficientOf(Polynomial polynomial, IReadOnlyList<string> names, int[] exponents, Budget budget)
    {
        string[] all = [.. names.Union(polynomial.Variables)];
        int[] wanted = [.. exponents, .. new int[all.Length - names.Count]];
        budget.SpendOnTerms(polynomial.TermCount, all.Length);
        return Array.Find(polynomial.TermsIn(all), term => ExponentComparer.Instance.Equals(term.Exponents, wanted)).Coefficient;
    }
}
