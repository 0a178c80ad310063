namespace Rootsmith.Proofs;

/// <summary>What a proof is asked to show, or has shown. The public <c>Certainty</c> has the same values, so a cast converts.</summary>
[Flags]
internal enum Claims
{
    None = 0,

    /// <summary>Every listed solution is one.</summary>
    Solutions = 1,

    /// <summary>No solution is missing.</summary>
    Completeness = 2,

    Both = Solutions | Completeness,
}
