using System.Reflection;

namespace Rootsmith.Benchmarks;

/// <summary>The dotnet host, and the parts of Rootsmith that run under it as other processes.</summary>
internal static class Dotnet
{
    public static Peer Host { get; } = new("dotnet");

    public static string Tool => Built("Cli");

    public static string Generator => Built("Generator");

    private static string Built(string project) => typeof(Dotnet).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == project).Value ?? throw new InvalidOperationException($"{project} was not built.");
}
