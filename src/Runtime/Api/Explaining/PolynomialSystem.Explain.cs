using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;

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
        var ideal = new Ideal(Definition, options.CancellationToken);
        return new(Definition, Planner.ForSolving(ideal, order, PlanningEffort.Build, new WorkMeter(options.Work)));
    }
}
