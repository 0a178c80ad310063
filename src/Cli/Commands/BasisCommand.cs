using System.Text.Json;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Cli.Commands;

internal sealed class BasisCommand() : Command(
    "basis",
    "Print the reduced Gröbner basis",
    Option.Order, Option.Set, Eliminate, Reduce, Prove, Option.Unknowns, Option.Threads, Option.Json)
{
    private static readonly Option Eliminate = new("--eliminate", "NAMES", "Keep only what is free of these unknowns: x,y", Repeats: true);
    private static readonly Option Reduce = new("--reduce", "POLYNOMIAL", "Print its normal form too", Repeats: true);
    private static readonly Option Prove = new("--prove", null, "Check the basis in exact arithmetic");

    public override Printout Run(Invocation invocation)
    {
        Arguments arguments = invocation.Arguments;
        SolveOptions options = invocation.Options;
        SolveOptions last = options with { Certainty = arguments.Has(Prove) ? Certainty.Proved : Certainty.Checked };
        Polynomial[] dividends = [.. arguments.All(Reduce).Select(Parse)];
        string[] eliminated = [.. arguments.All(Eliminate).SelectMany(names => names.Split(',', StringSplitOptions.TrimEntries))];
        GroebnerBasis basis = invocation.ReadInstance()
            .GroebnerBasis(arguments.Text(Option.Order) ?? "auto", eliminated.Length > 0 ? options : last);
        basis = eliminated.Length > 0 ? basis.Eliminate(eliminated, last) : basis;
        string[] forms = Array.ConvertAll(dividends, dividend => basis.Format(basis.NormalForm(dividend)));
        if (invocation.WantsJson)
            return Json.Object(json => WriteJson(json, basis, forms));

        // All but the elements are comments, so that the text can follow a declaration of the unknowns.
        int count = basis.Polynomials.Count;
        string field = basis.Characteristic == 0 ? "" : $" modulo {basis.Characteristic}";
        return string.Join('\n', [
            $"# {count} polynomial{(count == 1 ? "" : "s")}{field} in the order {basis.Order}; {Solutions(basis.Dimension)}",
            .. basis.Polynomials.Select(basis.Format),
            .. forms.Select((form, i) => $"# The normal form of {basis.Format(dividends[i])} is {form}"),
            .. arguments.Has(Prove) ? Claims(basis.Certainty) : [],
            ""]);
    }

    private static Polynomial Parse(string text)
    {
        try
        {
            return Polynomial.Parse(text);
        }
        catch (InvalidInputException fault)
        {
            throw ToolErrors.Usage($"{Reduce.Name} '{text}': {fault.Reason}");
        }
    }

    private static void WriteJson(Utf8JsonWriter json, GroebnerBasis basis, string[] forms)
    {
        json.WriteStrings("unknowns", basis.Unknowns);
        json.WriteString("order", basis.Order);
        json.WriteNumber("characteristic", basis.Characteristic);
        json.WriteNumber("dimension", basis.Dimension);
        json.WriteStrings("basis", basis.Polynomials.Select(basis.Format));
        if (forms.Length > 0)
            json.WriteStrings("normalForms", forms);
        json.WriteProved(basis.Certainty);
    }

    private static string Solutions(int dimension) =>
        dimension < 0 ? "no solutions" : dimension == 0 ? "finitely many solutions" : $"solutions of dimension {dimension}";

    private static string[] Claims(Certainty certainty) =>
    [
        $"# It is a Gröbner basis, and the equations follow from it: {Verdict.Of(certainty, Certainty.SolutionsProved)}.",
        $"# It follows from the equations: {Verdict.Of(certainty, Certainty.CompletenessProved)}.",
    ];
}
