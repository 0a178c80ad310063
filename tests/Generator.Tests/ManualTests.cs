using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Rootsmith.Tests;

/// <summary>The README and the pages under docs say what the product does.</summary>
public partial class ManualTests
{
    private const string MissingDocumentation = "CS1591";

    // This Console hides the real one, which tests that run side by side would share.
    private const string Surroundings = """
        global using System;
        global using System.Threading;

        static class Console
        {
            static readonly List<string> Lines = [];

            public static void WriteLine(object? value) => Lines.Add($"{value}");

            public static string Run()
            {
                typeof(Console).Assembly.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
                return string.Join('\n', Lines);
            }
        }
        """;

    public static TheoryData<string> Pages =>
        ["README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")];

    [GeneratedRegex(@"^```csharp\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Example { get; }

    /// <summary>The comment after a call that prints, and those on the lines below it.</summary>
    [GeneratedRegex(@"Console\.WriteLine.*?;(?:\s+// (.*))+")]
    private static partial Regex Printout { get; }

    [GeneratedRegex(@"\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)")]
    private static partial Regex Link { get; }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Examples_compile_and_print_what_their_comments_say(string page)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Assert.All(Example.Matches(Read(page)).Select(match => match.Groups[1].Value), code =>
        {
            Build build = Build.Of(code).Add(Surroundings);
            Assert.Empty(build.Diagnostics);
            Compilation program = build.Output
                .WithOptions(build.Output.Options
                    .WithOutputKind(OutputKind.ConsoleApplication)
                    .WithSpecificDiagnosticOptions([new(MissingDocumentation, ReportDiagnostic.Suppress)]))
                .AddReferences(MetadataReference.CreateFromFile(typeof(Control.Lqr).Assembly.Location));
            var expected = Printout.Matches(code).SelectMany(match => match.Groups[1].Captures).Select(line => line.Value);
            Assert.Equal(string.Join('\n', expected), Build.Evaluate(program, "Console.Run()"));
        });
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_a_file_and_a_heading(string page) => Assert.All(Link.Matches(Read(page)), link =>
    {
        var (file, anchor) = (link.Groups[1].Value, link.Groups[2].Value);
        string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        Assert.True(Path.Exists(Repository.PathOf(target)), $"{target} does not exist.");
        if (anchor != "")
            Assert.Contains(anchor, Read(target).Split('\n').Where(line => line.StartsWith('#')).Select(Anchor));
    });

    [Fact]
    public void Every_id_in_the_sources_has_a_row_in_the_diagnostics()
    {
        string[] sources =
            [.. Directory.GetFiles(Repository.PathOf("src/Algebra/Basics/Errors"), "ErrorIds.*.cs"), "src/Cli/Shell/ToolErrors.cs"];
        Assert.Equal(Ids(string.Concat(sources.Select(Read)), "\"").Distinct(), Ids(Read("docs/diagnostics.md"), "\n| "));

        static IEnumerable<string> Ids(string text, string before) =>
            text.Split(before + "ROOT").Skip(1).Select(rest => rest[..3]).Order(StringComparer.Ordinal);
    }

    private static string Read(string path) => File.ReadAllText(Repository.PathOf(path)).ReplaceLineEndings("\n");

    private static string Anchor(string heading) =>
        string.Concat(heading.Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-')).Trim().Replace(' ', '-').ToLowerInvariant();
}
