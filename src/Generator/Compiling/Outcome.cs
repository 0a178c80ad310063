using System.Collections.Immutable;
using Rootsmith.Model;
using Rootsmith.Reading;

namespace Rootsmith.Compiling;

/// <summary>What becomes of a declaration: a solver unless there is an error, and the problems to report.</summary>
internal sealed record Outcome(Request Request, Solver? Solver, EquatableArray<Problem> Problems)
{
    public static Outcome Of(Request request, ImmutableArray<CompiledFamily> families)
    {
        if (families.FirstOrDefault(compiled => compiled.Family == request.Family) is not { } family)
            return new(request, null, request.Problems);
        if (family.System is null)
            return new(request, null, new([.. request.Problems, .. family.Problems]));

        var solver = new Solver(request.Declaration.Target, family, request.Declaration.Spectrum);
        return new(request, solver, new([.. request.Problems, .. family.Problems, .. new MemberNames(solver).Clashes]));
    }
}
