using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Rootsmith.Tests;

public class FileTests
{
    private static readonly AdditionalText[] Files =
    [
        new ProjectFile("/project/root.poly", "unknowns: x\nx = 1"),
        new ProjectFile("/project/a/root.poly", "unknowns: x\nx = 2"),
        new ProjectFile("/project/a/twice.poly", "unknowns: x\nx = 3"),
        new ProjectFile(@"\project\b\twice.poly", "unknowns: x\nx = 4"),
        new ProjectFile("/project/../elsewhere/far.ms", "x\n0\nx - 5"),
        new ProjectFile("/project/wrong.poly", "unknowns: x\r\n\r\nx = 1 + yy"),
        new ProjectFile("/project/unreadable.poly", (SourceText?)null),
    ];

    [Theory]
    [InlineData("root.poly", 1)]
    [InlineData("./a/root.poly", 2)]
    [InlineData(@"a\twice.poly", 3)]
    [InlineData("b/twice.poly", 4)]
    [InlineData("../elsewhere/far.ms", 5)]
    [InlineData("Far.MS", 5)]
    public void A_file_is_found_by_its_path_or_the_end_of_it(string name, int x) =>
        Assert.Equal($"{x}", Declare(name, Files).Evaluate("Family.Solve().Real[0].X"));

    [Theory]
    [InlineData("twice.poly", "more of its path")]
    [InlineData("oot.poly", "<AdditionalFiles Include=\"oot.poly\" />")]
    [InlineData("", "not among")]
    [InlineData("unreadable.poly", "cannot be read")]
    public void A_file_that_cannot_be_used_is_explained(string name, string advice)
    {
        Diagnostic error = Assert.Single(Declare(name, Files).Diagnostics);
        Assert.Equal(ErrorIds.FileNotFound, error.Id);
        Assert.Contains(advice, error.GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_fault_is_shown_in_the_file() => Assert.Equal(
        new FileLinePositionSpan("/project/wrong.poly", new(2, 8), new(2, 10)),
        Assert.Single(Declare("wrong.poly", Files).Diagnostics).Location.GetLineSpan());

    /// <summary>The second code page is the one that the compiler reads with, on some machine, when there is no byte order mark.</summary>
    [Theory]
    [InlineData(65001, 65001, false)]
    [InlineData(65001, 65001, true)]
    [InlineData(65001, 1252, false)]
    [InlineData(1200, 65001, true)]
    [InlineData(1201, 65001, true)]
    [InlineData(12000, 65001, true)]
    [InlineData(1200, 28591, false)]
    [InlineData(1201, 1252, false)]
    [InlineData(1252, 28591, false)]
    [InlineData(1252, 1251, false)]
    public void A_file_means_the_same_however_the_compiler_decoded_it(int saved, int read, bool hasMark)
    {
        Encoding encoding = CodePage(saved);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("unknowns: x\r\n2·x² – 18 = 0\r\n")];
        var file = new ProjectFile("/project/x.poly", SourceText.From(new MemoryStream(bytes), CodePage(read)));
        Assert.Equal("3", Declare("x.poly", [file]).Evaluate("Family.Solve().Real[1].X"));
    }

    [Fact]
    public void Unsaved_text_may_go_beyond_the_encoding_of_its_file() => Assert.Equal(
        "4",
        Declare("x.poly", [new ProjectFile("/project/x.poly", SourceText.From("unknowns: θ\nθ = 4", Encoding.Latin1))])
            .Evaluate("Family.Solve().Real[0].θ"));

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);

    private static Build Declare(string name, AdditionalText[] files) =>
        Build.Of($"[PolynomialSystem(File = @\"{name}\")] partial class Family;", files);
}
