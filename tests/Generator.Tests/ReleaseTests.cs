extern alias Generator;

using Generator::Rootsmith.Emission;
using Rootsmith.Plans;

namespace Rootsmith.Tests;

/// <summary>What must stay true from one release to the next.</summary>
public class ReleaseTests
{
    private static readonly Build Spectral = Build.Of("[SpectralFactorization(Degree = 3)] partial class Family;");

    [Fact]
    public void The_release_record_matches_the_rules()
    {
        string[] rows = [.. Directory.GetFiles(Repository.PathOf("src/Generator"), "AnalyzerReleases.*.md")
            .SelectMany(File.ReadLines)
            .Where(line => line.StartsWith("ROOT", StringComparison.Ordinal))];
        var ids = rows.Select(row => row[..7]).Union(ErrorIds.Titles.Keys.Where(id => id[4..6] is "10" or "11" or "12"));
        Assert.Equal(
            ids.Select(Descriptors.For).Select(rule => $"{rule.Id} | {rule.Category} | {rule.DefaultSeverity} | {rule.Title}"),
            rows);
    }

    [Fact]
    public void Tables_that_are_rewritten_unchanged_still_serve() => Assert.Equal("Generated 7", SolveWith(body => Sealed(body)));

    [Fact]
    public void Tables_of_an_unknown_version_are_planned_again()
    {
        var writer = new PlanWriter();
        writer.Int(PlanFormat.UnitParameterVersion + 1);
        Assert.Equal("General 7", SolveWith(body => Sealed([writer.Finish()[0], .. body[1..]])));
    }

    [Fact]
    public void Damaged_tables_are_planned_again() =>
        Assert.Equal("General 7", SolveWith(body => [.. body[..^1], 255, .. PlanWriter.Checksum(body)]));

    private static byte[] Sealed(byte[] body) => [.. body, .. PlanWriter.Checksum(body)];

    private static string SolveWith(Func<byte[], byte[]> rewrite)
    {
        string tables = Spectral.Tables;
        string code = Spectral.Code.Replace(tables, Convert.ToBase64String(rewrite(Convert.FromBase64String(tables)[..^sizeof(ulong)])));
        const string Call = "$\"{Family.Solve(-64, 84, -21).Route} {Family.Factor(-64, 84, -21).B2}\"";
        return Build.Evaluate(Spectral.Input.AddSyntaxTrees(Build.Parse(code, "Family.g.cs")), Call);
    }
}
