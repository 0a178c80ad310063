namespace Rootsmith;

/// <summary>A report from a long computation.</summary>
/// <param name="Stage">What is being done, in words for people.</param>
/// <param name="Done">The units of this stage that are finished.</param>
/// <param name="Total">The units in this stage, or 0 when that is not known yet.</param>
public readonly record struct SolveProgress(string Stage, long Done, long Total)
{
    /// <summary>
    /// While the number of complex solutions is not known yet, an estimate of it, or 0 if there is none. The true number can be lower,
    /// or infinite. A system with more than 20,000 is refused only once that is certain, so a caller may prefer to cancel.
    /// </summary>
    public long EstimatedSolutions { get; init; }
}
