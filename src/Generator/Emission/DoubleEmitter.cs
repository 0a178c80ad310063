using System.Globalization;
using Rootsmith.Language;
using Rootsmith.Model;

namespace Rootsmith.Emission;

/// <summary>Writes the members that solve on doubles.</summary>
internal sealed class DoubleEmitter(CodeWriter code, Solver solver, MemberNames names, DoubleNames doubles)
{
    private const string Outcome = $"{Types.Library}.RealOutcome", Stage = $"{Types.Library}.RealStage";
    private const string Rows = "global::System.ReadOnlySpan<double> values, global::System.Span<double> coordinates";

    private const string Promise = "the real solutions that Solve lists, with each coordinate rounded to the nearest double";

    // The equality of a record is one expression over all its fields, and the compiler refuses very long ones.
    private const int MaxRecordFields = 200;

    public static void Write(CodeWriter code, Solver solver, MemberNames names) =>
        new DoubleEmitter(code, solver, names, new DoubleNames(solver.Target, names)).Write();

    private void Write()
    {
        string most = solver.Compiled.MaxSolutions.ToString(CultureInfo.InvariantCulture);
        code.Summary($"The points that a buffer for {doubles.Solve} needs room for.");
        code.MarkGenerated();
        code.Line($"public const int {doubles.MaxSolutions} = {most};");

        string generated = $"{names.Plan}.Solver", points = $"global::System.Span<{doubles.Point}> {doubles.Points}";
        string entries = string.Join(", ", names.Arguments.SelectMany(argument => argument.Values()));
        string values = entries.Length == 0 ? "default" : $"stackalloc double[] {{ {entries} }}";

        code.Summary($"Finds {Promise}. It computes in floating point, and proves the result.");
        WriteNamed($"{doubles.Point}[] {doubles.Solve}", [], []);
        code.Indented($"{generated}.SolveReal<{doubles.Point}>({values}, {most});");

        code.Summary($"Writes {Promise}, and returns their number. As a rule it allocates nothing.");
        string buffer = $"/// <param name=\"{doubles.Points}\">Room for <see cref=\"{doubles.MaxSolutions}\"/> points.</param>";
        WriteNamed($"int {doubles.Solve}", [buffer], [points]);
        code.Indented($"{generated}.SolveReal<{doubles.Point}>({values}, {doubles.Points});");

        code.Summary($"As {doubles.Solve}, but it returns a status where that throws, and tells which stage answered.");
        WriteNamed($"{Outcome} {doubles.TrySolve}", [buffer, .. Remarks(doubles.Slowest, doubles.Cancellation)],
            [points, .. Limits(doubles.Slowest, doubles.Cancellation)]);
        code.Indented($"{generated}.TrySolveReal<{doubles.Point}>({values}, {doubles.Points}, {doubles.Slowest}, {doubles.Cancellation});");

        WriteInherited("SolveReal");
        code.Line($"public static int {doubles.Solve}({Rows}) =>");
        code.Indented($"{generated}.System.SolveReal(values, coordinates);");

        WriteInherited("TrySolveReal");
        code.List($"public static {Outcome} {doubles.TrySolve}(", [Rows, .. Limits("slowest", "cancellationToken")], ",", ") =>");
        code.Indented($"{generated}.System.TrySolveReal(values, coordinates, slowest, cancellationToken);");

        WriteInherited("SolveRealMany");
        string[] batch = [Rows, "global::System.Span<int> counts", $"{Types.Library}.SolveOptions options = default"];
        code.List($"public static int {doubles.SolveMany}(", batch, ",", ") =>");
        code.Indented($"{generated}.System.SolveRealMany(values, coordinates, counts, options);");
        WritePoint();
    }

    private static string[] Limits(string slowest, string cancellation) =>
        [$"{Stage} {slowest} = {Stage}.Exact", $"global::System.Threading.CancellationToken {cancellation} = default"];

    private static string[] Remarks(string slowest, string cancellation) =>
    [
        $"/// <param name=\"{slowest}\">The last stage that may run. A control loop passes Retry.</param>",
        $"/// <param name=\"{cancellation}\">Ends the slow stages, and the preparation in the first call.</param>",
    ];

    private void WriteInherited(string method)
    {
        code.Gap();
        code.Line($"/// <inheritdoc cref=\"{Types.Library}.PolynomialSystem.{method}\"/>");
        code.MarkGenerated();
    }

    private void WriteNamed(string head, string[] remarks, string[] further)
    {
        MethodEmitter.DescribeArguments(code, names);
        Array.ForEach(remarks, code.Line);
        code.MarkGenerated();
        var arguments =
            names.Arguments.Select(argument => $"{argument.Type("double", "double")} {Identifiers.Escape(argument.Identifier)}");
        code.List($"public static {head}(", [.. arguments, .. further], ",", ") =>");
    }

    private void WritePoint()
    {
        DeclaredUnknown[] declared = solver.System.Signature.Declared;
        string[] properties = Array.ConvertAll(doubles.Unknowns, Identifiers.Escape);
        string[] meanings = Array.ConvertAll(declared, unknown =>
            unknown.IsAngle ? $"The angle {CodeWriter.Code(unknown.Name)}, in radians." : $"The value of {CodeWriter.Code(unknown.Name)}.");
        bool isRecord = declared.Length <= MaxRecordFields;

        code.Summary("One real solution in doubles.");
        for (int i = 0; isRecord && i < declared.Length; i++)
            code.Line($"/// <param name=\"{doubles.Unknowns[i]}\">{meanings[i]}</param>");
        code.MarkGenerated();
        if (isRecord)
            code.List($"public readonly record struct {doubles.Point}(", Array.ConvertAll(properties, name => $"double {name}"), ",", ")");
        else
            code.Line($"public readonly struct {doubles.Point}");

        code.Open();
        for (int i = 0; !isRecord && i < declared.Length; i++)
        {
            code.Summary(meanings[i]);
            code.Line($"public double {properties[i]} {{ get; init; }}");
        }

        for (int i = 0; i < doubles.Matrices.Length; i++)
        {
            var (type, summary, value) =
                SolutionEmitter.Matrix(names.Matrices[i].Shape, "double", properties.Skip(names.Matrices[i].First));
            code.Summary(summary);
            code.Line($"public {type} {Identifiers.Escape(doubles.Matrices[i])} => {value};");
        }

        code.Close();
    }
}
