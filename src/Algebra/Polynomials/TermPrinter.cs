using System.Text;

namespace Rootsmith.Polynomials;

internal static class TermPrinter
{
    /// <summary>Writes the sum of nonzero terms as they come, with the factors of each in the sequence of the variables.</summary>
    public static string Print(IReadOnlyList<string> variables, IEnumerable<Term> terms)
    {
        var text = new StringBuilder();
        foreach (var (exponents, coefficient) in terms)
        {
            if (text.Length > 0)
                text.Append(coefficient.Sign < 0 ? " - " : " + ");
            else if (coefficient.Sign < 0)
                text.Append('-');
            var start = text.Length;
            var magnitude = Rational.Abs(coefficient);
            if (magnitude != Rational.One || ExponentComparer.Degree(exponents) == 0)
                text.Append(magnitude.ToString());
            for (var i = 0; i < exponents.Length; i++)
            {
                if (exponents[i] == 0)
                    continue;
                if (text.Length > start)
                    text.Append('*');
                text.Append(variables[i]);
                if (exponents[i] > 1)
                    text.Append('^').Append(exponents[i]);
            }
        }

        return text.Length == 0 ? "0" : text.ToString();
    }
}
