using Microsoft.CodeAnalysis.Diagnostics;

namespace Rootsmith.Model;

/// <summary>The MSBuild properties that the generator reads.</summary>
internal sealed record BuildSettings(string ProjectDirectory, long WorkLimit, Problem? Warning)
{
    public const string WorkLimitProperty = "RootsmithWorkLimit";

    // Each step is about one modular product, so a family that cannot be planned holds up a build for about half a minute.
    private const long DefaultWorkLimit = 20_000_000_000;

    public static BuildSettings Read(AnalyzerConfigOptions options)
    {
        string directory = Property(options, "ProjectDir");
        string limit = Property(options, WorkLimitProperty);
        if (limit.Length == 0)
            return new(directory, DefaultWorkLimit, null);
        if (Rational.TryParse(limit, out Rational steps) && steps is { IsInteger: true, Sign: >= 0 })
            return new(directory, (long)BigInteger.Min(steps.Numerator, long.MaxValue), null);

        string message = $"{WorkLimitProperty} is '{limit}', so the default is used. Set it to a whole number of steps, such as 5e10.";
        return new(directory, DefaultWorkLimit, new Problem(ErrorIds.InvalidWorkLimit, message));
    }

    private static string Property(AnalyzerConfigOptions options, string name) =>
        options.TryGetValue($"build_property.{name}", out string? value) ? value.Trim() : "";
}
