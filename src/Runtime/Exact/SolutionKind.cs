namespace Rootsmith;

/// <summary>How many solutions a system has over the complex numbers.</summary>
public enum SolutionKind
{
    /// <summary>The equations contradict each other.</summary>
    None,

    /// <summary>Finitely many, and at least one.</summary>
    Finite,

    /// <summary>
    /// A curve, a surface or more; see <see cref="SolveResult.Dimension"/>. Inequalities are not applied, so it may be that no real
    /// solution meets them. <see cref="SolveResult.GetIsolated"/> finds isolated solutions beside the infinite set.
    /// </summary>
    Infinite,
}
