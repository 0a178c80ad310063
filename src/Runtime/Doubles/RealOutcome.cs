namespace Rootsmith;

/// <summary>What a call of <c>TrySolveReal</c> did.</summary>
/// <param name="Status">Whether the solutions were written.</param>
/// <param name="Count">The number of real solutions that meet the conditions, or 0 if that is not known or not finite.</param>
/// <param name="Stage">The slowest stage that ran.</param>
public readonly record struct RealOutcome(RealStatus Status, int Count, RealStage Stage);
