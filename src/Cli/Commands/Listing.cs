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

    private bool HasReal => result.Kind != SolutionKind.Infinite || result.Optimum is not null;

    /// <summary>Writes the members "real" and, if there is such a list, "complex".</summary>
    public void WriteTo(Utf8JsonWriter json)
    {
        if (!HasReal)
            json.WriteNull("real");
        else
            json.WriteObjects("real", result.Real, solution => Write(json, Values(solution), solution.Multiplicity));
        if (complex is not null)
            json.WriteObjects("complex", complex, solution => Write(json, Values(solution), solution.Multiplicity));
    }

    public void WritePoint(Utf8JsonWriter json, string name, RealSolution? point)
    {
        if (point is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        Write(json, Values(point), null);
        json.WriteEndObject();
    }

    /// <summary>A paragraph for each solution.</summary>
    public override string ToString()
    {
        string real = result.Optimum is null ? "Real solution" : "Optimal point";
        return string.Concat((HasReal ? result.Real : []).Select((point, i) => Paragraph($"{real} {i + 1}", point)))
            + string.Concat((complex ?? []).Select((point, i) =>
                Paragraph($"Complex solution {i + 1}", [.. Values(point)], point.Multiplicity)));
    }

    public string Paragraph(string title, RealSolution point) => Paragraph(title, [.. Values(point)], point.Multiplicity);

    private string Paragraph(string title, (string Name, IFormattable Value)[] values, int multiplicity)
    {
        int width = values.Select(pair => pair.Name.Length).DefaultIfEmpty().Max();
        return $"\n{title}{(multiplicity > 1 ? $", multiplicity {multiplicity}" : "")}\n"
            + string.Concat(values.Select(pair => $"  {pair.Name.PadRight(width)} = {Describe(pair.Value)}\n"));
    }

    private void Write(Utf8JsonWriter json, IEnumerable<(string Name, IFormattable Value)> values, int? multiplicity)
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
        if (multiplicity is { } count)
            json.WriteNumber("multiplicity", count);
    }

    private IEnumerable<(string Name, IFormattable Value)> Values(RealSolution solution) =>
        solution.Unknowns.Select(name => (name, angles.Contains(name) ? solution.GetAngle(name) : (IFormattable)solution[name]));

    // A complex solution has no angle, only its cosine and sine.
    private IEnumerable<(string Name, IFormattable Value)> Values(ComplexSolution solution) => result.Unknowns
        .SelectMany(name => angles.Contains(name) ? [$"cos({name})", $"sin({name})"] : new[] { name })
        .Select(name => (name, (IFormattable)solution[name]));

    public string Describe(IFormattable value)
    {
        string digits = value.ToString(format, null);
        return value is AlgebraicNumber number && (result.Kind == SolutionKind.Infinite || result.Count <= MostSolutionsForFractions)
            && number.TryGetRational(out Rational exact) && !(Rational.TryParse(digits, out Rational shown) && shown == exact)
                ? $"{digits}  (exactly {exact})"
                : digits;
    }
}
