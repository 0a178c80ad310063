namespace Rootsmith;

/// <summary>What is known about a result. The two claims that can be proved are separate flags.</summary>
[Flags]
public enum Certainty
{
    /// <summary>
    /// Not proved, but tested modulo primes from a cryptographic hash of the input. The solutions were substituted into the equations,
    /// or the equations were reduced by the basis. That nothing is missing rests on two independent computations that agreed.
    /// </summary>
    Checked = 0,

    /// <summary>Every listed solution is one, by exact substitution.</summary>
    SolutionsProved = 1,

    /// <summary>No solution is missing.</summary>
    CompletenessProved = 2,

    /// <summary>Both claims are proved.</summary>
    Proved = SolutionsProved | CompletenessProved,
}
