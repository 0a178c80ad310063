namespace Rootsmith.Tests.Solving;

public class RefusalTests
{
    private static readonly PolynomialSystem Line = PolynomialSystem.Parse("unknowns: x, y\nparameters: a\nx + y = a");

    [Fact]
    public void Infinitely_many_solutions_are_never_shown_as_a_list()
    {
        SolveResult result = Line.Solve([1]);

        Assert.Equal((SolutionKind.Infinite, 1), (result.Kind, result.Dimension));
        Assert.Contains("dimension 1", Assert.Throws<InvalidOperationException>(() => result.Real).Message, StringComparison.Ordinal);
        Assert.Throws<InvalidOperationException>(() => result.Count);
    }

    [Fact]
    public void No_solutions_are_an_empty_list()
    {
        SolveResult result = PolynomialSystem.Parse("unknowns: x\nx = 1\nx = 2").Solve();

        Assert.Equal((SolutionKind.None, -1, 0), (result.Kind, result.Dimension, result.Count));
        Assert.Empty(result.Real);
        Assert.Empty(result.Complex);
    }

    [Fact]
    public void Wrong_values_are_named()
    {
        Assert.Equal("ROOT020", Assert.Throws<InvalidInputException>(() => Line.Solve([1, 2])).Id);
        var stray = Assert.Throws<InvalidInputException>(() => Line.Solve(new Dictionary<string, Rational> { ["b"] = 1 }));
        Assert.Contains("'b'", stray.Reason, StringComparison.Ordinal);
        var missing = Assert.Throws<InvalidInputException>(() => Line.Solve(new Dictionary<string, Rational>()));
        Assert.Contains("for a", missing.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x", "leaves out y")]
    [InlineData("x>y>x", "'x' twice")]
    [InlineData("x>a", "'a', which is not an unknown")]
    [InlineData("x>>>y", "gap")]
    public void Wrong_orders_are_explained(string order, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Line.WithOrder(order)).Reason, StringComparison.Ordinal);

    [Fact]
    public void Too_many_solutions_are_refused() =>
        Assert.Equal("ROOT070", Assert.Throws<LimitExceededException>(() =>
            PolynomialSystem.Parse("unknowns: x, y\nx^200 = 2\ny^200 = 3").Solve()).Id);

    [Theory]
    [InlineData("x^2 + y*z = 1; y^3 + x*z = 2; z^2 + x*y = 3", 12, 12)]
    [InlineData("x*y + z = 1; x*y + x + y = 2; z^3 + x*y = 3", 12, 0)]
    [InlineData("x^2 + y = 1; y^2 + x = 2; z^2 + x = 3", 8, 8)]
    [InlineData("x*y = z", 0, 0)]
    public void Progress_estimates_the_solutions_until_a_degree_falls(string equations, long first, long last)
    {
        var reports = new Estimates();
        PolynomialSystem.Parse($"unknowns: z, x, y\n{equations}").Solve(new SolveOptions { Progress = reports });
        Assert.Equal(first, reports[0]);
        Assert.Equal(last, reports.Min());
    }

    [Fact]
    public void A_prime_field_is_not_solved_as_if_it_were_the_rationals() =>
        Assert.Equal("ROOT074", Assert.Throws<InvalidInputException>(() => PolynomialSystem.Parse("x\n7\nx^2-2").Solve()).Id);

    [Theory]
    [InlineData("Gröbner basis")]
    [InlineData("primes")]
    [InlineData("real solutions")]
    public void A_cancelled_solve_leaves_the_system_usable(string stage)
    {
        var system = PolynomialSystem.Parse("unknowns: x, y\nparameters: a\nx^2 + y = a\ny^2 + x = 3");
        Rational[] values = [BigInteger.Pow(10, 300)];
        using var source = new CancellationTokenSource();
        var options = new SolveOptions { CancellationToken = source.Token, Progress = new CancelAt(stage, source) };

        Assert.ThrowsAny<OperationCanceledException>(() => system.Solve(values, options));
        Assert.Equal(4, system.Solve(values).Count);
    }

    /// <summary>The estimates of the first run of F4, which is over when the size of the basis starts again from 0.</summary>
    private sealed class Estimates : List<long>, IProgress<SolveProgress>
    {
        private int _runs;

        public void Report(SolveProgress value)
        {
            if (value.Stage == "Gröbner basis" && (_runs += value.Done == 0 ? 1 : 0) == 1)
                Add(value.EstimatedSolutions);
        }
    }

    private sealed class CancelAt(string stage, CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Stage == stage)
                source.Cancel();
        }
    }
}
