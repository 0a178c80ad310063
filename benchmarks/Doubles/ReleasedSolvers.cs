using System.Reflection;
using System.Runtime.Loader;

namespace Rootsmith.Benchmarks.Doubles;

/// <summary>
/// The measured families as a release generates and solves them, loaded into this process beside today's libraries.
/// </summary>
internal sealed class ReleasedSolvers(string folder) : AssemblyLoadContext
{
    private const string Exactly = """
        public static double Call(double[] values) =>
            Solve(Array.ConvertAll(values, value => (Rootsmith.Rational)value)).Real
                .Sum(solution => Enumerable.Range(0, solution.Unknowns.Count).Sum(i => solution[i].ToDouble()));
        """;

    private const string OnDoubles = """
        private static double[] _rows;
        public static double Call(double[] values) =>
            SolveReal(values, _rows ??= new double[MaxSolutions * PolynomialSystem.Unknowns.Count]);
        """;

    /// <summary>
    /// Solvers that solve exactly, and read every real coordinate as a double. Null, after a message, if the release is not found.
    /// </summary>
    public static ReleasedSolvers? Build(string? checkout) => Build(checkout, Release.Commit, MeasuredFamily.All, Exactly);

    /// <summary>The same for solvers that call SolveReal.</summary>
    public static ReleasedSolvers? BuildOnDoubles(string? checkout, MeasuredFamily[] families) =>
        Build(checkout, Release.WithDoubles, families, OnDoubles);

    private static ReleasedSolvers? Build(string? checkout, string commit, MeasuredFamily[] families, string call)
    {
        if (Path.GetDirectoryName(Release.BuildBenchmarks(checkout, commit)) is not { } libraries)
            return null;

        // Each suite has a list of its own, which its first family tells from the others.
        string folder = Path.Combine(Path.GetTempPath(), $"rootsmith-doubles-{commit}-{families[0].Name}");
        string output = Path.Combine(folder, "out");
        if (File.Exists(Path.Combine(output, "Solvers.dll")))
            return new ReleasedSolvers(output);

        string[] files = [.. families.Select(family => family.File).Distinct()];
        Directory.CreateDirectory(folder);
        File.WriteAllLines(Path.Combine(folder, "Solvers.cs"), files.Select(file => $$"""
            [Rootsmith.PolynomialSystem(File = "{{Path.GetFileName(file)}}")]
            public static partial class {{ClassName(file)}}
            {
            {{call}}
            }
            """));
        File.WriteAllText(Path.Combine(folder, "Solvers.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
              <ItemGroup>
                <Reference Include="{libraries}/Rootsmith.dll;{libraries}/Rootsmith.Algebra.dll;{libraries}/Rootsmith.Numerics*.dll" />
                <Analyzer Include="{libraries}/../../../../src/Generator/bin/Release/netstandard2.0/Rootsmith.Generator.dll" />
                <AdditionalFiles Include="{string.Join(";", files.Select(file => Path.Combine(AppContext.BaseDirectory, file)))}" />
              </ItemGroup>
            </Project>
            """);
        Dotnet.Host.Run(["build", folder, "-c", "Release", "-o", output]);
        return new ReleasedSolvers(output);
    }

    public Func<double[], double> Of(MeasuredFamily family) =>
        LoadFromAssemblyName(new AssemblyName("Solvers")).GetType(ClassName(family.File))?.GetMethod("Call")
            ?.CreateDelegate<Func<double[], double>>()
        ?? throw new InvalidOperationException($"The release has no solver for {family.Name}. Delete {folder} to build it again.");

    protected override Assembly? Load(AssemblyName assemblyName) =>
        Path.Combine(folder, $"{assemblyName.Name}.dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;

    private static string ClassName(string file) => "Of_" + Path.GetFileNameWithoutExtension(file).Replace('-', '_');
}
