using Rootsmith.Doubles;

namespace Rootsmith;

public sealed partial class PolynomialSystem
{
    private BatchSolver? _batches;

    /// <summary>
    /// Writes what <see cref="SolveReal"/> writes for each of many instances, bit for bit, and returns the number of rows. Small systems
    /// are solved several at once, which is a few times faster. On one thread it allocates nothing after the first call, as a rule.
    /// </summary>
    /// <param name="values">One instance after another, each with a value for each of <see cref="Parameters"/>.</param>
    /// <param name="coordinates">Gets the rows of all solutions, in the order of their instances and with no gaps.</param>
    /// <param name="counts">
    /// Gets the number of rows of each instance. Where <see cref="SolveReal"/> would throw, the instance has no rows, and this gets its
    /// <see cref="RealStatus"/>, negated. That is <see cref="RealStatus.BufferTooSmall"/> if its rows do not fit in the room that is left.
    /// </param>
    /// <param name="options">The threads and the cancellation token. The other options are not used.</param>
    /// <exception cref="InvalidInputException">The values are not those of as many instances as there are counts.</exception>
    /// <exception cref="ArgumentException">The coordinates overlap the values.</exception>
    public int SolveRealMany(ReadOnlySpan<double> values, Span<double> coordinates, Span<int> counts, SolveOptions options = default)
    {
        int parameters = Family.Signature.Parameters.Length;
        if (values.Length != (long)counts.Length * parameters)
        {
            throw new InvalidInputException(
                ErrorIds.ParameterValues,
                $"There are {counts.Length} counts, and each instance takes {parameters} values. "
                + $"So there must be {(long)counts.Length * parameters} values, but there are {values.Length}.");
        }

        if (values.Overlaps(coordinates))
            throw new ArgumentException("The rows would overwrite values that are still to be read.", nameof(coordinates));
        options.CancellationToken.ThrowIfCancellationRequested();
        if (counts.IsEmpty)
            return 0;
        if (_batches is null && DoubleOptimiser is null)
            Doubles.Prepare(Family.General, options.CancellationToken);
        return (_batches ??= new BatchSolver(Family, MaxSolutions, TrySolveReal)).Solve(values, coordinates, counts, options.Work);
    }
}
