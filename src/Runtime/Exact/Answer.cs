using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Plans;
using Rootsmith.Solutions;

namespace Rootsmith.Exact;

/// <summary>What one solve found. The typed and the untyped view of a result share it, and with it what is computed on first use.</summary>
/// <param name="plan">Gives the shape of the answer. It is not kept.</param>
/// <param name="solutions">Null unless there are finitely many, and at least one.</param>
/// <param name="real">The real ones that meet the inequalities.</param>
internal sealed class Answer(SolvingPlan plan, SolutionSet? solutions, RealSolution[] real)
{
    private IReadOnlyList<ComplexSolution>? _complex;

    public Signature Signature { get; } = plan.Signature;

    public int Dimension { get; } = plan.Dimension;

    public int Count { get; } = plan.Count / plan.Conjugates;

    public int CountWithMultiplicity { get; } = plan.CountWithMultiplicity / plan.Conjugates;

    public IReadOnlyList<RealSolution> Real { get; private set; } = Array.AsReadOnly(real);

    public RealSolution? Counterexample => solutions?.Counterexample;

    public Optimum? Optimum { get; private set; }

    public required RationalUnivariateRepresentation? Representation { get => field ??= FindRepresentation?.Invoke(); init; }

    /// <summary>Computes <see cref="Representation"/> on first use, if the solutions were found without it.</summary>
    public Func<RationalUnivariateRepresentation>? FindRepresentation { private get; init; }

    public required SolveRoute Route { get; init; }

    public required Certainty Certainty { get; init; }

    /// <summary>What was solved, for further questions. It is null when every solution is known to be simple and isolated.</summary>
    public required (ExactSolver Solver, Rational[] Values)? Origin { get; init; }

    /// <summary>The answer with an objective applied. The complex solutions stay those of the equations.</summary>
    public Answer With(Optimum optimum, RealSolution[] optimal)
    {
        var copy = (Answer)MemberwiseClone();
        (copy.Optimum, copy.Real) = (optimum, Array.AsReadOnly(optimal));
        return copy;
    }

    public IReadOnlyList<ComplexSolution> Complex(WorkContext work)
    {
        var all = _complex ?? LazyInitializer.EnsureInitialized(ref _complex, () => Array.AsReadOnly(solutions?.FindComplex(work) ?? []));
        Invariants.Assert(all.Count == Count && Real.Count <= Count && all.Sum(solution => solution.Multiplicity) == CountWithMultiplicity);
        return all;
    }
}
