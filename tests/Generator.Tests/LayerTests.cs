using System.Runtime.InteropServices;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Rootsmith.Tests;

/// <summary>Each folder or subfolder may use only those before it. Project references keep the projects in order.</summary>
public class LayerTests
{
    // Files in the root of a project come after all of its folders.
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["Algebra"] =
        [
            "Basics", "Integers", "Modular", "Lifting", "Univariate", "Polynomials", "Interpolation", "Factoring", "Language", "Groebner",
            "Plans", "Planning", "Bases", "Resultants", "NumberFields", "ClosedForms", "Proofs", "Critical", "Serialization",
        ],
        ["Numerics"] = ["Scalars", "Matrices", "Roots", "Doubles"],
        ["Runtime"] = ["AlgebraicNumbers", "Solutions", "Families", "Exact", "Doubles", "Regions", "Optima", "Api", "CompilerServices"],
        ["Control"] = ["Errors", "Model", "Spectra", "Riccati", "Systems", "Synthesis", "Api"],
        ["Generator"] = ["Model", "Reading", "Compiling", "Emission"],
        ["Cli"] = ["Shell", "Commands"],
    };

    // The order inside a folder. The dot stands for its own files.
    private static readonly Dictionary<string, string[]> Sublayers = new()
    {
        ["Algebra/Basics"] = ["Polyfills", ".", "Errors", "Work"],
        ["Algebra/Modular"] = [".", "Lanes"],
        ["Algebra/Language"] = ["Definition", "Tokens", "Syntax", "Expansion", "Formats", "."],
        ["Algebra/Plans"] = [".", "Matrices", "Steps", "Checking", "Solving", "Running", "Doubles"],
        ["Algebra/Planning"] = ["Ideals", "Compiling", "Orders", ".", "Doubles"],
        ["Algebra/ClosedForms"] = [".", "Validity"],
        ["Numerics/Scalars"] = [".", "Simd"],
        ["Numerics/Roots"] = ["Evaluation", "Clusters", "Intervals", "Real", "Complex"],
        ["Numerics/Doubles"] = ["Evaluation", "Approximation", ".", "Batches"],
        ["Runtime/Solutions"] = ["Angles", "Conditions", "."],
        ["Runtime/Regions"] = ["Boundary", "Cells", "Display", "."],
        ["Runtime/Api"] = ["Declarations", ".", "Explaining", "Formulas", "Regions", "Serialization"],
        ["Control/Systems"] = [".", "Norms", "Plots"],
    };

    private static readonly string[] ImplicitUsings =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Numerics", "System.Threading", "System.Threading.Tasks",
    ];

    [Fact]
    public void No_folder_uses_a_later_one()
    {
        string[] faults = Faults([.. Files("*.cs").Select(path => (path, File.ReadAllText(Repository.PathOf($"src/{path}"))))]);
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void The_architecture_page_lists_the_same_order()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/architecture.md"));
        string[] rows = [.. Layers.Concat(Sublayers).Select(pair => $"| `{pair.Key}` | {string.Join(", ", pair.Value)} |")];
        string[] missing = Array.FindAll(rows, row => !page.Contains(row, StringComparison.Ordinal));
        Assert.True(missing.Length == 0, $"docs/architecture.md lacks\n{string.Join('\n', missing)}");
    }

    [Fact]
    public void No_project_file_adds_a_global_using_of_ours() => Assert.DoesNotContain(
        Files("*.csproj").Concat(Files("*.props")).Concat(Files("*.targets")).Append("../Directory.Build.props"),
        path => XDocument.Load(Repository.PathOf($"src/{path}")).Descendants("Using")
            .Any(item => IsOurs((string?)item.Attribute("Include"))));

    [Theory]
    [InlineData("Cli/Shell/B.cs", "class B { object M() => new A(); }", "Cli/Shell/B.cs(1) uses A, from Commands")]
    [InlineData("Cli/Shell/B.cs", "class B { int M(Shared s) => s.Late; }", "Cli/Shell/B.cs(1) uses Late, from Commands")]
    [InlineData("Cli/Shell/B.cs", "class B { int M() => 1.Twice(); }", "Cli/Shell/B.cs(1) uses Twice, from Commands")]
    [InlineData("Cli/Shell/B.cs", "global using Rootsmith.Cli;", "Cli/Shell/B.cs(1) has a global using of our own")]
    [InlineData("Cli/Other/B.cs", "", "Cli/Other/B.cs is in no layer")]
    [InlineData("Cli/Shell/Other/B.cs", "", "Cli/Shell/Other/B.cs is in no layer")]
    [InlineData("Numerics/Roots/B.cs", "", "Numerics/Roots/B.cs is in no layer")]
    [InlineData("Numerics/Scalars/B.cs", "class B : C;", "Numerics/Scalars/B.cs(1) uses C, from Scalars/Simd")]
    [InlineData("Numerics/Roots/Real/B.cs", "class B : C;", null)]
    [InlineData("Cli/Shell/B.cs", "class B { int M(Shared s, int A) => A; }", null)]
    [InlineData("Cli/B.cs", "class B { object M() => new A(); }", null)]
    public void The_check_sees_what_it_should(string path, string code, string? expected) => Assert.Equal(expected, Faults([
        ("Cli/Commands/A.cs", "static class E { public static int Twice(this int n) => n; } class A;"),
        ("Cli/Commands/Shared.cs", "partial class Shared { public int Late; }"),
        ("Cli/Shell/Shared.cs", "partial class Shared;"),
        ("Numerics/Scalars/Simd/C.cs", "class C;"),
        (path, code)]).SingleOrDefault());

    private static IEnumerable<string> Files(string pattern) => Directory
        .EnumerateFiles(Repository.PathOf("src"), pattern, SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Repository.PathOf("src"), path).Replace('\\', '/'))
        .Where(path => !path.Split('/').Any(folder => folder is "bin" or "obj"));

    private static bool IsOurs(string? name) => name?.Contains("Rootsmith", StringComparison.Ordinal) == true;

    private static string[] Faults((string Path, string Code)[] files)
    {
        var syntax = new CSharpParseOptions(LanguageVersion.CSharp14, preprocessorSymbols: ["NET", "DEBUG"]);
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Code, syntax, file.Path))];
        string[] strays =
            [.. trees.Where(tree => Place.Of(tree).Rank is ( < 0, _) or (_, < 0)).Select(tree => $"{tree.FilePath} is in no layer")];
        if (strays.Length > 0)
            return strays;

        var compilation = CSharpCompilation.Create(
            "All",
            [.. trees, CSharpSyntaxTree.ParseText(string.Concat(ImplicitUsings.Select(name => $"global using {name};")), syntax)],
            Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
                .Where(path => !path.Contains("Native", StringComparison.Ordinal))
                .Concat([typeof(SyntaxTree).Assembly.Location, typeof(CSharpSyntaxTree).Assembly.Location])
                .Select(path => MetadataReference.CreateFromFile(path)));
        ILookup<string, Place> declared = compilation.GetSymbolsWithName(_ => true)
            .Where(symbol => symbol.DeclaringSyntaxReferences.Length > 0)
            .ToLookup(symbol => symbol.Name, Place.Of);
        return [.. trees.SelectMany(tree => Faults(compilation.GetSemanticModel(tree), declared)).Distinct()];
    }

    private static IEnumerable<string> Faults(SemanticModel model, ILookup<string, Place> declared)
    {
        var here = Place.Of(model.SyntaxTree);
        foreach (SyntaxNode node in model.SyntaxTree.GetRoot().DescendantNodes())
        {
            if (node is UsingDirectiveSyntax directive && directive.GlobalKeyword != default && IsOurs(directive.ToString()))
                yield return $"{Line(node)} has a global using of our own";

            // Binding a name is slow, so it is done only where a later layer declares something of that name.
            if (node is not SimpleNameSyntax { Identifier.ValueText: var name } || !declared[name].Any(here.IsBefore))
                continue;
            SymbolInfo info = model.GetSymbolInfo(node);
            if ((info.Symbol ?? info.CandidateSymbols.FirstOrDefault()) is { DeclaringSyntaxReferences.Length: > 0 } symbol
                && Place.Of(symbol) is var there && here.IsBefore(there))
            {
                yield return $"{Line(node)} uses {name}, from {there.Folder}";
            }
        }

        static string Line(SyntaxNode node) => $"{node.SyntaxTree.FilePath}({node.GetLocation().GetLineSpan().StartLinePosition.Line + 1})";
    }

    private readonly record struct Place(string Project, string Folder, (int Outer, int Inner) Rank)
    {
        public static Place Of(SyntaxTree tree) => tree.FilePath.Split('/') switch
        {
            [var project, _] when Layers.ContainsKey(project) => new(project, "the root", (int.MaxValue, 0)),
            [var project, var folder, .. var below, _] when Layers.TryGetValue(project, out var order) => new(
                project,
                string.Join('/', [folder, .. below]),
                (Array.IndexOf(order, folder), Array.IndexOf(Sublayers.GetValueOrDefault($"{project}/{folder}", ["."]), Subfolder(below)))),
            _ => new("", "", (-1, -1)),
        };

        // A partial type belongs to its earliest layer, and each of its members to the layer that declares the member.
        public static Place Of(ISymbol symbol) =>
            symbol.DeclaringSyntaxReferences.Select(part => Of(part.SyntaxTree)).MinBy(place => place.Rank);

        public bool IsBefore(Place other) => Project == other.Project && Rank.CompareTo(other.Rank) < 0;

        private static string Subfolder(string[] below) => below is [] ? "." : string.Join('/', below);
    }
}
