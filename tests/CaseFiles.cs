using System.Text.Json.Nodes;

namespace Rootsmith.Tests;

/// <summary>The files of tests/Cases, which every test project has beside its assembly.</summary>
internal static class CaseFiles
{
    public static string PathOf(params string[] parts) => Path.Combine([AppContext.BaseDirectory, "Cases", .. parts]);

    public static string Text(params string[] parts) => File.ReadAllText(PathOf(parts));

    /// <summary>What the folder's cases are expected to give.</summary>
    public static JsonNode[] Expected(string folder) => [.. JsonNode.Parse(Text(folder, "expected.json"))!.AsArray().OfType<JsonNode>()];
}
