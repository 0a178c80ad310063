using Microsoft.CodeAnalysis;

namespace Rootsmith.Emission;

/// <summary>
/// The compiler's view of each of the <see cref="ErrorIds"/>. The AnalyzerReleases files record those that a build can report.
/// </summary>
internal static class Descriptors
{
    // After these the solver is still generated, and right.
    private static readonly string[] Warnings =
    [
        ErrorIds.PlansAtRunTime, ErrorIds.GenericallyEmpty, ErrorIds.GenericallyInfinite, ErrorIds.MemberRenamed,
        ErrorIds.InvalidWorkLimit,
    ];

    // As warnings, these would fail builds that treat warnings as errors and passed before the rule existed.
    private static readonly string[] Remarks =
        [ErrorIds.UnusedParameter, ErrorIds.DoubtfulReading, ErrorIds.FalseCondition, ErrorIds.OnlyExact, ErrorIds.MayNotBeAttained];

    public static DiagnosticDescriptor For(string id) => new(
        id,
        ErrorIds.Titles[id],
        "{0}",
        "Rootsmith",
        Warnings.Contains(id) ? DiagnosticSeverity.Warning : Remarks.Contains(id) ? DiagnosticSeverity.Info : DiagnosticSeverity.Error,
        isEnabledByDefault: true);
}
