using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Rootsmith.Benchmarks.Speed;

/// <summary>Drives the generator as an editor does: one driver, kept from edit to edit.</summary>
internal static class EditorDriver
{
    public static double SecondsPerUnrelatedEdit(string system)
    {
        Type type = Assembly.LoadFrom(Dotnet.Generator).GetTypes().Single(typeof(IIncrementalGenerator).IsAssignableFrom);
        GeneratorDriver driver = CSharpGeneratorDriver.Create((IIncrementalGenerator)Activator.CreateInstance(type)!);
        string[] libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        var compilation = CSharpCompilation.Create(
            "User",
            [CSharpSyntaxTree.ParseText(UserProject.Declaration(system))],
            libraries.Select(library => MetadataReference.CreateFromFile(library)));

        driver = driver.RunGenerators(compilation);
        if (driver.GetRunResult().GeneratedTrees.IsEmpty)
            throw new InvalidOperationException("The generator wrote nothing.");

        int edits = 0;
        return Timing.Warm(() =>
            driver = driver.RunGenerators(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText($"class Edit{edits++};"))));
    }
}
