namespace Rootsmith;

/// <summary>Whether an objective has a best point, and if not, why.</summary>
public enum OptimumKind
{
    /// <summary>Some point is at least as good as every other.</summary>
    Attained,

    /// <summary>Points come as near to <see cref="Optimum.Value"/> as one likes, but none reaches it.</summary>
    NotAttained,

    /// <summary>There are points that are better than any given value.</summary>
    Unbounded,

    /// <summary>No real point meets the equations and conditions.</summary>
    Infeasible,
}
