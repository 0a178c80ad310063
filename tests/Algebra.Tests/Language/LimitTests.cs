using Rootsmith.Language;

namespace Rootsmith.Tests.Language;

public class LimitTests
{
    [Theory]
    [InlineData("x^20001", ErrorIds.DegreeTooHigh)]
    [InlineData("((x^1000)^1000)^1000", ErrorIds.DegreeTooHigh)]
    [InlineData("x^-(10^100)", ErrorIds.DegreeTooHigh)]
    [InlineData("(x^15000 + 1)*(y^15000 + 1)", ErrorIds.DegreeTooHigh)]
    [InlineData("(x + y + z + 1)^900", ErrorIds.TooManyTerms)]
    [InlineData("(x^2 + x*y + y*z + z + 1)^900", ErrorIds.ExpansionTooLarge)]
    [InlineData("x = 9^(9^(9^9))", ErrorIds.NumberTooLarge)]
    [InlineData("x = 1e999999999999", ErrorIds.NumberTooLarge)]
    [InlineData("x = 1e200000*1e200000", ErrorIds.NumberTooLarge)]
    [InlineData("f(c) := sqrt(2 + sqrt(2 + sqrt(2 + c))); x = f(f(f(f(f(0)))))", ErrorIds.TooManyRadicals)]
    public void Past_a_limit_the_refusal_has_an_id_and_a_line(string text, string id)
    {
        var error = Assert.Throws<LimitExceededException>(() => Parse(text));
        Assert.Equal((id, 2), (error.Id, error.Line));
    }

    [Fact]
    public void Real_use_is_within_the_limits()
    {
        Assert.Equal(20_000, Parse("x^20000 - 2").TotalDegree);
        Assert.Equal(5001, Parse("(x + 1)^5000").TermCount);
        Assert.Equal(51 * 52 * 53 / 6, Parse("(x + y + z + 1)^50").TermCount);
        Assert.Equal(1 - BigInteger.Pow(10, 100_000), Parse("x = " + new string('9', 100_000)).ConstantTerm);
    }

    [Fact]
    public void Long_and_deep_input_needs_no_deep_stack()
    {
        const int Length = 20_000;
        string[] texts =
        [
            new string('(', Limits.MaxNesting) + "x" + new string(')', Limits.MaxNesting),
            new string('-', 2 * Length) + "x",
            "x" + string.Concat(Enumerable.Repeat(" + y - y", Length)),
            "x" + string.Concat(Enumerable.Repeat(" * y / y", Length)),
            "f0(t) := t\n" + string.Concat(Enumerable.Range(0, Length).Select(i => $"f{i + 1}(t) := -f{i}(t)\n")) + $"f{Length}(x)",
        ];
        Polynomial[] results = [];
        Exception? error = null;
        var thread = new Thread(() => error = Record.Exception(() => results = Array.ConvertAll(texts, Parse)), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Null(error);
        Assert.Equal(Enumerable.Repeat(Polynomial.Variable("x"), texts.Length), results);
    }

    [Fact]
    public void Nesting_variables_and_length_have_limits()
    {
        static string Refusal(string text) => Assert.Throws<LimitExceededException>(() => Parse(text)).Id;
        Assert.Equal(ErrorIds.NestingTooDeep, Refusal(new string('(', Limits.MaxNesting + 1)));
        Assert.Equal(ErrorIds.TooManyVariables, Refusal("parameters:" + string.Concat(Enumerable.Range(0, 4998).Select(i => $" a{i}"))));
        Assert.Equal(ErrorIds.TextTooLong, Refusal(new string(' ', Limits.MaxTextLength)));
    }

    [Fact]
    public void Every_id_is_distinct_and_has_a_title() => Assert.Equal(
        typeof(ErrorIds).GetFields().Where(field => field.IsLiteral).Select(field => (string)field.GetRawConstantValue()!).Order(),
        ErrorIds.Titles.Keys.Order());

    [Fact]
    public void Parsing_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => SystemParser.Parse("unknowns: x\nx", new CancellationToken(canceled: true)));

    private static Polynomial Parse(string text) => SystemParser.Parse("unknowns: x, y, z\n" + text).Equations[0];
}
