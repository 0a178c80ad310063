namespace Rootsmith;

/// <summary>Where the plan for a result came from. Both routes give the same solutions.</summary>
public enum SolveRoute
{
    /// <summary>From the build.</summary>
    Generated,

    /// <summary>It was made at run time: the values are special, or the build made none.</summary>
    General,
}
