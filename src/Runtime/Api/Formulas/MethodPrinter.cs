using System.Text;
using Rootsmith.Language;
using Rootsmith.Polynomials;

namespace Rootsmith.Formulas;

/// <summary>Writes a closed form as a C# method that needs nothing but the language and .NET itself.</summary>
internal sealed class MethodPrinter(ClosedForm form)
{
    private const int LineLength = 100;

    // An integer of up to this many bits rounds to a finite double.
    private const int MaxBits = 1023;

    private const string Keywords =
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum "
        + "event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long "
        + "namespace new null object operator out override params private protected public readonly ref return sbyte sealed short "
        + "sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual "
        + "void volatile while";

    private readonly HashSet<string> _taken = [.. Keywords.Split(' ')];
    private readonly StringBuilder _text = new();

    public string Print(string methodName)
    {
        string[] parameters = [.. form.Parameters.Select(Identifier)], variables = [.. form.Parameters, .. form.Radicals, form.Variable];
        string number = form.Radicals.Contains(Signature.ImaginaryUnit) ? "System.Numerics.Complex" : "double";
        Polynomial[] polynomials = [form.MinimalPolynomial, form.Denominator, .. form.Unknowns.Select(name => form.Numerators[name])];
        string[] arrays = [Identifier("minimal"), Identifier("denominator"), .. form.Unknowns.Select(Identifier)];
        Line($"// Ascending coefficients in {form.Variable}. At each root of MinimalPolynomial, the numerators over Denominator are");
        Line($"// {string.Join(", ", form.Unknowns)}.");
        Line($"public static ({number}[] MinimalPolynomial, {number}[] Denominator, {number}[][] Numerators) {methodName}(");
        Line($"    {string.Join(", ", parameters.Select(name => $"double {name}"))})");
        Line("{");
        Dictionary<string, string[]> powers = parameters
            .Select((name, i) => Powers(name, polynomials.Max(polynomial => polynomial.Degree(variables[i]))))
            .ToDictionary(names => names[0]);
        string[] factors = [.. parameters, .. Roots()];
        int degree = form.MinimalPolynomial.Degree(form.Variable);
        for (int i = 0; i < polynomials.Length; i++)
        {
            Line($"    {number}[] {arrays[i]} = new {number}[{(i == 0 ? degree + 1 : degree)}];");
            foreach (var group in polynomials[i].TermsIn(variables).GroupBy(term => term.Exponents[^1]).OrderBy(group => group.Key))
                Sum($"    {arrays[i]}[{group.Key}]", group, factors, powers);
        }

        Line($"    return ({arrays[0]}, {arrays[1]}, new[] {{ {string.Join(", ", arrays.Skip(2))} }});");
        return _text.Append('}').ToString();
    }

    private static string Literal(Rational integer) => integer.BitLength <= MaxBits
        ? integer.ToString() + (integer > int.MaxValue ? ".0" : "")
        : throw new LimitExceededException(
            ErrorIds.ClosedFormTooLarge, "A coefficient is past the range of doubles. Use the exact polynomials.");

    private string Identifier(string name)
    {
        string result = string.Concat(name.TrimEnd(']', ')').Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));
        while (!_taken.Add(result))
            result += "_";
        return result;
    }

    private string[] Powers(string name, int degree)
    {
        string[] powers = [name, .. Enumerable.Range(2, Math.Max(degree - 1, 0)).Select(k => Identifier($"{name}_{k}"))];
        for (int k = 1; k < powers.Length; k++)
            Line($"    double {powers[k]} = {powers[k - 1]} * {name};");
        return powers;
    }

    /// <summary>Declares the roots of constants, and returns their names. No root has a power in the formulas.</summary>
    private List<string> Roots()
    {
        List<string> names = [];
        foreach (var (root, radicand) in form.Radicals.Zip(form.Constants.Radicands))
        {
            var sum = new StringBuilder();
            foreach (Term term in radicand.TermsIn(form.Radicals))
            {
                TermPrinter.AppendSign(sum, term.Coefficient.Sign, isFirst: sum.Length == 0);
                TermPrinter.AppendProduct(sum, term, names, " * ", number: Quotient);
            }

            bool isUnit = root == Signature.ImaginaryUnit;
            names.Add(Identifier(isUnit ? "i" : $"root{names.Count + 1}"));
            string value = isUnit ? "Numerics.Complex.ImaginaryOne" : $"Math.Sqrt({sum})";
            Line($"    var {names[^1]} = global::System.{value};");
        }

        return names;

        static string Quotient(Rational value) =>
            value.IsInteger ? Literal(value) : $"(double){Literal(value.Numerator)} / {Literal(value.Denominator)}";
    }

    // Many short statements, because a compiler limits the depth of one expression.
    private void Sum(string target, IEnumerable<Term> terms, string[] parameters, Dictionary<string, string[]> powers)
    {
        var line = new StringBuilder();
        string assignment = "=";
        foreach (Term term in terms)
        {
            if (line.Length > LineLength)
            {
                Line($"{target} {assignment} {line};");
                (line, assignment) = (line.Clear(), "+=");
            }

            TermPrinter.AppendSign(line, term.Coefficient.Sign, isFirst: line.Length == 0);
            TermPrinter.AppendProduct(line, term, parameters, " * ", (name, exponent) => powers[name][exponent - 1], Literal);
        }

        Line($"{target} {assignment} {line};");
    }

    private void Line(string line) => _text.Append(line).Append('\n');
}
