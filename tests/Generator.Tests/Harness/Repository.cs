namespace Rootsmith.Tests;

/// <summary>The checkout that these tests were built in.</summary>
internal static class Repository
{
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Gen.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("These tests must run inside the repository.");
        return Path.Combine(folder.FullName, relative);
    }
}
