using System.Text;
using Rootsmith.Polynomials;

namespace Rootsmith.ClosedForms;

/// <summary>Writes formulas for people: collected by powers of one variable, with the parameters in their declared sequence.</summary>
internal abstract class Notation
{
    public static Notation Text { get; } = new PlainNotation();

    public static Notation Latex { get; } = new LatexNotation();

    /// <summary>The equations of a closed form, followed by any others.</summary>
    public string Write(ClosedForm form, IEnumerable<Formula> further)
    {
        string[] variables = [.. form.Parameters, form.Variable];
        List<(string Left, string Right)> lines = [(Name(Unused("f")), $"{Collect(form.MinimalPolynomial)} = 0")];

        // A linear equation has one root, and the quotients say what it is.
        bool isLinear = form.MinimalPolynomial.Degree(form.Variable) == 1;
        var numerators = form.Numerators.Where(pair => isLinear || pair.Key != form.Variable).ToList();
        if (numerators.Count > 0)
            lines.Add((Name(Unused("d")), Collect(form.Denominator)));
        lines.AddRange(numerators.Select(pair => (Name(pair.Key), Over(Collect(pair.Value), Name(Unused("d")), isSymbol: true))));
        lines.AddRange(further.Select(formula => formula switch
        {
            { Unknown: null } => (Name(Unused("v")), NotZero(Quotient(formula.Value))),
            { Parameter: null } => (Name(formula.Unknown), Quotient(formula.Value)),
            _ => (Partial(Name(formula.Unknown), Name(formula.Parameter)), Quotient(formula.Value)),
        }));
        return Join(lines);

        string Collect(Polynomial polynomial) => Collected(polynomial, variables);

        string Quotient(PolynomialQuotient value) => value.Denominator == Polynomial.One
            ? Collect(value.Numerator)
            : Over(Collect(value.Numerator), Collect(value.Denominator), isSymbol: false);

        string Unused(string name) => form.Unknowns.Contains(name) || form.Parameters.Contains(name) ? Unused(name + name[0]) : name;
    }

    protected abstract string Times { get; }

    protected abstract string Name(string name);

    protected abstract string Power(string name, int exponent);

    protected abstract string Over(string top, string bottom, bool isSymbol);

    protected abstract string Partial(string unknown, string parameter);

    protected abstract string NotZero(string polynomial);

    protected abstract string Join(List<(string Left, string Right)> equations);

    private static void AppendSign(StringBuilder text, int sign, bool isFirst) =>
        text.Append(isFirst ? (sign < 0 ? "-" : "") : sign < 0 ? " - " : " + ");

    private string Collected(Polynomial polynomial, string[] variables)
    {
        string[] names = Array.ConvertAll(variables, Name);
        var text = new StringBuilder();
        foreach (var group in polynomial.TermsIn(variables).GroupBy(term => term.Exponents[^1]).OrderByDescending(group => group.Key))
        {
            Term[] terms = [.. group];
            ExponentComparer.Sort(terms);
            bool inBrackets = terms.Length > 1 && group.Key > 0;
            int sign = inBrackets ? terms[0].Coefficient.Sign : 1;
            if (inBrackets)
            {
                AppendSign(text, sign, text.Length == 0);
                text.Append('(');
            }

            for (int i = 0; i < terms.Length; i++)
            {
                AppendSign(text, sign * terms[i].Coefficient.Sign, text.Length == 0 || (inBrackets && i == 0));
                AppendProduct(text, terms[i], inBrackets ? names.AsSpan(..^1) : names);
            }

            if (inBrackets)
                text.Append(')').Append(Times).Append(Factor(names[^1], group.Key));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    private void AppendProduct(StringBuilder text, Term term, ReadOnlySpan<string> names)
    {
        int start = text.Length;
        var magnitude = Rational.Abs(term.Coefficient);
        if (magnitude != Rational.One || !term.Exponents.AsSpan(0, names.Length).ContainsAnyExcept(0))
            text.Append(magnitude.ToString());
        for (int i = 0; i < names.Length; i++)
        {
            if (term.Exponents[i] > 0)
                text.Append(text.Length > start ? Times : "").Append(Factor(names[i], term.Exponents[i]));
        }
    }

    private string Factor(string name, int exponent) => exponent == 1 ? name : Power(name, exponent);

    private sealed class PlainNotation : Notation
    {
        protected override string Times => "*";

        protected override string Name(string name) => name;

        protected override string Power(string name, int exponent) => $"{name}^{exponent}";

        protected override string Over(string top, string bottom, bool isSymbol) => isSymbol ? $"({top}) / {bottom}" : $"({top}) / ({bottom})";

        protected override string Partial(string unknown, string parameter) => $"∂{unknown}/∂{parameter}";

        protected override string NotZero(string polynomial) => $"{polynomial} != 0";

        protected override string Join(List<(string Left, string Right)> equations) =>
            string.Join('\n', equations.Select(equation => $"{equation.Left} = {equation.Right}"));
    }
}

/// <summary>The value of an unknown, or its derivative when a parameter is named. With neither, it is a value that must not be zero.</summary>
internal sealed record Formula(string? Unknown, string? Parameter, PolynomialQuotient Value);
