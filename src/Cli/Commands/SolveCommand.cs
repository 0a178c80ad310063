using System.Text;
using System.Text.Json;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Cli.Commands;

internal sealed class SolveCommand() : Command(
    "solve",
    "Count the solutions and list the real ones",
    Option.Set, Digits, Complex, Prove, Option.Order, Option.Threads, Option.Json)
{
    // Text shows what a double would. JSON goes well past that, for programs that compare answers.
    private const int TextDigits = 15, JsonDigits = 30;

    // The most that AlgebraicNumber.ToString gives.
    private const int MostDigits = 250_000;

    // Ruling out that a number is rational takes longer than solving once there are many solutions.
    private const int MostSolutionsForFractions = 32;

    private static readonly Option Digits = new("--digits", "N", $"Significant digits (default {TextDigits}; {JsonDigits} with --json)");
    private static readonly Option Complex = new("--complex", null, "List the complex solutions too");
    private static readonly Option Prove = new("--prove", null, "Try to prove that each solution is one, and that none is missing");

    public override Printout Run(Invocation invocation)
    {
        Arguments arguments = invocation.Arguments;
        string format = $"G{arguments.Number(Digits, MostDigits) ?? (invocation.WantsJson ? JsonDigits : TextDigits)}";
        SolveOptions options = invocation.Options with { Certainty = arguments.Has(Prove) ? Certainty.Proved : Certainty.Checked };
        SolveResult result = invocation.WithOrder(invocation.ReadInstance()).Solve(options);
        var complex = arguments.Has(Complex) && result.Kind != SolutionKind.Infinite ? result.GetComplex(options) : null;
        return invocation.WantsJson
            ? Json.Object(json => WriteJson(json, result, complex, format))
            : Text(result, complex, format) + (arguments.Has(Prove) ? Claims(result) : "");
    }

    private static void WriteJson(Utf8JsonWriter json, SolveResult result, IReadOnlyList<ComplexSolution>? complex, string format)
    {
        bool isListable = result.Kind != SolutionKind.Infinite;
        json.WriteKind(result.Kind, result.Dimension);
        json.WriteStrings("unknowns", result.Unknowns);
        json.WriteNumberOrNull("count", isListable ? result.Count : null);
        json.WriteNumberOrNull("countWithMultiplicity", isListable ? result.CountWithMultiplicity : null);
        if (isListable)
            json.WriteObjects("real", result.Real, real => Write(real.Multiplicity, i => json.WriteStringValue(real[i].ToString(format))));
        else
            json.WriteNull("real");
        if (complex is not null)
            json.WriteObjects("complex", complex, solution => Write(solution.Multiplicity, i => WriteComplex(solution[i])));
        json.WriteProved(result.Certainty);

        void Write(int multiplicity, Action<int> writeValue)
        {
            json.WriteStartObject("values");
            for (int i = 0; i < result.Unknowns.Count; i++)
            {
                json.WritePropertyName(result.Unknowns[i]);
                writeValue(i);
            }

            json.WriteEndObject();
            json.WriteNumber("multiplicity", multiplicity);
        }

        void WriteComplex(ComplexAlgebraicNumber value)
        {
            json.WriteStartObject();
            json.WriteString("re", value.Real.ToString(format));
            json.WriteString("im", value.Imaginary.ToString(format));
            json.WriteEndObject();
        }
    }

    private static string Text(SolveResult result, IReadOnlyList<ComplexSolution>? complex, string format)
    {
        string summary = result.ToString();
        var text = new StringBuilder().Append(char.ToUpperInvariant(summary[0])).Append(summary.AsSpan(1)).Append(".\n");
        if (result.Kind != SolutionKind.Finite)
            return text.ToString();

        int number = 0, width = 0;
        foreach (string name in result.Unknowns)
            width = Math.Max(width, name.Length);
        foreach (RealSolution real in result.Real)
            Append($"Real solution {++number}", real.Multiplicity, i => Describe(real[i]));
        number = 0;
        foreach (ComplexSolution solution in complex ?? [])
            Append($"Complex solution {++number}", solution.Multiplicity, i => solution[i].ToString(format));
        return text.ToString();

        void Append(string title, int multiplicity, Func<int, string> value)
        {
            text.Append('\n').Append(title).Append(multiplicity > 1 ? $", multiplicity {multiplicity}\n" : "\n");
            for (int i = 0; i < result.Unknowns.Count; i++)
                text.Append("  ").Append(result.Unknowns[i].PadRight(width)).Append(" = ").Append(value(i)).Append('\n');
        }

        string Describe(AlgebraicNumber value)
        {
            string digits = value.ToString(format);
            return result.Count <= MostSolutionsForFractions && value.TryGetRational(out Rational exact)
                && !(Rational.TryParse(digits, out Rational shown) && shown == exact) ? $"{digits}  (exactly {exact})" : digits;
        }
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
