using System.Text;
using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Model;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Compiling;

/// <summary>Calls the parser and the planner, and turns whatever they throw into problems.</summary>
internal static class FamilyCompiler
{
    public const string Consequence = "The solver works, but plans at run time, which is slower.";

    private const string PlanningFailed = "Planning failed.";

    /// <summary>Whether a problem comes from an unexpected exception, and so says nothing lasting about the family.</summary>
    public static bool IsFault(Problem problem) =>
        problem.Id == ErrorIds.GeneratorFault || problem.Message.StartsWith(PlanningFailed, StringComparison.Ordinal);

    public static CompiledFamily Compile(Family family, CancellationToken cancellation)
    {
        var compiled = new CompiledFamily(family);
        try
        {
            SystemDefinition system = SystemParser.Parse(family.Text, cancellation);
            TermOrder? order = TermOrder.Parse(system.Signature.ExpandOrder(family.Order), system.Unknowns);
            if (system.Characteristic == 0)
            {
                CompiledFamily planned = Plan(compiled with { System = system }, order, cancellation);
                return ClosedFormCompiler.Add(system.HasObjective ? OptimumCompiler.Add(planned, cancellation) : planned, cancellation);
            }

            string message = $"A solver needs characteristic 0, and this system has {system.Characteristic}. Write 0 on its second line.";
            return compiled with { Problems = [new(ErrorIds.NotOverTheRationals, message)] };
        }
        catch (RootsmithException error)
        {
            string? argument = error.Id == ErrorIds.InvalidOrder ? "Order" : null;
            IEnumerable<RootsmithException> all = error is InvalidInputException invalid ? invalid.Errors : new[] { error };
            return compiled with { Problems = [.. all.Select(each => new Problem(each.Id, each.Reason, argument, each.Span))] };
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return compiled with { Problems = [new(ErrorIds.GeneratorFault, $"Please report this failure: {fault.Message}")] };
        }
    }

    private static CompiledFamily Plan(CompiledFamily compiled, TermOrder? order, CancellationToken cancellation)
    {
        long limit = compiled.Family.WorkLimit;
        ulong textDigest = SolvingPlan.DigestOfText(Encoding.UTF8.GetBytes(compiled.Family.Text));
        try
        {
            var total = new WorkMeter(new WorkContext(cancellation));
            var planning = total.Within(
                limit, meter => Planner.ForSolving(new Ideal(compiled.System!), order, PlanningEffort.Build, meter));
            return planning is null
                ? Unplanned($"Planning takes more than {limit} steps. {Consequence} "
                    + $"Raise the MSBuild property {BuildSettings.WorkLimitProperty}, or try another Order.")
                : DoubleCompiler.Add(total, compiled with
                {
                    Planning = planning with { Plan = planning.Plan with { TextDigest = textDigest } },
                    Problems = Degeneracy(compiled.System!, planning.Plan.Dimension),
                });
        }
        catch (LimitExceededException error)
        {
            return Unplanned($"Planning passes a limit ({error.Id}). {error.Reason} "
                + "Each call plans for its own values, and may pass the limit too.");
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return Unplanned($"{PlanningFailed} {Consequence} Please report this: {fault.Message}");
        }

        CompiledFamily Unplanned(string message) => compiled with { Problems = [new(ErrorIds.PlansAtRunTime, message)] };
    }

    private static Problem[] Degeneracy(SystemDefinition system, int dimension)
    {
        string subject = system.Parameters.Length == 0 ? "The system" : "For almost all values of the parameters, the system";
        string repair = system.Parameters.Length == 0 ? "" : ", or make a parameter that depends on the others an unknown";
        string equations = dimension == 1 ? "an equation" : $"{dimension} equations";
        return dimension switch
        {
            0 => [],
            > 0 when system.HasObjective => [],
            < 0 =>
            [
                new(ErrorIds.GenericallyEmpty, $"{subject} has no solutions, even complex ones. "
                    + $"Remove an equation that contradicts the rest{repair}."),
            ],
            _ =>
            [
                new(ErrorIds.GenericallyInfinite, $"{subject} has infinitely many solutions (dimension {dimension}), which cannot be "
                    + $"listed. Add {equations}, make unknowns into parameters, or remove a degenerate case with '!='. "
                    + "GetIsolated, on a result, lists the isolated solutions beside them."),
            ],
        };
    }
}
