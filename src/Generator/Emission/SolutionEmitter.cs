using Microsoft.CodeAnalysis.CSharp;
using Rootsmith.Language;
using Rootsmith.Model;

namespace Rootsmith.Emission;

/// <summary>Writes the two types of solution, with a property for each unknown and for each matrix of unknowns.</summary>
internal sealed class SolutionEmitter(CodeWriter code, Solver solver, MemberNames names, bool isReal)
{
    private const string Angle = $"{Types.Library}.ExactAngle";

    private readonly DeclaredUnknown[] _declared = solver.System.Signature.Declared;
    private readonly string _number = $"{Types.Library}.{(isReal ? "" : "Complex")}AlgebraicNumber";

    public static void Write(CodeWriter code, Solver solver, MemberNames names)
    {
        new SolutionEmitter(code, solver, names, isReal: true).Write(names.Real, "RealSolution", "One real solution.");
        new SolutionEmitter(code, solver, names, isReal: false)
            .Write(names.Complex, "ComplexSolution", "One solution over the complex numbers.");
    }

    /// <summary>A property that gathers a matrix from the properties of its entries, which come first in the list, row by row.</summary>
    public static (string Type, string Summary, string Value) Matrix(MatrixShape shape, string entryType, IEnumerable<string> entries)
    {
        var rows = Enumerable.Range(0, shape.Rows)
            .Select(i => string.Join(", ", entries.Skip(i * shape.Columns).Take(shape.Columns).Select(entry => $"this.{entry}")))
            .Select(row => shape.IsVector ? row : $"{{ {row} }}");
        string brackets = shape.IsVector ? "[]" : "[,]";
        string summary = $"The entries of {CodeWriter.Code(shape.Name)}, in a new array that counts from 0.";
        return (entryType + brackets, summary, $"new{brackets} {{ {string.Join(", ", rows)} }}");
    }

    private static string Literal(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    private void Write(string name, string parent, string summary)
    {
        code.Summary(summary);
        code.MarkGenerated();
        code.Line($"[global::System.Text.Json.Serialization.JsonConverter(typeof({Types.Library}.Serialization.SolverJsonConverter))]");
        code.Line($"public sealed class {name} : {Types.Library}.{parent}");
        code.Open();
        code.Line($"internal {name}({Types.Library}.{parent} solution) : base(solution) {{ }}");

        // The parts into which a solution deconstructs. A matrix takes the place of its entries.
        Property[][] parts = [.. Enumerable.Range(0, _declared.Length).Select(WriteUnknown)];
        foreach (MatrixProperty matrix in names.Matrices)
            WriteMatrix(matrix, parts);
        WriteDeconstruct([.. parts.SelectMany(part => part)]);
        if (isReal && solver.Spectrum is { } spectrum)
        {
            code.Summary($"The coefficients of this factor, ascending{(spectrum.IsDiscrete ? "" : ", with its leading 1")}.");
            code.Line($"public {Types.List}<{_number}> Coefficients =>");
            code.Indented($"{Types.Services}.SpectralFactors.Coefficients(this, isMonic: {(spectrum.IsDiscrete ? "false" : "true")});");
        }

        code.Close();
    }

    private Property[] WriteUnknown(int index)
    {
        var (name, _, isAngle) = _declared[index];
        string shown = CodeWriter.Code(name);
        if (!isAngle)
            return [WriteProperty($"The value of {shown}.", _number, names.Unknowns[index], $"this[{index}]")];
        if (isReal)
            return [WriteProperty($"The angle {shown}.", Angle, names.Unknowns[index], $"base.GetAngle({Literal(name)})")];
        var (cos, sin) = names.Angles[name];
        return
        [
            WriteProperty($"The cosine of {shown}.", _number, cos, $"this[{Literal(DeclaredUnknown.Cosine(name))}]"),
            WriteProperty($"The sine of {shown}.", _number, sin, $"this[{Literal(DeclaredUnknown.Sine(name))}]"),
        ];
    }

    /// <summary>An array holds one type, so a matrix has no property where only some entries are angles, or complex angles.</summary>
    private void WriteMatrix(MatrixProperty matrix, Property[][] parts)
    {
        var (identifier, shape, first) = matrix;
        Property[] entries = [.. parts.Skip(first).Take(shape.Size).SelectMany(part => part)];
        if (entries.Length != shape.Size || Array.Exists(entries, entry => entry.Type != entries[0].Type))
            return;
        var (type, summary, value) = Matrix(shape, entries[0].Type, entries.Select(entry => entry.Name));
        for (int i = first; i < first + shape.Size; i++)
            parts[i] = [];
        parts[first] = [WriteProperty(summary, type, identifier, value)];
    }

    private Property WriteProperty(string summary, string type, string identifier, string value)
    {
        // An unknown may be named GetAngle, like a method of the base class. Without 'new' the compiler would warn.
        string hides = isReal && identifier == "GetAngle" ? "new " : "";
        code.Summary(summary);
        code.Line($"public {hides}{type} {Identifiers.Escape(identifier)} => {value};");
        return new(type, Identifiers.Escape(identifier));
    }

    private void WriteDeconstruct(Property[] parts)
    {
        if (!names.HasDeconstruct || parts.Length < 2)
            return;
        code.Summary("The unknowns, in the declared order.");
        code.List("public void Deconstruct(", Array.ConvertAll(parts, part => $"out {part.Type} {part.Name}"), ",", ")");
        code.Open();
        foreach (var (_, name) in parts)
            code.Line($"{name} = this.{name};");
        code.Close();
    }

    private sealed record Property(string Type, string Name);
}
