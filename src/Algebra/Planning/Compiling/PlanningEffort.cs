namespace Rootsmith.Planning;

/// <summary>How much work planning may take. A build plans once for all calls, so it can try more orders.</summary>
internal enum PlanningEffort
{
    RunTime,
    Build,
}
