namespace Rootsmith.Benchmarks;

/// <summary>A project in a temporary folder that uses the generator, for measuring what a declaration adds to a build.</summary>
internal sealed class UserProject : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("rootsmith-build");
    private int _edits;

    public UserProject()
    {
        File.WriteAllText(Path.Combine(_folder.FullName, "User.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup>
                <Reference Include="{typeof(PolynomialSystem).Assembly.Location}" />
                <Reference Include="{typeof(Rational).Assembly.Location}" />
                <Reference Include="{typeof(Scalars.Ball).Assembly.Location}" />
                <Analyzer Include="{Dotnet.Generator}" />
              </ItemGroup>
            </Project>
            """);
        Dotnet.Host.Run(["restore", _folder.FullName]);
        Build(Declaration("unknowns: x\nx^2 = 2"));
    }

    public static string Declaration(string system, string options = "") =>
        $"[Rootsmith.PolynomialSystem(@\"{system}\"{options})] public static partial class Family;";

    /// <summary>
    /// The seconds that a build with a declaration takes over one without. Its text is new each time, so it is planned anew.
    /// </summary>
    public double Added(string system, string options = "", int samples = 3) =>
        Timing.Median(samples, () => Build(Declaration($"{system}\n# {_folder.Name} {_edits}", options)) - Build(""));

    /// <summary>The seconds for a build after an edit to a class beside this source.</summary>
    public double Build(string source)
    {
        File.WriteAllText(Path.Combine(_folder.FullName, "User.cs"), $"{source}\npublic class Edit{_edits++};");
        return Timing.Once(() => Dotnet.Host.Run(["build", "--no-restore", _folder.FullName]));
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
