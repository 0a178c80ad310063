namespace Rootsmith.Tests;

public class RefusalTests
{
    private const string Family = "unknowns: x\nparameters: a, b\nx = a + b";

    [Theory]
    [InlineData("", "rootsmith: error ROOT090: A command is missing")]
    [InlineData("slove -", "rootsmith: error ROOT090: 'slove' is not a command. Did you mean solve? ")]
    [InlineData("solve", "rootsmith: error ROOT090: 'solve' needs a file")]
    [InlineData("solve - --set a=1 b=2", "rootsmith: error ROOT090: 'solve' reads one file")]
    [InlineData("solve - --jsn", "rootsmith: error ROOT090: 'solve' has no option --jsn. Did you mean --json? ")]
    [InlineData("solve --digts=3 -", "rootsmith: error ROOT090: 'solve' has no option --digts. Did you mean --digits? ")]
    [InlineData("solve --json=true", "rootsmith: error ROOT090: --json takes no value")]
    [InlineData("solve - --set a=1 --set", "rootsmith: error ROOT090: --set needs a value")]
    [InlineData("solve @absent", "@absent: error ROOT091: There is no such file")]
    [InlineData("solve basis", "basis: error ROOT091: There is no such file")]
    [InlineData("solve --json true", "true: error ROOT091: There is no such file")]
    [InlineData("solve -- --json", "--json: error ROOT091: There is no such file")]
    [InlineData("[x] solve -", "rootsmith: error ROOT090: '[x]' is not a command")]
    [InlineData("solve - --json=yes", "rootsmith: error ROOT090: --json takes no value")]
    [InlineData("solve - --order --json", "rootsmith: error ROOT090: --order needs a value")]
    [InlineData("solve - --order lex --order=lex", "rootsmith: error ROOT090: --order is given twice")]
    [InlineData("solve - --threads 0", "rootsmith: error ROOT090: --threads takes a whole number")]
    [InlineData("solve - --digits -3", "rootsmith: error ROOT090: --digits takes a whole number")]
    [InlineData("solve - --set a", "rootsmith: error ROOT090: --set takes a name and a value")]
    [InlineData("solve - --set a=1,5", "rootsmith: error ROOT090: --set a: '1,5' is not a rational number")]
    [InlineData("solve - --set a=1/0", "rootsmith: error ROOT090: --set a: '1/0' is not a rational number")]
    [InlineData("solve - --set a=1 --set a=2", "rootsmith: error ROOT090: --set gives 'a' a value twice")]
    [InlineData("basis - --reduce x+", "rootsmith: error ROOT090: --reduce 'x+'")]
    [InlineData("basis -", "<stdin>: error ROOT020: There is no value for a, b")]
    [InlineData("solve - --set a=1", "<stdin>: error ROOT020: There is no value for b")]
    [InlineData("explain - --set c=1", "<stdin>: error ROOT020: 'c' is not one of the parameters")]
    [InlineData("explain - --order y", "<stdin>: error ROOT073")]
    [InlineData("solve -- --absent.poly", "--absent.poly: error ROOT091: There is no such file")]
    [InlineData("solve .", ".: error ROOT091: This is a folder")]
    public void Bad_arguments_are_named(string line, string expected) =>
        AssertRefused(2, expected, Run.On(Family, line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    [Fact]
    public void A_fault_in_the_text_has_its_place() =>
        AssertRefused(2, "<stdin>(2,5): error ROOT004: ", Run.On("unknowns: x\nx + q", "solve", "-"));

    [Fact]
    public void Every_fault_in_the_text_has_a_line() => Assert.Matches(
        @"^<stdin>\(2,5\): error ROOT004: .*\n<stdin>\(3,5\): error ROOT004: .*\n$",
        Run.On("unknowns: x\nx + q\nx + r", "solve", "-").Error);

    [Fact]
    public void A_warning_leaves_the_answer()
    {
        var run = Run.On("unknowns: x\nparameters: a\nx = 1", "solve", "-", "--set", "a=1", "--json");
        Assert.Matches(@"^<stdin>\(2,13\): warning ROOT02\d: ", run.Error);
        Assert.Equal(1, (int?)run.Json["count"]);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("explain")]
    public void A_prime_field_has_only_a_basis(string command) =>
        AssertRefused(2, "<stdin>: error ROOT074", Run.On("x\n7\nx-1", command, "-"));

    [Fact]
    public void A_value_past_the_limit_exits_with_3() =>
        AssertRefused(3, "<stdin>: error ROOT053", Run.On(Family, "solve", "-", "--set", "a=1e999999999"));

    [Fact]
    public void Failures_of_the_machine_get_one_line()
    {
        AssertRefused(3, "<stdin>: error ROOT071", Run.With(() => throw new InsufficientMemoryException(), new(), "solve", "-"));
        AssertRefused(1, "<stdin>: error ROOT099", Run.With(() => throw new InvalidOperationException(), new(), "solve", "-"));
        AssertRefused(3, "rootsmith: error ROOT092", Run.With(() => Stream.Null, new FullDisk(), "--help"));
    }

    private static void AssertRefused(int exit, string start, Run run)
    {
        Assert.StartsWith(start, run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("   at ", run.Error, StringComparison.Ordinal);
        Assert.Equal((exit, ""), (run.Exit, run.Output));
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");
    }
}
