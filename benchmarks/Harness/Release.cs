using System.IO.Compression;
using System.Reflection;
using System.Runtime.Loader;

namespace Rootsmith.Benchmarks;

/// <summary>A release, built from its own sources, so that it can be measured in the same run.</summary>
internal static class Release
{
    public const string Commit = "8c5df45";

    /// <summary>The first release that has SolveReal.</summary>
    public const string WithDoubles = "8bdc4dd";

    /// <summary>Builds the release's benchmark program and returns its path; null, with a message, if its sources are not found.</summary>
    /// <param name="checkout">A folder that holds the release. Without one, git exports it beside this program, once.</param>
    /// <param name="commit">Which release.</param>
    public static string? BuildBenchmarks(string? checkout, string commit = Commit)
    {
        if ((checkout is null ? Export(commit) : Path.GetFullPath(checkout)) is not { } folder)
            return null;
        string project = Path.Combine(folder, "benchmarks");
        string program = Path.Combine(project, "bin/Release/net10.0/Rootsmith.Benchmarks.dll");
        if (!File.Exists(program))
            Dotnet.Host.Run(["build", project, "-c", "Release", "-m:1", "-p:RunAnalyzers=false", "-p:Precompile=false"]);
        return program;
    }

    /// <summary>Loads that program into this process, with the release's libraries in place of today's.</summary>
    public static Assembly Load(string program) => new FolderContext(Path.GetDirectoryName(program)!).LoadFromAssemblyPath(program);

    private static string? Export(string commit)
    {
        string folder = Path.Combine(AppContext.BaseDirectory, $"release-{commit}"), archive = $"{folder}.zip";
        if (Directory.Exists(folder))
            return folder;
        if (Peer.Find("git") is not { } git)
            return null;
        try
        {
            string repository = git.Run(["-C", AppContext.BaseDirectory, "rev-parse", "--show-toplevel"]).Trim();
            git.Run(["-C", repository, "archive", "--output", archive, commit]);
        }
        catch (InvalidOperationException failure)
        {
            Console.WriteLine($"Release {commit} is skipped. Name a checkout of it with release=PATH. {failure.Message}");
            return null;
        }

        ZipFile.ExtractToDirectory(archive, folder);
        File.Delete(archive);
        return folder;
    }

    private sealed class FolderContext(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            Path.Combine(folder, $"{assemblyName.Name}.dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
