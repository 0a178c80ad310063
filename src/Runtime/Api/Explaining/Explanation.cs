using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith;

/// <summary>How a system is solved, and what kind of answer it has. For a family, this holds for almost all values.</summary>
public sealed class Explanation
{
    internal Explanation(SystemDefinition system, PlanningResult planning)
    {
        var (plan, choice) = planning;
        Dimension = plan.Dimension;
        Count = Dimension > 0 ? null : plan.Count / plan.Conjugates;
        CountWithMultiplicity = Dimension > 0 ? null : plan.CountWithMultiplicity / plan.Conjugates;
        Order = Print(choice.Order);
        Candidates = [.. choice.Candidates.Select(candidate => new CandidateOrder(candidate.Name, Print(candidate.Order), candidate.Cost))];
        PlanProducts = plan.Program.Cost;
        PlanBytes = PlanFormat.Write(plan).Length;

        string Print(TermOrder order) => order.Restrict(system.Unknowns.Length).ToString(system.Unknowns);
    }

    /// <inheritdoc cref="SolveResult.Kind"/>
    public SolutionKind Kind => SolveResult.KindOf(Dimension);

    /// <inheritdoc cref="SolveResult.Dimension"/>
    public int Dimension { get; }

    /// <summary>The number of distinct complex solutions, or null when there are infinitely many.</summary>
    public int? Count { get; }

    /// <summary>The number of complex solutions with multiplicity, or null when there are infinitely many.</summary>
    public int? CountWithMultiplicity { get; }

    /// <summary>The chosen term order, as <see cref="PolynomialSystem.WithOrder"/> takes it.</summary>
    public string Order { get; }

    /// <summary>The orders that were weighed.</summary>
    public IReadOnlyList<CandidateOrder> Candidates { get; }

    /// <summary>Roughly the modular products that the plan takes for each prime.</summary>
    public long PlanProducts { get; }

    /// <summary>The size of the plan's tables.</summary>
    public long PlanBytes { get; }

    /// <summary>The faces that an optimum is sought on; null without an objective. The members above are of the equations alone.</summary>
    public int? Faces { get; internal init; }

    /// <summary>The systems of the critical and singular points on the faces, whose solutions are the candidates for the optimum.</summary>
    public IReadOnlyList<Explanation> CriticalSystems { get; internal init; } = [];

    /// <summary>Why the optimum is not seen to be attained, and what would help. Null if it is, or without an objective.</summary>
    public string? AttainmentDoubt { get; internal init; }
}
