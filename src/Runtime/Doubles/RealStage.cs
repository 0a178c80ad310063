namespace Rootsmith;

/// <summary>The stages of <c>SolveReal</c>, from the fastest. Each gives the same answer, or passes the call on to the next.</summary>
public enum RealStage
{
    /// <summary>The method that the build chose, in doubles. It allocates nothing.</summary>
    First,

    /// <summary>More precision, or other paths. It takes several times as long, and allocates nothing.</summary>
    Retry,

    /// <summary>
    /// A new plan for a kind of special values, such as "y is zero". It takes milliseconds or more, and is kept for later calls.
    /// </summary>
    Planning,

    /// <summary>The exact solver, as <c>Solve</c> runs it.</summary>
    Exact,
}
