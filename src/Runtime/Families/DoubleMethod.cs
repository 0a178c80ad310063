using Rootsmith.Doubles;
using Rootsmith.Plans;

namespace Rootsmith.Families;

/// <summary>A plan for floating point in the form that the kernels run, with the parts of it that the build wrote as C#.</summary>
internal sealed record DoubleMethod(DoublePlan Plan, EquationCode Equations, EliminationCode[] Eliminations)
{
    public DoubleMethod(DoublePlan plan, CompiledEquations? equations = null, CompiledElimination? elimination = null)
        : this(
            plan,
            new EquationCode(plan.Equations, equations),
            [.. plan.Eliminations.Select((tables, i) => new EliminationCode(tables, i == 0 ? elimination : null))])
    {
    }

    /// <summary>Where paths start. Without it they start from xᵈ = 1, if that does not take too many.</summary>
    public SolvedMember? Start { get; init; }

    private EquationCode? Spare { get; } = Plan.Spare is null ? null : new(Plan.Spare);

    public bool CanStartFromPowers => SolutionFinder.CanStartFromPowers(Plan.Equations, Plan.Count);

    public SolutionFinder CreateFinder() => new(Equations, Eliminations, Plan.Count, Spare);
}
