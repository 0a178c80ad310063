using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Model;
using Rootsmith.Plans;

namespace Rootsmith.Emission;

/// <summary>
/// Writes the private class that holds the plan. Being a class of its own, it is set up on first use, whatever the user's type does.
/// </summary>
internal static class PlanEmitter
{
    // The JIT takes about 0.05 ms for each product in a statement. Past this many, compiling costs more than the faster calls save.
    private const int MaxPrintedProducts = 250;

    private const int TableWidth = 120;

    public static void Write(CodeWriter code, Solver solver, MemberNames names)
    {
        SolvingPlan? plan = solver.Compiled.Planning?.Plan;
        StatementsStep? printed = plan?.Program.Steps is [StatementsStep first, ..]
            && first.Statements.Sum(statement => statement.Products.Length) <= MaxPrintedProducts ? first : null;

        code.Summary("What the build worked out.");
        code.MarkGenerated();
        code.Line($"private static class {names.Plan}");
        code.Open();
        int start = code.Length;
        string type = $"{Types.Services}.GeneratedSystem<{names.Real}, {names.Complex}>";
        CriticalPart[] parts = Array.FindAll(solver.Compiled.Parts ?? [], part => part.Plan is not null);
        code.Line($"public static readonly {type} Solver = {(parts.Length == 0 ? "" : "WithParts(")}new(");
        code.Indented(
            "Text,",
            $"order: {Microsoft.CodeAnalysis.CSharp.SymbolDisplay.FormatLiteral(solver.Compiled.Family.Order, quote: true)},",
            plan is null ? "tables: default," : "Tables,",
            printed is null ? "statements: null," : "Statements,",
            "static real => new(real),",
            "static complex => new(complex))"
                + (parts.Length > 0 ? ");" : solver.Compiled.DoublePlan is null ? ";" : " { RealFormulas = new InDoubles() };"));

        code.Summary("The system, to plan from when values trip a guard or the runtime does not know the tables' format.");
        WriteBytes(code, "Text", Lines(solver.Compiled.Family.Text));
        if (plan is not null)
        {
            code.Summary($"The plan's tables in format {PlanFormat.VersionOf(plan)}, as Base64.");
            WriteBytes(code, "Tables", Base64(PlanFormat.Write(printed is null ? plan : WithoutFirstStep(plan))));
            if (printed is not null)
                StatementEmitter.Write(code, printed.Statements, plan.Program, names.Parameters);
        }

        if (solver.Compiled.DoublePlan is { } doubles)
            FormulaEmitter.Write(code, doubles, solver.System, "InDoubles");
        if (parts.Length > 0)
            WriteParts(code, type, parts);
        ClosedFormEmitter.WriteData(code, solver);
        WriteFingerprint(code, start);
        code.Close();
    }

    private static void WriteParts(CodeWriter code, string type, CriticalPart[] parts)
    {
        code.Summary("Hands over the plans of the critical systems. The optimum is the best of their solutions.");
        code.Line($"private static {type} WithParts({type} solver)");
        code.Open();
        for (int i = 1; i <= parts.Length; i++)
            code.Line($"solver.AddPart(Tables{i}, {(parts[i - 1].DoublePlan is null ? "null" : $"new InDoubles{i}()")});");
        code.Line("return solver;");
        code.Close();
        for (int i = 1; i <= parts.Length; i++)
        {
            var (system, plan, doubles) = parts[i - 1];
            code.Summary($"The tables of critical system {i}. Solutions: {HeaderEmitter.Solutions(plan!)}.");
            WriteBytes(code, $"Tables{i}", Base64(PlanFormat.Write(plan!)));
            if (doubles is not null)
                FormulaEmitter.Write(code, doubles, system, $"InDoubles{i}");
        }
    }

    // Hot reload replaces methods, but keeps the solver that a static field holds, and the layout of structs. New formulas would run with
    // old tables. It cannot change a constant, though, and asks for a restart instead. So a constant holds a hash of the class's code.
    private static void WriteFingerprint(CodeWriter code, int start)
    {
        var digest = new Digest();
        digest.AbsorbBytes(System.Text.Encoding.UTF8.GetBytes(code.ToString().Substring(start)));
        code.Summary("It changes with the system, which makes hot reload restart the program.");
        code.Line($"private const ulong Fingerprint = 0x{digest.Finish():X16};");
    }

    private static SolvingPlan WithoutFirstStep(SolvingPlan plan)
    {
        PlanStep[] steps = plan.Program.Steps;
        return plan with { Program = plan.Program with { Steps = [new CompiledStep((int)steps[0].Cost), .. steps.Skip(1)] } };
    }

    // A UTF-8 literal is one token to the compiler, and is stored outside the 16 MB that all of an assembly's strings share.
    public static void WriteBytes(CodeWriter code, string name, string[] lines, string modifiers = "private static")
    {
        string quotes = new('"', Math.Max(3, 1 + lines.Max(LongestRunOfQuotes)));
        code.Line($"{modifiers} {Types.Bytes} {name} => {quotes}");
        code.Indented([.. lines, $"{quotes}u8;"]);
    }

    private static int LongestRunOfQuotes(string line)
    {
        int run = 0, longest = 0;
        foreach (char character in line)
            longest = Math.Max(longest, run = character == '"' ? run + 1 : 0);
        return longest;
    }

    public static string[] Base64(byte[] bytes)
    {
        // Base64 writes three bytes as four characters.
        const int Row = TableWidth / 4 * 3;
        return [.. Enumerable.Range(0, (bytes.Length + Row - 1) / Row)
            .Select(i => Convert.ToBase64String(bytes, i * Row, Math.Min(Row, bytes.Length - (i * Row))))];
    }

    // One kind of line ending, whatever the checkout has. A lone surrogate, which only a comment can hold, has no UTF-8.
    private static string[] Lines(string text)
    {
        string valid = System.Text.Encoding.UTF8.GetString(System.Text.Encoding.UTF8.GetBytes(text)).Replace("\r\n", "\n");
        return new string([.. valid.Select(character => Characters.IsLineBreak(character) ? '\n' : character)]).TrimEnd('\n').Split('\n');
    }
}
