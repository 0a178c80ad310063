using Microsoft.CodeAnalysis.CSharp;
using Rootsmith.ClosedForms;
using Rootsmith.Model;

namespace Rootsmith.Emission;

/// <summary>Writes the closed form, if one is declared: a property, and the data behind it in the plan's class.</summary>
internal static class ClosedFormEmitter
{
    private const string Type = $"{Types.Library}.ClosedForm";

    public static void WriteProperty(CodeWriter code, Solver solver, MemberNames names)
    {
        if (solver.Compiled.Family.ClosedForm is not { } variable)
            return;
        code.Summary(
            $"The solutions as formulas in the parameters and in a root {CodeWriter.Code(variable.Replace('\n', ' '))} of one polynomial.");
        code.MarkGenerated();
        code.Line($"public static {Type} {names.ClosedForm} => {names.Plan}.ClosedForm.Value;");
    }

    public static void WriteData(CodeWriter code, Solver solver)
    {
        if (solver.Compiled.Family.ClosedForm is not { } variable)
            return;
        byte[]? data = solver.Compiled.ClosedForm;
        string arguments =
            $"Solver.System, {SymbolDisplay.FormatLiteral(variable, quote: true)}, {(data is null ? "data: default" : "Formulas")}";
        code.Summary("Read on first use.");
        code.Line($"public static readonly global::System.Lazy<{Type}> ClosedForm = new(");
        code.Indented($"static () => {Types.Services}.GeneratedClosedForm.Read({arguments}));");
        if (data is null)
            return;
        code.Summary($"The closed form's polynomials in format {ParametricRur.Version}, as Base64.");
        PlanEmitter.WriteBytes(code, "Formulas", PlanEmitter.Base64(data));
    }
}
