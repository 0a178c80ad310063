using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Regions;

namespace Rootsmith;

public sealed partial class PolynomialSystem
{
    /// <summary>Plans as a build does, and describes the outcome. Parameters need no values.</summary>
    /// <exception cref="InvalidInputException">The system is over a prime field.</exception>
    /// <exception cref="LimitExceededException">The computation passes a limit.</exception>
    public Explanation Explain(SolveOptions options = default)
    {
        Family.RequireRationals();
        TermOrder? order = TermOrder.Parse(Definition.Signature.ExpandOrder(Family.Order), Definition.Unknowns);
        FaceSystems? faces = Definition.HasObjective ? FaceSystems.Of(Definition, RangedWalls.Of, options.CancellationToken) : null;
        return new(Definition, Plan(Definition, order))
        {
            Faces = faces?.Faces.Length,
            CriticalSystems = [.. faces?.Systems.Select(system => new Explanation(system, Plan(system, null))) ?? []],
            AttainmentDoubt = faces?.Doubt,
        };

        PlanningResult Plan(SystemDefinition system, TermOrder? given) =>
            Planner.ForSolving(new Ideal(system, options.CancellationToken), given, PlanningEffort.Build, new WorkMeter(options.Work));
    }
}
