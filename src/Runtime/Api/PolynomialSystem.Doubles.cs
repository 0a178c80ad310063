using Rootsmith.Doubles;
using Rootsmith.Optima;

namespace Rootsmith;

public sealed partial class PolynomialSystem
{
    private DoubleSolver? _doubles;

    /// <summary>
    /// The rows that <see cref="SolveReal"/> needs room for. No member of a square system has more isolated solutions. With more
    /// equations than unknowns, a special member of a large family can. The first use prepares the solver.
    /// </summary>
    public int MaxSolutions => DoubleOptimiser?.MaxSolutions ?? Doubles.MaxSolutions;

    private DoubleOptimiser? DoubleOptimiser =>
        Optimiser is not { } exact ? null : field ?? Interlocked.CompareExchange(ref field, new(exact), null) ?? field;

    private DoubleSolver Doubles =>
        _doubles ?? LazyInitializer.EnsureInitialized(ref _doubles, () => new DoubleSolver(_solver));

    /// <summary>
    /// Writes what <c>Solve(values).Real</c> lists, with each coordinate rounded to the nearest double, and returns the number of
    /// solutions. It computes in floating point and proves the result, and solves exactly only if it cannot. The first call prepares
    /// for all later ones, which as a rule allocate nothing.
    /// </summary>
    /// <param name="values">One for each of <see cref="Parameters"/>. A double stands for its exact value.</param>
    /// <param name="coordinates">Gets a row for each solution, with an entry for each of <see cref="Unknowns"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is NaN or infinite.</exception>
    /// <exception cref="ArgumentException">The solutions do not fit.</exception>
    /// <exception cref="InvalidInputException">The values do not match the parameters.</exception>
    /// <exception cref="InvalidOperationException">There are infinitely many complex solutions, or no point is optimal.</exception>
    public int SolveReal(ReadOnlySpan<double> values, Span<double> coordinates) =>
        CountOf(TrySolveReal(values, coordinates), values, nameof(coordinates));

    /// <summary>As <see cref="SolveReal"/>, but it returns a status where that throws, and tells which stage answered.</summary>
    /// <param name="values">One for each of <see cref="Parameters"/>.</param>
    /// <param name="coordinates">Gets a row for each solution.</param>
    /// <param name="slowest">The last stage that may run. A control loop passes <see cref="RealStage.Retry"/>.</param>
    /// <param name="cancellationToken">Ends the slow stages, and the first call's preparation.</param>
    /// <exception cref="InvalidInputException">The number of values is not that of the parameters.</exception>
    public RealOutcome TrySolveReal(
        ReadOnlySpan<double> values,
        Span<double> coordinates,
        RealStage slowest = RealStage.Exact,
        CancellationToken cancellationToken = default)
    {
        if (values.Length != Family.Signature.Parameters.Length)
            Family.Signature.CheckValues(new Rational[values.Length]);
        var call = new DoubleCall(coordinates, slowest, cancellationToken);
        if (IndexOfNotFinite(values) >= 0)
            return call.End(RealStatus.NotFinite);
        cancellationToken.ThrowIfCancellationRequested();
        return DoubleOptimiser?.Solve(values, ref call) ?? Doubles.Solve(values, ref call);
    }

    /// <summary>The count of a call that solved, and otherwise the exception for its status.</summary>
    internal int CountOf(RealOutcome outcome, ReadOnlySpan<double> values, string buffer)
    {
        if (outcome.Status == RealStatus.Solved)
            return outcome.Count;
        if (outcome.Status == RealStatus.BufferTooSmall)
            throw new ArgumentException($"There are {outcome.Count} real solutions, and the buffer has no room for that many.", buffer);
        if (IndexOfNotFinite(values) is >= 0 and var at)
        {
            throw new ArgumentOutOfRangeException(
                Parameters[at], FormattableString.Invariant($"{Parameters[at]} is {values[at]}, but every value must be finite."));
        }

        if (outcome.Status == RealStatus.NoOptimum)
        {
            throw new InvalidOperationException(
                "No point is best at these values: the optimum is unbounded, or is not attained. "
                + "Call TrySolveReal for a status instead, or Solve for the infimum or supremum.");
        }

        throw new InvalidOperationException(
            "There are infinitely many complex solutions at these values, so they cannot be listed. "
            + (Family.Signature.HasConditions ? "The inequalities were not applied, so it may be that no real solution meets them. " : "")
            + "Call TrySolveReal for a status instead, or Solve for their dimension.");
    }

    private static int IndexOfNotFinite(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                return i;
        }

        return -1;
    }
}
