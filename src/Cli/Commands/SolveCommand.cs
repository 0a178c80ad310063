using System.Text.Json;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Cli.Commands;

internal sealed class SolveCommand() : Command(
    "solve",
    "Count the solutions and list the real ones",
    Option.Set, Digits, Complex, Isolated, Any, Prove, Option.Order, Option.Unknowns, Option.Threads, Option.Json)
{
    // Text shows what a double would. JSON goes well past that, for programs that compare answers.
    private const int TextDigits = 15, JsonDigits = 30;

    // The most that AlgebraicNumber.ToString gives.
    private const int MostDigits = 250_000;

    private static readonly Option Digits = new("--digits", "N", $"Significant digits (default {TextDigits}; {JsonDigits} with --json)");
    private static readonly Option Complex = new("--complex", null, "List the complex solutions too");
    private static readonly Option Isolated = new("--isolated", null, "List the simple isolated solutions, also beside a curve");
    private static readonly Option Any = new("--any", null, "Find one real point, or show that there is none");
    private static readonly Option Prove = new("--prove", null, "Try to prove that each solution is one, and that none is missing");

    public override Printout Run(Invocation invocation)
    {
        Arguments arguments = invocation.Arguments;
        string format = $"G{arguments.Number(Digits, MostDigits) ?? (invocation.WantsJson ? JsonDigits : TextDigits)}";
        SolveOptions options = invocation.Options with { Certainty = arguments.Has(Prove) ? Certainty.Proved : Certainty.Checked };
        PolynomialSystem system = invocation.WithOrder(invocation.ReadInstance());
        SolveResult result = system.Solve(options);
        Listing all = List(result);
        Listing? isolated = arguments.Has(Isolated) ? List(result.GetIsolated(invocation.Options)) : null;
        RealSolution? any = arguments.Has(Any) ? result.FindReal(invocation.Options) : null;
        return invocation.WantsJson ? Json.Object(WriteJson) : Text();

        Listing List(SolveResult some) => new(
            some, system.Angles, arguments.Has(Complex) && some.Kind != SolutionKind.Infinite ? some.GetComplex(options) : null, format);

        void WriteJson(Utf8JsonWriter json)
        {
            bool isListable = result.Kind != SolutionKind.Infinite;
            json.WriteKind(result.Kind, result.Dimension);
            json.WriteStrings("unknowns", result.Unknowns);
            json.WriteNumberOrNull("count", isListable ? result.Count : null);
            json.WriteNumberOrNull("countWithMultiplicity", isListable ? result.CountWithMultiplicity : null);
            all.WriteTo(json);
            if (result.HasUnappliedInequalities)
                json.WriteBoolean("inequalitiesApplied", false);
            if (result.Optimum is { } optimum)
            {
                json.WriteStartObject("optimum");
                json.WriteString("kind", JsonNamingPolicy.CamelCase.ConvertName(optimum.Kind.ToString()));
                json.WriteString("value", optimum.Value?.ToString(format));
                json.WriteBoolean("allPoints", optimum.HasAllPoints);
                json.WriteEndObject();
            }

            if (result.Counterexample is { } counterexample)
                all.WritePoint(json, "counterexample", counterexample);
            if (arguments.Has(Any))
                all.WritePoint(json, "any", any);
            if (isolated is not null)
            {
                json.WriteStartObject("isolated");
                json.WriteNumber("count", isolated.Result.Count);
                isolated.WriteTo(json);
                json.WriteEndObject();
            }

            json.WriteProved(result.Certainty);
        }

        string Text()
        {
            string summary = result.Optimum?.Value is { } value ? result.ToString().Replace($"{value}", all.Describe(value)) : $"{result}";
            string claims = arguments.Has(Prove) ? Claims(result) : "";
            string body = !arguments.Has(Any) ? $"{char.ToUpperInvariant(summary[0])}{summary[1..]}.\n{all}"
                : any is null ? "No real point meets the equations and conditions.\n"
                : $"There is a real point.\n{all.Paragraph("One of them", any)}";
            body += result.Counterexample is { } broken ? all.Paragraph("A condition fails at", broken) : "";
            return body + claims + (isolated is not null ? $"\nIsolated and simple: {isolated.Result}.\n{isolated}" : Advice());
        }

        string Advice() => result switch
        {
            _ when arguments.Has(Any) || result.Optimum is not null => "",
            { Kind: SolutionKind.Infinite } => "This counts complex solutions. --any finds a real one, or shows that there is none, and a "
                + "line 'minimize: ...' finds the best.\nIsolated solutions may lie beside these: --isolated lists the simple ones.\n",
            { Kind: SolutionKind.None } when system.IsOverdetermined => "There are more equations than unknowns, and measured values "
                + "seldom fit them exactly.\nFor least squares, write 'minimize:' and the sum of the squares of their errors instead.\n",
            _ => "",
        };
    }

    private static string Claims(SolveResult result)
    {
        string listed = $"Each solution satisfies the system: {Word(Certainty.SolutionsProved)}.\n";
        return "\n" + result.Kind switch
        {
            SolutionKind.Finite => $"{listed}No solution is missing: {Word(Certainty.CompletenessProved)}.\n",
            SolutionKind.None => $"There is no solution: {Word(Certainty.CompletenessProved)}.\n",
            _ => $"The dimension is {result.Dimension}: {Word(Certainty.Proved)}.\n",
        };

        string Word(Certainty claim) => Verdict.Of(result.Certainty, claim);
    }
}
