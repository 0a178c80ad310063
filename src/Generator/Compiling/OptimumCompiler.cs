using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Language;
using Rootsmith.Model;
using Rootsmith.Planning;

namespace Rootsmith.Compiling;

/// <summary>Plans the critical systems of a family with an objective. They share one work limit.</summary>
internal static class OptimumCompiler
{
    // Each system adds some kilobytes of source, whatever its steps. This serves a box in five unknowns, which has 243 faces.
    private const int MaxPlanned = 500;

    public static CompiledFamily Add(CompiledFamily compiled, CancellationToken cancellation)
    {
        bool lacksFaces = false;
        FaceSystems faces = FaceSystems.Of(compiled.System!, (condition, system, _) =>
        {
            lacksFaces |= condition.Coefficients.Any(coefficient => coefficient.Variables.Any(system.Unknowns.Contains));
            return [];
        }, cancellation);
        CriticalPart[] parts = [.. faces.Systems.Select(system => new CriticalPart(system))];
        string? doubt = faces.Doubt, obstacle = null;
        var total = new WorkMeter(new WorkContext(cancellation));

        // The smallest faces come last, and are planned first, so that one hard system does not cost the others their plans.
        for (int i = parts.Length - 1; compiled.Planning is not null && i >= Math.Max(parts.Length - MaxPlanned, 0); i--)
        {
            SystemDefinition system = parts[i].System;
            long before = total.Steps, left = compiled.Family.WorkLimit - before;
            if (total.Attempt(left, meter => Planner.ForSolving(new Ideal(system), null, PlanningEffort.Build, meter)) is not { } planning)
                continue;

            // With a doubt, every call is exact.
            var (doubles, reason) = doubt is null ? DoubleCompiler.Learn(system, planning, total.Steps - before, total) : default;
            parts[i] = new(system, planning.Plan with { TextDigest = FaceSystems.DigestOf(system) }, doubles);
            obstacle ??= reason;
        }

        compiled = compiled with { Parts = parts, LacksParts = lacksFaces };
        if (lacksFaces)
        {
            compiled = compiled.With(new(ErrorIds.PlansAtRunTime, "The border of a condition over a range is found at run time. "
                + $"{FamilyCompiler.Consequence} Size a buffer by PolynomialSystem.MaxSolutions, as the constant is a guess."));
        }
        else if (compiled.Planning is not null && parts.Count(part => part.Plan is null) is > 0 and var unplanned)
        {
            compiled = compiled.With(new(ErrorIds.PlansAtRunTime, $"{unplanned} of the {parts.Length} critical systems are not planned, "
                + $"as a build stops at {MaxPlanned} systems or {compiled.Family.WorkLimit} steps. {FamilyCompiler.Consequence} "
                + $"Leave out bounds that are far from the answer, or raise the MSBuild property {BuildSettings.WorkLimitProperty}."));
        }

        return doubt is not null
            ? compiled.With(new(ErrorIds.MayNotBeAttained,
                $"The optimum is not seen to be attained, so SolveReal is right, but as slow as Solve: {doubt}."))
            : obstacle is null ? compiled : compiled.With(DoubleCompiler.OnlyExact("one system of critical or singular points", obstacle));
    }
}
