using Rootsmith.Language;
using Rootsmith.Model;

namespace Rootsmith.Emission;

/// <summary>Writes the members that users call.</summary>
internal sealed class MethodEmitter(CodeWriter code, Solver solver, MemberNames names)
{
    private string Result => $"{Types.Library}.SolveResult<{names.Real}, {names.Complex}>";

    private string InOrder => solver.System.Parameters.Length == 0
        ? "none, as there are no parameters"
        : $"one for each of {CodeWriter.Code(string.Join(", ", solver.System.Parameters))}, in that order";

    public static void Write(CodeWriter code, Solver solver, MemberNames names) => new MethodEmitter(code, solver, names).Write();

    public static void DescribeArguments(CodeWriter code, MemberNames names)
    {
        foreach (var (declared, identifier, shape) in names.Arguments)
        {
            string size = shape is null ? "" : shape.IsVector ? $", of length {shape.Rows}" : $", {shape.Rows} by {shape.Columns}";
            code.Line($"/// <param name=\"{identifier}\">The value of {CodeWriter.Code(declared)}{size}.</param>");
        }
    }

    private void Write()
    {
        code.Summary("The declared system. It solves with the same plan, and gives its solutions by name.");
        code.MarkGenerated();
        code.Line($"public static {Types.Library}.PolynomialSystem {names.System} => {names.Plan}.Solver.System;");

        string found = solver.System.HasObjective ? "the global optimum" : "every solution";
        WriteOverloads(Result, names.Solve, $"Finds {found} exactly. It is safe to call from several threads.", null, call => call);
        WriteSolveMany();
        if (solver.Spectrum is { } spectrum)
            WriteFactor(spectrum);
    }

    private void WriteSolveMany()
    {
        string instances = $"/// <param name=\"instances\">The values of each member: {InOrder}.</param>";
        code.Summary("Solves many members of the family, on as many threads as the options allow. Results keep their order.");
        code.Line(instances);
        WriteSignature($"{Types.List}<{Result}>", names.SolveMany, [$"{Types.Instances} instances"], "options", null);
        code.Indented($"{names.Plan}.Solver.SolveMany(instances, options);");
        if (!names.HasSelector)
            return;

        // The type parameter must differ from those of the types around the method.
        string kept = "TKept";
        while (solver.Target.Headers.Any(header => header.Contains(kept)))
            kept += "_";
        code.Summary(
            "Solves many members, and keeps only what the selector reads from each result. A long sweep then takes little memory.");
        code.Line(instances);
        code.Line("/// <param name=\"selector\">Runs on the thread that found the result.</param>");
        string[] parameters = [$"{Types.Instances} instances", $"global::System.Func<{Result}, {kept}> selector"];
        WriteSignature($"{Types.List}<{kept}>", $"{names.SolveMany}<{kept}>", parameters, "options", null);
        code.Indented($"{names.Plan}.Solver.SolveMany(instances, selector, options);");
    }

    private void WriteFactor(SpectralFamily spectrum)
    {
        var (summary, selector) = spectrum.IsDiscrete
            ? ("The minimum-phase factor, exactly: g0 > 0, and g0 + g1/z + ... has no zeros outside the unit circle.", "MinimumPhase")
            : ("The stable factor, exactly: the monic g with no zeros right of the imaginary axis.", "Stable");
        WriteOverloads(
            names.Real,
            names.Factor!,
            summary,
            "The spectrum has no such factor.",
            call => $"{Types.Services}.SpectralFactors.{selector}({call})");
    }

    private void WriteOverloads(string type, string name, string summary, string? refusal, Func<string, string> body)
    {
        // An array of doubles does not convert to one of rationals, so matrices need an overload for each.
        bool hasMatrices = Array.Exists(names.Arguments, argument => argument.Shape is not null);
        foreach (string entry in hasMatrices ? [Types.Rational, "double"] : new[] { Types.Rational })
        {
            code.Summary(summary);
            DescribeArguments(code, names);

            // Whole numbers in [1, 2] would otherwise go through doubles, which cannot hold them all.
            var parameters = names.Arguments
                .Select(argument => $"{argument.Type(Types.Rational, entry)} {Identifiers.Escape(argument.Identifier)}");
            WriteSignature(type, name, parameters, names.Options, refusal, isLastResort: entry == "double");
            string entries = string.Join(", ", names.Arguments.SelectMany(argument => argument.Values()));
            string values = entries.Length == 0 ? "default" : $"new{(hasMatrices ? $" {Types.Rational}" : "")}[] {{ {entries} }}";
            code.Indented(body($"{names.Plan}.Solver.Solve({values}, {names.Options})") + ";");
        }

        code.Summary(summary);
        code.Line($"/// <param name=\"values\">The values: {InOrder}.</param>");
        WriteSignature(type, name, [$"{Types.Values} values"], "options", refusal);
        code.Indented(body($"{names.Plan}.Solver.Solve(values, options)") + ";");
    }

    private void WriteSignature(
        string type, string name, IEnumerable<string> parameters, string options, string? refusal, bool isLastResort = false)
    {
        code.Line($"/// <param name=\"{options}\">Cancellation, threads, progress and certainty.</param>");
        if (refusal is not null)
            code.Line($"/// <exception cref=\"{Types.Library}.InvalidInputException\">{refusal}</exception>");
        code.MarkGenerated();
        if (isLastResort && solver.Target.HasOverloadPriorities)
            code.Line("[global::System.Runtime.CompilerServices.OverloadResolutionPriority(-1)]");
        code.List($"public static {type} {name}(", [.. parameters, $"{Types.Options} {options} = default"], ",", ") =>");
    }
}
