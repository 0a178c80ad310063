using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Plans;
using Rootsmith.Solutions;

namespace Rootsmith.Solving;

/// <summary>What one solve found. The typed and the untyped view of a result share it, and with it what is computed on first use.</summary>
internal sealed class Answer
{
    private readonly SolutionSet? _solutions;
    private IReadOnlyList<ComplexSolution>? _complex;

    public Answer(SolvingPlan plan, IntegerRur? rur, SolveRoute route, WorkContext work)
    {
        (Signature, Dimension, Route) = (plan.Signature, plan.Dimension, route);

        // The square roots span a field, so each choice of their signs has equally many solutions.
        Count = plan.Count >> Signature.Radicals.Length;
        CountWithMultiplicity = plan.CountWithMultiplicity >> Signature.Radicals.Length;
        if (rur is null)
            return;

        work.Report("real solutions", 0);
        _solutions = new SolutionSet(rur, Signature);
        Real = Array.AsReadOnly(_solutions.FindReal(work));
        Representation = new RationalUnivariateRepresentation(rur, Signature);
    }

    public Signature Signature { get; }

    public int Dimension { get; }

    public int Count { get; }

    public int CountWithMultiplicity { get; }

    public SolveRoute Route { get; }

    public Certainty Certainty { get; init; }

    public IReadOnlyList<RealSolution> Real { get; } = [];

    public RationalUnivariateRepresentation? Representation { get; }

    public IReadOnlyList<ComplexSolution> Complex(WorkContext work) =>
        _complex ?? LazyInitializer.EnsureInitialized(ref _complex, () => Array.AsReadOnly(_solutions?.FindComplex(work) ?? []));
}
