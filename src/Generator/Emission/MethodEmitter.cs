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

    private void Write()
    {
        code.Summary("The declared system. It solves with the same plan, and gives its solutions by name.");
        code.Line($"public static {Types.Library}.PolynomialSystem {names.System} => {names.Plan}.Solver.System;");

        WriteOverloads(Result, names.Solve, "Finds every solution exactly. It is safe to call from several threads.", null, call => call);

        code.Summary("Solves many members of the family, on as many threads as the options allow. Results keep their order.");
        code.Line($"/// <param name=\"instances\">The values of each member: {InOrder}.</param>");
        WriteSignature($"{Types.List}<{Result}>", names.SolveMany, [$"{Types.Instances} instances"], "options", null);
        code.Indented($"{names.Plan}.Solver.SolveMany(instances, options);");

        if (solver.Spectrum is { } spectrum)
            WriteFactor(spectrum);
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
        code.Summary(summary);
        for (int i = 0; i < names.Parameters.Length; i++)
            code.Line($"/// <param name=\"{names.Parameters[i]}\">The value of {CodeWriter.Code(solver.System.Parameters[i])}.</param>");
        string[] arguments = Array.ConvertAll(names.Parameters, Identifiers.Escape);
        WriteSignature(type, name, arguments.Select(argument => $"{Types.Rational} {argument}"), names.Options, refusal);
        string values = arguments.Length == 0 ? "default" : $"new[] {{ {string.Join(", ", arguments)} }}";
        code.Indented(body($"{names.Plan}.Solver.Solve({values}, {names.Options})") + ";");

        code.Summary(summary);
        code.Line($"/// <param name=\"values\">The values: {InOrder}.</param>");
        WriteSignature(type, name, [$"{Types.Values} values"], "options", refusal);
        code.Indented(body($"{names.Plan}.Solver.Solve(values, options)") + ";");
    }

    private void WriteSignature(string type, string name, IEnumerable<string> parameters, string options, string? refusal)
    {
        code.Line($"/// <param name=\"{options}\">Cancellation, threads, progress and certainty.</param>");
        if (refusal is not null)
            code.Line($"/// <exception cref=\"{Types.Library}.InvalidInputException\">{refusal}</exception>");
        code.List($"public static {type} {name}(", [.. parameters, $"{Types.Options} {options} = default"], ",", ") =>");
    }
}
