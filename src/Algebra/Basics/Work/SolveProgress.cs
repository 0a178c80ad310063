namespace Rootsmith;

/// <summary>A report from a long computation.</summary>
/// <param name="Stage">What is being done, in words for people.</param>
/// <param name="Done">The units of this stage that are finished.</param>
/// <param name="Total">The units in this stage, or 0 when that is not known yet.</param>
public readonly record struct SolveProgress(string Stage, long Done, long Total);
