using System.Text.Json;
using Rootsmith.Cli.Shell;
using Formula = (string? Unknown, string? Parameter, Rootsmith.PolynomialQuotient Value);

namespace Rootsmith.Cli.Commands;

internal sealed class ClosedFormCommand() : Command(
    "closed-form",
    "Solve a family with its parameters left as symbols",
    In, Option.Set, Shape, Validity, Derivative, Prove, Format, MaxTerms, Option.Order, Option.Unknowns, Option.Threads, Option.Json)
{
    private static readonly Option In = new("--in", "NAME", "The unknown in which to express the others");
    private static readonly Option Shape = new("--shape", null, "Also give each unknown as a polynomial in that one");
    private static readonly Option Validity = new("--validity", null, "Also give a polynomial off whose zeros the formulas hold");
    private static readonly Option Derivative = new("--derivative", "NAME", "Also give the derivatives by this parameter", Repeats: true);
    private static readonly Option Prove = new("--prove", null, "Prove by exact substitution that each root gives a solution");
    private static readonly Option Format = new(
        "--format", "FORMAT", "text (the default), latex or csharp", Choices: ["text", "latex", "csharp"]);
    private static readonly Option MaxTerms = new(
        "--max-terms", "N", $"Refuse a larger result (default {new ClosedFormOptions().MaxTerms})");

    public override Printout Run(Invocation invocation)
    {
        Arguments arguments = invocation.Arguments;
        string format = CheckFormat(arguments);
        var options = new ClosedFormOptions
        {
            Threads = invocation.Options.Threads,
            Progress = invocation.Options.Progress,
            MaxTerms = arguments.Number(MaxTerms, int.MaxValue) ?? new ClosedFormOptions().MaxTerms,
        };
        Dictionary<string, Rational> values = invocation.ReadValues();
        PolynomialSystem family = invocation.WithOrder(invocation.ReadFamily());
        family = values.Count == 0 ? family : family.Substitute(values);
        string variable = arguments.Text(In) ?? (family is { Unknowns: [var only], Angles: [] } ? only : throw ToolErrors.Usage(
            $"'{Name}' needs the unknown in which to express the others, as in {In.Name} {Example(family)}."));
        if (arguments.All(Derivative).Except(family.Parameters).FirstOrDefault() is { } stray)
            throw ToolErrors.Usage($"{Derivative.Name} takes a parameter that has no value, and '{stray}' is not one.");

        ClosedForm form = family.ClosedForm(variable, options);
        form = arguments.Has(Prove) ? form.Prove(options) : form;
        Formula[] further = [.. Further(form, arguments, options)];
        return invocation.WantsJson ? Json.Streamed(json => WriteJson(json, form, further)) : format switch
        {
            "latex" => Printout.Written(writer => form.WriteTo(writer, asLatex: true, further)),
            "csharp" => form.ToCSharp() + "\n",
            _ => Printout.Written(writer =>
            {
                writer.Write($"{Heading(form)}\n\n");
                form.WriteTo(writer, asLatex: false, further);
            }),
        };
    }

    private static string Example(PolynomialSystem family) => family.Unknowns switch
    {
        [] => "x",
        [.., var last] => family.Angles.Contains(last) ? $"'cos({last})'" : last,
    };

    private static string CheckFormat(Arguments arguments) => arguments.Text(Format) switch
    {
        null => "text",
        _ when arguments.Has(Option.Json) => throw ToolErrors.Usage($"Give {Format.Name} or {Option.Json.Name}, not both."),
        "csharp" when Array.Find([Shape, Validity, Derivative], arguments.Has) is { } extra =>
            throw ToolErrors.Usage($"{extra.Name} has no C# form. Use it with text, LaTeX or JSON."),
        ("text" or "latex" or "csharp") and var format => format,
        var other => throw ToolErrors.Usage($"{Format.Name} takes text, latex or csharp, not '{other}'."),
    };

    private static IEnumerable<Formula> Further(ClosedForm form, Arguments arguments, ClosedFormOptions options) =>
    [
        .. arguments.Has(Shape)
            ? form.ShapeForm(options)
                .Take(form.Unknowns.Count)
                .Where(pair => pair.Key != form.Variable)
                .Select(pair => new Formula(pair.Key, null, pair.Value))
            : [],
        .. arguments.All(Derivative).Distinct().SelectMany(
            parameter => form.Unknowns.Select(unknown => new Formula(unknown, parameter, form.Derivative(unknown, parameter)))),
        .. arguments.Has(Validity) ? [new Formula(null, null, new(form.ValidityPolynomial(options), 1))] : Array.Empty<Formula>(),
    ];

    private static string Heading(ClosedForm form)
    {
        int degree = form.MinimalPolynomial.Degree(form.Variable);
        string proof = form.Certainty == Certainty.Checked ? "" : " Proved by exact substitution.";
        return $"The first equation has degree {degree} in {form.Variable}, and each of its roots gives one solution.{proof}";
    }

    private static void WriteJson(Utf8JsonWriter json, ClosedForm form, Formula[] further)
    {
        json.WriteStrings("unknowns", form.Unknowns);
        json.WriteStrings("parameters", form.Parameters);
        json.WriteString("variable", form.Variable);
        Write("minimalPolynomial", form.MinimalPolynomial);
        Write("denominator", form.Denominator);
        json.WriteStartObject("numerators");
        foreach (var (name, numerator) in form.Numerators)
            Write(name, numerator);
        json.WriteEndObject();
        json.WriteProved(form.Certainty);

        foreach (var group in further.GroupBy(item => item.Unknown is null ? "validity" : item.Parameter is null ? "shape" : "derivatives"))
        {
            if (group.First() is { Unknown: null, Value: var condition })
                Write(group.Key, condition.Numerator);
            else
                json.WriteObjects(group.Key, group, WriteFormula);
        }

        void WriteFormula(Formula formula)
        {
            json.WriteString("unknown", formula.Unknown);
            if (formula.Parameter is not null)
                json.WriteString("parameter", formula.Parameter);
            Write("numerator", formula.Value.Numerator);
            Write("denominator", formula.Value.Denominator);
        }

        // The writer limits the length of a string that it is given in one piece.
        void Write(string name, Polynomial polynomial)
        {
            const int Piece = 1 << 20;
            string text = polynomial.ToString();
            json.WritePropertyName(name);
            for (int start = 0; start < text.Length; start += Piece)
            {
                json.WriteStringValueSegment(text.AsSpan(start, Math.Min(Piece, text.Length - start)), start + Piece >= text.Length);
                json.Flush();
            }
        }
    }
}
