using Rootsmith.Model;

namespace Rootsmith.Emission;

/// <summary>Writes the two types of solution, with a property for each unknown.</summary>
internal static class SolutionEmitter
{
    public static void Write(CodeWriter code, Solver solver, MemberNames names)
    {
        Open(names.Real, "RealSolution", "AlgebraicNumber", "One real solution.");
        if (solver.Spectrum is { } spectrum)
        {
            code.Summary($"The coefficients of this factor, ascending{(spectrum.IsDiscrete ? "" : ", with its leading 1")}.");
            code.Line($"public {Types.List}<{Types.Library}.AlgebraicNumber> Coefficients =>");
            code.Indented($"{Types.Services}.SpectralFactors.Coefficients(this, isMonic: {(spectrum.IsDiscrete ? "false" : "true")});");
        }

        code.Close();
        Open(names.Complex, "ComplexSolution", "ComplexAlgebraicNumber", "One solution over the complex numbers.");
        code.Close();

        void Open(string name, string parent, string number, string summary)
        {
            code.Summary(summary);
            code.Line($"public sealed class {name} : {Types.Library}.{parent}");
            code.Open();
            code.Line($"internal {name}({Types.Library}.{parent} solution) : base(solution) {{ }}");
            for (int i = 0; i < names.Unknowns.Length; i++)
            {
                code.Summary($"The value of {CodeWriter.Code(solver.System.Unknowns[i])}.");
                code.Line($"public {Types.Library}.{number} {Identifiers.Escape(names.Unknowns[i])} => this[{i}];");
            }
        }
    }
}
