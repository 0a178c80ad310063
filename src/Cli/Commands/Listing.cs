using System.Text;
using System.Text.Json;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Cli.Commands;

/// <summary>The solutions of one result, as text and as JSON.</summary>
/// <param name="result">Its real solutions are listed, unless it has infinitely many.</param>
/// <param name="angles">The unknowns that are angles.</param>
/// <param name="complex">The complex solutions, if they were asked for.</param>
/// <param name="format">The format of each number.</param>
internal sealed class Listing(SolveResult result, IReadOnlyList<string> angles, IReadOnlyList<ComplexSolution>? complex, string format)
{
    // Ruling out that a number is rational takes longer than solving once there are many solutions.
    private const int MostSolutionsForFractions = 32;

    public SolveResult Result => result;

    /// <summary>Writes the members "real" and, if there is such a list, "complex".</summary>
    public void WriteTo(Utf8JsonWriter json)
    {
        if (result.Kind == SolutionKind.Infinite)
            json.WriteNull("real");
        else
            json.WriteObjects("real", result.Real, solution => Write(Values(solution), solution.Multiplicity));
        if (complex is not null)
            json.WriteObjects("complex", complex, solution => Write(Values(solution), solution.Multiplicity));

        void Write(IEnumerable<(string Name, IFormattable Value)> values, int multiplicity)
        {
            json.WriteStartObject("values");
            foreach (var (name, value) in values)
            {
                if (value is ComplexAlgebraicNumber number)
                {
                    json.WriteStartObject(name);
                    json.WriteString("re", number.Real.ToString(format));
                    json.WriteString("im", number.Imaginary.ToString(format));
                    json.WriteEndObject();
                }
                else
                {
                    json.WriteString(name, value.ToString(format, null));
                }
            }

            json.WriteEndObject();
            json.WriteNumber("multiplicity", multiplicity);
        }
    }

    /// <summary>A paragraph for each solution.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var (index, solution) in (result.Kind == SolutionKind.Finite ? result.Real : []).Index())
            Append($"Real solution {index + 1}", [.. Values(solution)], solution.Multiplicity);
        foreach (var (index, solution) in (complex ?? []).Index())
            Append($"Complex solution {index + 1}", [.. Values(solution)], solution.Multiplicity);
        return text.ToString();

        void Append(string title, (string Name, IFormattable Value)[] values, int multiplicity)
        {
            int width = values.Select(pair => pair.Name.Length).DefaultIfEmpty().Max();
            text.Append('\n').Append(title).Append(multiplicity > 1 ? $", multiplicity {multiplicity}\n" : "\n");
            foreach (var (name, value) in values)
                text.Append("  ").Append(name.PadRight(width)).Append(" = ").Append(Describe(value)).Append('\n');
        }
    }

    private IEnumerable<(string Name, IFormattable Value)> Values(RealSolution solution) =>
        result.Unknowns.Select(name => (name, angles.Contains(name) ? solution.GetAngle(name) : (IFormattable)solution[name]));

    // A complex solution has no angle, only its cosine and sine.
    private IEnumerable<(string Name, IFormattable Value)> Values(ComplexSolution solution) => result.Unknowns
        .SelectMany(name => angles.Contains(name) ? [$"cos({name})", $"sin({name})"] : new[] { name })
        .Select(name => (name, (IFormattable)solution[name]));

    private string Describe(IFormattable value)
    {
        string digits = value.ToString(format, null);
        return value is AlgebraicNumber number && result.Count <= MostSolutionsForFractions && number.TryGetRational(out Rational exact)
            && !(Rational.TryParse(digits, out Rational shown) && shown == exact) ? $"{digits}  (exactly {exact})" : digits;
    }
}
