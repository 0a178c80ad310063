using Rootsmith.Model;

namespace Rootsmith.Emission;

/// <summary>Lays out the generated file.</summary>
internal static class SolverEmitter
{
    public static string Emit(Solver solver)
    {
        var (code, names, target) = (new CodeWriter(), new MemberNames(solver), solver.Target);
        HeaderEmitter.Write(code, solver.Compiled);
        code.Line("#nullable enable");
        if (target.HasBase)
            code.Line("#pragma warning disable CS0108, CS0114 // The solver's members hide inherited ones of the same name.");
        if (target.Namespace is { } space)
        {
            code.Gap();
            code.Line($"namespace {space};");
        }

        code.Gap();
        foreach (string header in target.Headers)
        {
            code.Line(header);
            code.Open();
        }

        MethodEmitter.Write(code, solver, names);
        DoubleEmitter.Write(code, solver, names);
        ClosedFormEmitter.WriteProperty(code, solver, names);
        SolutionEmitter.Write(code, solver, names);
        PlanEmitter.Write(code, solver, names);

        foreach (string _ in target.Headers)
            code.Close();
        return code.ToString();
    }
}
