using System.Text.Json.Nodes;
using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

public class CaseFileTests
{
    [Theory]
    [InlineData("typed")]
    [InlineData("hard")]
    [InlineData("papers")]
    [InlineData("families")]
    public void Each_case_is_read_or_refused_as_recorded(string folder)
    {
        Assert.All(CaseFiles.Expected(folder), entry =>
        {
            if (entry["refused"] is not { } refused)
            {
                Assert.NotEmpty(Read(folder, (string)entry["file"]!).Equations);
                return;
            }

            var error = Assert.ThrowsAny<RootsmithException>(() => Read(folder, (string)entry["file"]!).Substitute([]));
            Assert.Equal((int)refused["exit"]!, error is LimitExceededException ? 3 : 2);
            if (refused["line"] is { } line)
                Assert.Equal((int)line, error.Line);
        });
    }

    [Fact]
    public void Every_way_of_typing_gives_the_same_equations()
    {
        Assert.All(CaseFiles.Expected("typed").Where(entry => entry["refused"] is null), entry =>
        {
            var system = Read("typed", (string)entry["file"]!);
            Polynomial x = Polynomial.Variable(system.Unknowns[0]), y = Polynomial.Variable(system.Unknowns[1]);
            Assert.Equal([x * x + y * y - 4, 2 * x * y - 3 * x + new Rational(11, 4)], system.Equations);
        });
    }

    private static SystemDefinition Read(string folder, string file) =>
        SystemParser.Parse(SourceDecoder.Decode(File.ReadAllBytes(CaseFiles.PathOf(folder, file))));
}
