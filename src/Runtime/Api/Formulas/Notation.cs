using System.Text;
using Rootsmith.Polynomials;

namespace Rootsmith.Formulas;

/// <summary>Writes formulas for people: collected by powers of one variable, with the parameters in their declared sequence.</summary>
internal abstract class Notation
{
    public static Notation Text { get; } = new PlainNotation();

    public static Notation Latex { get; } = new LatexNotation();

    protected abstract string Times { get; }

    /// <summary>The equations of a closed form, followed by any others. Each may be very long, so they are made one at a time.</summary>
    public IEnumerable<string> Lines(ClosedForm form, IEnumerable<Formula> further) => Lay(Equations(form, further));

    protected abstract string Name(string name);

    protected abstract string Power(string name, int exponent);

    protected abstract string Root(string radicand);

    protected abstract string Over(string top, string bottom);

    protected abstract string Partial(string unknown, string parameter);

    protected abstract string NotZero(string polynomial);

    protected abstract IEnumerable<string> Lay(IEnumerable<(string Left, string Right)> equations);

    private IEnumerable<(string Left, string Right)> Equations(ClosedForm form, IEnumerable<Formula> further)
    {
        string[] variables = [.. form.Radicals, .. form.Parameters, form.Variable];
        yield return (Name(Unused("f")), $"{Collect(form.MinimalPolynomial)} = 0");

        // The quotient of the separating unknown is worth printing only at degree 1, where it is the value of the one root.
        bool isLinear = form.MinimalPolynomial.Degree(form.Variable) == 1;
        var numerators = form.Numerators.Take(form.Unknowns.Count).Where(pair => isLinear || pair.Key != form.Variable).ToList();
        if (numerators.Count > 0)
            yield return (Name(Unused("d")), Collect(form.Denominator));
        foreach (var (name, numerator) in numerators)
            yield return (Name(name), Over(Collect(numerator), Name(Unused("d"))));

        // The name of a root shows its radicand, unless that is very long.
        foreach (var (name, radicand) in form.Radicals.Zip(form.Constants.Radicands).Where(pair => !pair.First.EndsWith(')')))
            yield return (Name(name), Root(Collect(radicand)));

        foreach (var (unknown, parameter, (top, bottom)) in further)
        {
            string value = bottom == Polynomial.One ? Collect(top) : Over(Collect(top), Collect(bottom));
            yield return unknown is null
                ? (Name(Unused("v")), NotZero(value))
                : (parameter is null ? Name(unknown) : Partial(Name(unknown), Name(parameter)), value);
        }

        string Collect(Polynomial polynomial) => Collected(polynomial, variables);

        string Unused(string letter) => FreshName.From(letter, [.. form.Unknowns, .. form.Parameters]);
    }

    private string Collected(Polynomial polynomial, string[] variables)
    {
        string[] names = Array.ConvertAll(variables, Name), parameters = names[..^1];
        Func<string, int, string> power = Power;
        var text = new StringBuilder();
        foreach (var group in polynomial.TermsIn(variables).GroupBy(term => term.Exponents[^1]).OrderByDescending(group => group.Key))
        {
            Term[] terms = [.. group];
            ExponentComparer.Sort(terms);
            bool inBrackets = terms.Length > 1 && group.Key > 0;
            int sign = inBrackets ? terms[0].Coefficient.Sign : 1;
            if (inBrackets)
            {
                TermPrinter.AppendSign(text, sign, text.Length == 0);
                text.Append('(');
            }

            for (int i = 0; i < terms.Length; i++)
            {
                TermPrinter.AppendSign(text, sign * terms[i].Coefficient.Sign, text.Length == 0 || (inBrackets && i == 0));
                TermPrinter.AppendProduct(text, terms[i], inBrackets ? parameters : names, Times, power);
            }

            if (inBrackets)
                text.Append(')').Append(Times).Append(group.Key == 1 ? names[^1] : Power(names[^1], group.Key));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }
}
