using Rootsmith.Exact;

namespace Rootsmith;

/// <summary>All the solutions of one system. It is immutable, and safe to share between threads.</summary>
public partial class SolveResult
{
    private readonly Answer _answer;

    internal SolveResult(Answer answer) => _answer = answer;

    private protected SolveResult(SolveResult original) => _answer = original._answer;

    /// <summary>Whether there are no solutions, finitely many or infinitely many, over the complex numbers.</summary>
    public SolutionKind Kind => KindOf(Dimension);

    /// <summary>The dimension of the complex solutions: -1 for none, 0 for finitely many, 1 for a curve.</summary>
    public int Dimension => _answer.Dimension;

    /// <summary>The names of the unknowns, as declared.</summary>
    public IReadOnlyList<string> Unknowns => Array.AsReadOnly(_answer.Signature.DeclaredNames);

    /// <summary>The number of distinct complex solutions. Inequalities do not lower it.</summary>
    /// <exception cref="InvalidOperationException">There are infinitely many.</exception>
    public int Count => Listable.Count;

    /// <summary>The number of complex solutions, each counted by its multiplicity.</summary>
    /// <exception cref="InvalidOperationException">There are infinitely many.</exception>
    public int CountWithMultiplicity => Listable.CountWithMultiplicity;

    /// <summary>
    /// The real solutions that meet the inequalities, in ascending order of the first unknown, then the second, and so on. With an
    /// objective, they are the optimal points, and there are none unless the optimum is attained.
    /// </summary>
    /// <exception cref="InvalidOperationException">There is no objective, and there are infinitely many complex solutions.</exception>
    public IReadOnlyList<RealSolution> Real => Optimum is null ? Listable.Real : _answer.Real;

    /// <summary>
    /// If a real solution fails a condition over ranges, such as <c>for all: 1 &lt;= m &lt;= 2</c>: that solution, with values of the
    /// condition's ranged variables at which it fails, as further unknowns. Otherwise null. For several such solutions it has one.
    /// </summary>
    public RealSolution? Counterexample => _answer.Counterexample;

    /// <summary>The global optimum; null unless the system has <c>minimize:</c> or <c>maximize:</c>.</summary>
    public Optimum? Optimum => _answer.Optimum;

    /// <summary>All the solutions, real ones included. They are isolated on first use; <see cref="GetComplex"/> can be cancelled.</summary>
    /// <exception cref="InvalidOperationException">There are infinitely many.</exception>
    public IReadOnlyList<ComplexSolution> Complex => GetComplex();

    /// <summary>The exact description of all the solutions through one variable.</summary>
    /// <remarks>If the system was solved for the squares of some unknowns, the first use solves it whole, which takes far longer.</remarks>
    /// <exception cref="InvalidOperationException">The kind is not <see cref="SolutionKind.Finite"/>.</exception>
    public RationalUnivariateRepresentation Representation =>
        Listable.Representation ?? throw new InvalidOperationException("The system has no solutions, so there is nothing to represent.");

    /// <summary>Whether the plan from the build served these values.</summary>
    public SolveRoute Route => _answer.Route;

    /// <summary>What was proved, of what <see cref="SolveOptions.Certainty"/> asked for.</summary>
    public Certainty Certainty => _answer.Certainty;

    /// <summary>
    /// Whether the system has inequalities, and infinitely many solutions. Inequalities only select among listed solutions, so it may
    /// then be that no real solution meets them.
    /// </summary>
    public bool HasUnappliedInequalities => Dimension > 0 && _answer.Signature.HasConditions && Optimum is null;

    internal Answer Answer => _answer;

    private Answer Listable => Dimension <= 0 ? _answer : throw new InvalidOperationException(
        $"The solutions form a set of dimension {Dimension}, so they cannot be counted or listed. "
        + (HasUnappliedInequalities ? "The inequalities were not applied, so it may be that no real solution meets them. " : "")
        + "Test Kind first, add equations, call FindReal for one real point, or call GetIsolated for the isolated solutions.");

    /// <summary><see cref="Complex"/>, with cancellation and threads for the first use.</summary>
    /// <exception cref="InvalidOperationException">There are infinitely many solutions.</exception>
    public IReadOnlyList<ComplexSolution> GetComplex(SolveOptions options = default) => Listable.Complex(options.Work);

    /// <summary>
    /// The solutions that are isolated and simple, also when there are curves or surfaces of solutions beside them. These are the
    /// solutions at which the Jacobian matrix has full rank. The kind of the result is never <see cref="SolutionKind.Infinite"/>.
    /// </summary>
    /// <remarks>Unless all solutions are of that sort, each call solves a further system, which can cost more than the first.</remarks>
    /// <exception cref="LimitExceededException">The computation passes a limit.</exception>
    public SolveResult GetIsolated(SolveOptions options = default) =>
        _answer.Origin is var (solver, values) ? solver.SolveIsolated(values, options) : this;

    /// <summary>The counts, in words.</summary>
    public override string ToString() => Kind switch
    {
        _ when Optimum is { Kind: OptimumKind.Attained } => $"{Optimum}, at "
            + (!Optimum.HasAllPoints ? "infinitely many points" : Real.Count == 1 ? "1 point" : $"{Real.Count} points"),
        _ when Optimum is not null => Optimum.ToString(),
        SolutionKind.None => "no solutions",
        SolutionKind.Infinite => $"infinitely many solutions, of dimension {Dimension}"
            + (HasUnappliedInequalities ? "; the inequalities were not applied" : ""),
        _ => $"{Count} solution{(Count == 1 ? "" : "s")}"
            + (Count == CountWithMultiplicity ? ", " : $" ({CountWithMultiplicity} with multiplicity), ")
            + $"{Real.Count} real{(_answer.Signature.HasConditions ? " within the inequalities" : "")}",
    };

    internal static SolutionKind KindOf(int dimension) => dimension switch
    {
        < 0 => SolutionKind.None,
        0 => SolutionKind.Finite,
        _ => SolutionKind.Infinite,
    };
}
