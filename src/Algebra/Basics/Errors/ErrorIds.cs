namespace Rootsmith;

/// <summary>Every diagnostic id, in one file for each area. docs/diagnostics.md has an entry for each id.</summary>
internal static partial class ErrorIds
{
    /// <summary>A short title for each id.</summary>
    public static IReadOnlyDictionary<string, string> Titles { get; } =
        new[] { LanguageTitles, SolverTitles, DeclarationTitles, ParametricTitles, ControlTitles }
            .SelectMany(area => area)
            .ToDictionary(entry => entry.Key, entry => entry.Value);
}
