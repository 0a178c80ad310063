using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

/// <summary>Lines in brackets that start with a sign.</summary>
public class WrappedRowTests
{
    private const string Head = "unknowns: x, y, v[1..2]\nk := 2x\nr := [x, y]\n";

    [Theory]
    [InlineData("A := [0, 1\n      - 2, -3]")]
    [InlineData("A := [0, 1\n+ 2, 3]")]
    [InlineData("A := [0, 1\n -2, -3]")]
    [InlineData("A := [0, 1 # first row\r\n\r\n − 2, -3;]")]
    [InlineData("A := {0, 1\n -2, -3}")]
    [InlineData("A := [0, 1, 0\n - 1, 0, 1\n - 2, -3, -4]")]
    [InlineData("A := [0, 1,\n 2, 3\n - 4, 5]")]
    [InlineData("A := [0, x\n + y\n - 2, 3]")]
    [InlineData("A := [r, 1\n - 2, 3, 4]")]
    [InlineData("A := [eye(2), v\n - 1, 0, 1]")]
    [InlineData("A := [[0, 1\n - 2, 3]; [4, 5, 6]]")]
    [InlineData("f(t) := det([t, 1\n - 2, 3])")]
    [InlineData("B := [0\n -1]")]
    [InlineData("B := [x + 1\n - y]")]
    [InlineData("B := [0\n - 1]/x")]
    [InlineData("r*[x + 1\n - y] = 0")]
    [InlineData("[x^2 + y^2 - 1\n -x + y] = 0")]
    public void A_line_that_may_be_a_row_is_refused(string text)
    {
        var error = Assert.Throws<InvalidInputException>(() => SystemParser.Parse(Head + text));
        Assert.Equal(ErrorIds.AmbiguousNotation, error.Id);
        Assert.Contains("To start a row", error.Message);
        Assert.Contains((Head + text)[error.Span!.Value.Start], "+-−");
    }

    [Theory]
    [InlineData("[x, 1\n - y; 2, 3] = 0", false, "x", "1 - y", "2", "3")]
    [InlineData("[x\n - 1; y] = 0", true, "x - 1", "y")]
    [InlineData("[[x, 1\n - y], [2, 3]] = 0", false, "x", "1 - y", "2", "3")]
    [InlineData("{{x, 1\n - y, 0}, {2, 3, 4}} = 0", true, "x", "1 - y", "0", "2", "3", "4")]
    [InlineData("[k + 1\n - y, 2, 3] = 0", false, "2x + 1 - y", "2", "3")]
    [InlineData("[0, x -\n y, 3] = 0", false, "0", "x - y", "3")]
    [InlineData("[0, (x\n - y), 3] = 0", false, "0", "x - y", "3")]
    [InlineData("[0, 1,\n - x, y] = 0", false, "0", "1", "-x", "y")]
    [InlineData("[x, y\n - 1, x*y]", false, "x", "y - 1", "x*y")]
    [InlineData("y = 2*[k + 1\n - y]", true, "3y - 4x - 2")]
    [InlineData("y = Sqrt[5\n - 1]", false, "y - 2")]
    public void A_wrapped_entry_stays_one(string text, bool isDoubtful, params string[] expected)
    {
        SystemDefinition system = SystemParser.Parse(Head + text);
        Assert.Equal(expected.Select(Polynomial.Parse), system.Equations);
        Assert.Equal(isDoubtful, system.Warnings.Any(warning => warning.Id == ErrorIds.DoubtfulReading));
    }
}
