using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Interpolation;
using Rootsmith.Model;
using Rootsmith.Modular;

namespace Rootsmith.Compiling;

/// <summary>Computes the closed form that a declaration asks for, and turns whatever that throws into a problem.</summary>
internal static class ClosedFormCompiler
{
    // Some megabytes of source, which is as much as an editor should be made to hold.
    private const int MaxTerms = 300_000;

    // Threads make up for the vector instructions that the generator lacks. The result does not depend on their number.
    private const int Threads = 4;

    private const string Argument = "ClosedForm";

    public static CompiledFamily Add(CompiledFamily compiled, CancellationToken cancellation)
    {
        if (compiled is not { Family.ClosedForm: { } variable, System: { } system })
            return compiled;
        try
        {
            // A family that is too hard to plan in a build has had its warning, and leaves the closed form to run time too.
            ClosedFormPlanner.Check(system, variable);
            if (compiled.Planning is null)
                return compiled;

            var work = new WorkContext(cancellation, Threads);
            var solver = new ClosedFormSolver(system, variable, compiled.Family.Order, work);
            var limit = new SizeLimit(MaxTerms, (double)compiled.Family.WorkLimit / Lanes.Count);
            return compiled with { ClosedForm = solver.Representation(limit, work).Write(solver.Variables) };
        }
        catch (LimitExceededException error)
        {
            return Refuse(error.Id, $"{error.Reason} A build allows {MaxTerms} terms and the steps of {BuildSettings.WorkLimitProperty}; "
                + $"for more, remove {Argument} here and call PolynomialSystem.ClosedForm at run time.");
        }
        catch (RootsmithException error)
        {
            return Refuse(error.Id, error.Reason);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return Refuse(ErrorIds.GeneratorFault, $"Computing the closed form failed. Please report this: {fault.Message}");
        }

        CompiledFamily Refuse(string id, string message) => compiled.With(new Problem(id, message, Argument));
    }
}
