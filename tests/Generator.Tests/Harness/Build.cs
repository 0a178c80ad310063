extern alias Generator;

using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Rootsmith.Tests;

/// <summary>A user's project, compiled in memory with nullable on, unsafe code off, documentation on and every warning wave.</summary>
internal sealed class Build
{
    private const string Usings = "global using Rootsmith; global using System.Collections.Generic; global using System.Linq;";

    private static readonly CSharpParseOptions Syntax = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        references: Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Concat([typeof(PolynomialSystem).Assembly.Location, typeof(Rational).Assembly.Location])
            .Append(typeof(Microsoft.CSharp.RuntimeBinder.Binder).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
        options: new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));

    private Build(GeneratorDriver driver, Compilation input, CancellationToken cancellation = default)
    {
        Driver = driver.RunGeneratorsAndUpdateCompilation(input, out Compilation output, out var diagnostics, cancellation);
        (Input, Output, Diagnostics) = (input, output, diagnostics);
        Assert.Null(Result.Exception);
    }

    public GeneratorDriver Driver { get; }

    public Compilation Input { get; }

    public Compilation Output { get; }

    /// <summary>Those of the generator.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public GeneratorRunResult Result => Driver.GetRunResult().Results.Single();

    public string Code => Result.GeneratedSources.Single().SourceText.ToString();

    /// <summary>The Base64 in <see cref="Code"/>; empty if there is no plan.</summary>
    public string Tables => Code.Split("Tables => \"\"\"") is [_, var rest] ? rest[..rest.IndexOf('"')].Trim() : "";

    public static Build Of(
        string source,
        AdditionalText[]? files = null,
        string workLimit = "",
        LanguageVersion version = LanguageVersion.CSharp14,
        CancellationToken cancellation = default) => new(
        CSharpGeneratorDriver.Create(
            [new Generator::Rootsmith.SolverGenerator().AsSourceGenerator()],
            files,
            Syntax.WithLanguageVersion(version),
            new ProjectProperties(workLimit),
            new GeneratorDriverOptions(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)),
        Empty.AddSyntaxTrees(
            Parse(version >= LanguageVersion.CSharp10 ? Usings : "", "Usings.cs", version), Parse(source, "User.cs", version)),
        cancellation);

    /// <summary>A class named <c>Family</c> that declares the system.</summary>
    public static string Declare(string system, string arguments = "") =>
        $"[PolynomialSystem({SymbolDisplay.FormatLiteral(system, quote: true)}{arguments})] static partial class Family;";

    public static SyntaxTree Parse(string source, string path, LanguageVersion version = LanguageVersion.CSharp14) =>
        CSharpSyntaxTree.ParseText(source, Syntax.WithLanguageVersion(version), path);

    /// <summary>Compiles without a warning, and gives the value of an expression as text.</summary>
    public static string Evaluate(Compilation compilation, string expression)
    {
        string probe = $"static class Probe {{ public static object? Run() => {expression}; }}";
        using MemoryStream image = new(), documentation = new();
        SyntaxTree tree = Parse(probe, "Probe.cs", ((CSharpCompilation)compilation).LanguageVersion);
        var emitted = compilation.AddSyntaxTrees(tree).Emit(image, xmlDocumentationStream: documentation);
        Assert.Empty(emitted.Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).Select(
            diagnostic => $"{diagnostic}"));
        image.Position = 0;
        return $"{new AssemblyLoadContext(null).LoadFromStream(image).GetType("Probe")!.GetMethod("Run")!.Invoke(null, null)}";
    }

    /// <summary>The value of an expression, in a build that gives just these warnings.</summary>
    public string Evaluate(string expression, params string[] warnings)
    {
        Diagnostic[] reported = [.. Diagnostics.Where(diagnostic => diagnostic.Id != "ROOT120")];
        Assert.Equal(warnings, reported.Select(diagnostic => diagnostic.Id));
        Assert.All(reported, diagnostic => Assert.Equal(DiagnosticSeverity.Warning, diagnostic.Severity));
        return Evaluate(Output, expression);
    }

    /// <summary>The next build, after the user's file has been rewritten.</summary>
    public Build Edit(string source) =>
        new(Driver, Input.ReplaceSyntaxTree(Input.SyntaxTrees.Single(tree => tree.FilePath == "User.cs"), Parse(source, "User.cs")));

    public Build Add(string source) => new(Driver, Input.AddSyntaxTrees(Parse(source, "Other.cs")));

    public Build Replace(AdditionalText before, AdditionalText after) => new(Driver.ReplaceAdditionalText(before, after), Input);
}
