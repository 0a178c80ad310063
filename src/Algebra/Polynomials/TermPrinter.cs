using System.Text;

namespace Rootsmith.Polynomials;

/// <summary>Writes terms and sums of terms. Every notation (plain text, LaTeX, C#) is built from these pieces.</summary>
internal static class TermPrinter
{
    /// <summary>Writes the sum of nonzero terms as they come, with the factors of each in the sequence of the variables.</summary>
    public static string Print(IReadOnlyList<string> variables, IEnumerable<Term> terms)
    {
        var text = new StringBuilder();
        foreach (var term in terms)
        {
            AppendSign(text, term.Coefficient.Sign, isFirst: text.Length == 0);
            AppendProduct(text, term, variables);
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    /// <summary>Writes " + " or " - " between two terms, and "-" or nothing before the first.</summary>
    public static void AppendSign(StringBuilder text, int sign, bool isFirst) =>
        text.Append(isFirst ? (sign < 0 ? "-" : "") : sign < 0 ? " - " : " + ");

    /// <summary>Writes a term without its sign, such as 3/4*x^2*y. A coefficient 1 is left out unless it stands alone.</summary>
    /// <param name="text">Where to write.</param>
    /// <param name="term">The term.</param>
    /// <param name="names">The variables. If there are fewer than the term has exponents, the last exponents are ignored.</param>
    /// <param name="times">What stands between two factors.</param>
    /// <param name="power">Writes a name with an exponent of 2 or more. The default gives x^2.</param>
    /// <param name="number">Writes the size of the coefficient. The default gives 3/4.</param>
    public static void AppendProduct(
        StringBuilder text,
        Term term,
        IReadOnlyList<string> names,
        string times = "*",
        Func<string, int, string>? power = null,
        Func<Rational, string>? number = null)
    {
        var start = text.Length;
        var magnitude = Rational.Abs(term.Coefficient);
        if (magnitude != Rational.One || term.Exponents.Take(names.Count).All(exponent => exponent == 0))
            text.Append(number?.Invoke(magnitude) ?? magnitude.ToString());
        for (var i = 0; i < names.Count; i++)
        {
            var exponent = term.Exponents[i];
            if (exponent == 0)
                continue;
            if (text.Length > start)
                text.Append(times);
            if (exponent == 1)
                text.Append(names[i]);
            else if (power is null)
                text.Append(names[i]).Append('^').Append(exponent);
            else
                text.Append(power(names[i], exponent));
        }
    }
}
