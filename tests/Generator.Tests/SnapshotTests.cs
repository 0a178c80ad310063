using System.Globalization;
using System.Text.RegularExpressions;

namespace Rootsmith.Tests;

public partial class SnapshotTests
{
    private const string Lines = "unknowns: x, y\nparameters: a, b\na*x + y = 1 # a line\nx - 3y = b";

    [Fact]
    public Task Small_plan_is_statements() => Snapshot(Build.Of("namespace Geometry;\n" + Build.Declare(Lines)));

    [Fact]
    public Task Spectral_family_has_Factor() => Snapshot(Build.Of("[SpectralFactorization(Degree = 2)] partial class Quadratic;"));

    [Fact]
    public Task Unplanned_family_keeps_its_text() => Snapshot(Build.Of(
        """
        partial record Outer<T>
        {
            [PolynomialSystem("unknowns: θ, x[1]\nθ^2 = 2\nx[1] = θ", Order = "lex")] partial struct Inner;
        }
        """,
        workLimit: "0"));

    [Fact]
    public void Code_depends_on_neither_culture_nor_line_endings()
    {
        string expected = Build.Of(Build.Declare(Lines)).Code;
        var strange = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (strange.NumberFormat.NegativeSign, strange.NumberFormat.NumberGroupSeparator) = ("~", "'");
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = strange;
        try
        {
            Assert.Equal(expected, Build.Of(Build.Declare(Lines.ReplaceLineEndings("\r\n"))).Code);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    // Tables and costs change whenever the planner is tuned, and say nothing to a reader. Running them is what tests them.
    private static Task Snapshot(Build build)
    {
        string code = build.Tables.Length == 0 ? build.Code : build.Code.Replace(build.Tables, "TABLES");
        code = code.Replace($"\"{typeof(PolynomialSystem).Assembly.GetName().Version!.ToString(3)}\"", "VERSION");
        code = Fingerprint().Replace(code, "HASH");
        return Verify(Costs().Replace(RealTables().Replace(code, "TABLES"), " COST"), "cs").UseDirectory("Snapshots").DisableDiff();
    }

    [GeneratedRegex(@"(?<=^//( Plan: about| In doubles: .* about|   .*\S)) +\d[\d,]*(?= )", RegexOptions.Multiline)]
    private static partial Regex Costs();

    [GeneratedRegex("(?<=Stored => \"\"\"\\s+)\\S[^\"]*[^\"\\s]")]
    private static partial Regex RealTables();

    [GeneratedRegex("(?<=Fingerprint = )0x[0-9A-F]{16}")]
    private static partial Regex Fingerprint();
}
