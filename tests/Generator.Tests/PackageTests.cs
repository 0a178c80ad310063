using System.Diagnostics;
using System.IO.Compression;
using System.Reflection;

namespace Rootsmith.Tests;

public sealed class PackageTests : IDisposable
{
    private readonly string _outside = Directory.CreateTempSubdirectory("rootsmith-").FullName;

    [Fact]
    public async Task One_package_is_all_that_a_project_needs()
    {
        // Building these tests has built all that the package holds.
        string configuration = typeof(PackageTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        await Dotnet(
            "pack",
            Repository.PathOf("src/Runtime"),
            "--no-build",
            "-c",
            configuration,
            "-o",
            "feed",
            $"-p:NuspecOutputPath={_outside}/nuspec/");
        using (ZipArchive package = ZipFile.OpenRead(Directory.GetFiles(Path.Combine(_outside, "feed"), "*.nupkg").Single()))
        {
            HashSet<string> expected = ["README.md", "LICENSE", "lib/net10.0/Rootsmith.xml", "lib/net10.0/Rootsmith.Algebra.xml"];
            Assert.Superset(expected, package.Entries.Select(entry => entry.FullName).ToHashSet());
        }

        string users = Repository.PathOf("tests/Users"), project = Directory.CreateDirectory(Path.Combine(_outside, "Solver")).FullName;
        foreach (string file in Directory.GetFiles(Path.Combine(users, "Solver")).Append(Path.Combine(users, "nuget.config")))
            File.Copy(file, Path.Combine(_outside, Path.GetRelativePath(users, file)));
        await Dotnet("build", project, "-o", "built", "--disable-build-servers", $"-p:RestorePackagesPath={_outside}/packages");

        string printed = await Dotnet("built/Solver.dll");
        Assert.StartsWith("b = (8, 14, 7)", printed);
        Assert.Equal(await File.ReadAllTextAsync(Path.Combine(project, "expected.txt")), printed, ignoreLineEndingDifferences: true);
    }

    public void Dispose() => Directory.Delete(_outside, recursive: true);

    private async Task<string> Dotnet(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = _outside,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // A build node that stayed alive would keep the pipes open.
            Environment = { ["MSBUILDDISABLENODEREUSE"] = "1" },
        };
        using Process process = Process.Start(start)!;
        string[] printed = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, string.Concat(printed));
        return printed[0];
    }
}
