namespace Rootsmith.Planning;

/// <summary>Who pays for planning: a build pays once for all calls, and can afford to try more.</summary>
internal enum PlanningEffort
{
    RunTime,
    Build,
}
