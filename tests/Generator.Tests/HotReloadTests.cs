using Microsoft.CodeAnalysis;

namespace Rootsmith.Tests;

/// <summary>
/// Hot reload keeps static fields, and so the old solver. It asks for a restart when the value of a constant field changes (ENC0011).
/// </summary>
public class HotReloadTests
{
    private const string Root = "unknowns: x, y\nparameters: a\nx^2 = a\ny = 2x";

    [Theory]
    [InlineData("unknowns: x, y\nparameters: a\nx^2 = a\ny = 3x", "")]
    [InlineData("unknowns: y, x\nparameters: a\nx^2 = a\ny = 2x", "")]
    [InlineData(Root + "\nx > 0", "")]
    [InlineData(Root, ", Order = \"lex\"")]
    [InlineData(Root, ", ClosedForm = \"x\"")]
    public void An_edit_to_the_declaration_changes_a_constant(string system, string arguments)
    {
        var before = Build.Of(Build.Declare(Root));
        Assert.NotEqual(Constants(before), Constants(before.Edit(Build.Declare(system, arguments))));
    }

    // The second pair differs only in its indentation: one equation, or two.
    [Theory]
    [InlineData("unknowns: x\nx = 2²", "unknowns: x\nx = 2³")]
    [InlineData("unknowns: x, y\nx - 1\n-y + 2", "unknowns: x, y\nx - 1\n -y + 2")]
    public void So_does_an_edit_to_a_file_that_has_no_plan(string text, string edited)
    {
        var file = new ProjectFile("/project/a.poly", text);
        var before = Build.Of("[PolynomialSystem(File = \"a.poly\")] static partial class Family;", [file], workLimit: "0");
        Assert.NotEqual(Constants(before), Constants(before.Replace(file, new ProjectFile(file.Path, edited))));
    }

    [Fact]
    public void Other_edits_need_no_restart() => Assert.Equal(
        Constants(Build.Of(Build.Declare(Root))),
        Constants(Build.Of("\n" + Build.Declare(Root) + "static partial class Family { static int Two() => 2; }")));

    private static object?[] Constants(Build build) =>
    [
        .. build.Output.GetTypeByMetadataName("Family+GeneratedPlan")!.GetMembers()
            .OfType<IFieldSymbol>().Where(field => field.IsConst).Select(field => field.ConstantValue),
    ];
}
