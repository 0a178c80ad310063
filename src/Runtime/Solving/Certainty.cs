namespace Rootsmith;

/// <summary>What is known about a result. The two claims that can be proved are separate flags.</summary>
[Flags]
public enum Certainty
{
    /// <summary>Confirmed modulo primes that were drawn from a hash of the input and took no part in finding it.</summary>
    Checked = 0,

    /// <summary>Every listed solution is one, by exact substitution.</summary>
    SolutionsProved = 1,

    /// <summary>No solution is missing.</summary>
    CompletenessProved = 2,

    /// <summary>Both claims are proved.</summary>
    Proved = SolutionsProved | CompletenessProved,
}
