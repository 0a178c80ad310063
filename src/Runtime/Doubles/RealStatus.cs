namespace Rootsmith;

/// <summary>How a call of <c>TrySolveReal</c> ended.</summary>
public enum RealStatus
{
    /// <summary>The slowest stage that the call allowed could not prove the answer. Nothing was written.</summary>
    Undecided,

    /// <summary>All the real solutions were written. There may be none.</summary>
    Solved,

    /// <summary>The system has infinitely many complex solutions at these values.</summary>
    InfinitelyMany,

    /// <summary>A value is NaN or infinite.</summary>
    NotFinite,

    /// <summary>There are <see cref="RealOutcome.Count"/> solutions, which is more than the buffer holds. Nothing was written.</summary>
    BufferTooSmall,

    /// <summary>There are feasible points, but none is best: the objective is unbounded, or its bound is not attained.</summary>
    NoOptimum,
}
