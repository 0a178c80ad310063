using System.Collections.Concurrent;
using System.Text;
using Rootsmith.ClosedForms;
using Rootsmith.CompilerServices;
using Rootsmith.Plans;
using Rootsmith.Proofs;
using static Rootsmith.Tests.ClosedForms.Families;

namespace Rootsmith.Tests.ClosedForms;

public class GuaranteeTests
{
    [Theory]
    [InlineData("x^2 = a\ny = x", "a", "ROOT130", "is a parameter")]
    [InlineData("x^2 = a\ny = x", "z", "ROOT130", "x, y")]
    [InlineData("x^2 = a\ny = 1", "y", "ROOT131", "Use x instead")]
    [InlineData("x^2 = a\ny^2 = 2", "x", "ROOT131", "add the equation t = ")]
    [InlineData("x = a\nx = 1\ny = 0", "x", "ROOT132", "no solution")]
    [InlineData("x*y = a", "x", "ROOT132", "infinitely many")]
    public void A_refusal_says_what_to_do(string equations, string variable, string id, string advice)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Of("x, y", "a", equations).ClosedForm(variable));
        Assert.Equal(id, refusal.Id);
        Assert.Contains(advice, refusal.Reason);
    }

    [Fact]
    public void The_suggested_unknown_separates()
    {
        string reason = Assert.Throws<InvalidInputException>(() => Of("x, y", "a", "x^2 = a", "y^2 = a").ClosedForm("x")).Reason;
        string equation = reason.Split("add the equation ")[1].Split(',')[0];
        Assert.Equal(4, Of("x, y, t", "a", "x^2 = a", "y^2 = a", equation).ClosedForm("t").MinimalPolynomial.Degree("t"));
    }

    [Fact]
    public void The_limit_counts_the_terms_of_all_polynomials()
    {
        // x^2 - a, 2 x and 2 a.
        PolynomialSystem family = Of("x", "a", "x^2 = a");
        Assert.Equal(P("2*a"), family.ClosedForm("x", new() { MaxTerms = 4 }).Numerators["x"]);
        Assert.Equal("ROOT133", Assert.Throws<LimitExceededException>(() => family.ClosedForm("x", new() { MaxTerms = 3 })).Id);
    }

    [Fact]
    public void A_huge_answer_is_refused_on_an_estimate()
    {
        var stages = new Reports();
        var refusal = Assert.Throws<LimitExceededException>(() => Spectral(8).ClosedForm("b7", new() { Progress = stages }));
        Assert.Contains("estimated", refusal.Reason);
        Assert.DoesNotContain("interpolating", stages.Seen.Where(report => report.Total > 1).Select(report => report.Stage));
    }

    [Fact]
    public void Threads_change_nothing_and_progress_reaches_its_total()
    {
        var reports = new Reports();
        Assert.Equal(
            Spectral(5).ClosedForm("b4").ToString(), Spectral(5).ClosedForm("b4", new() { Threads = 4, Progress = reports }).ToString());
        Assert.Contains(reports.Seen, report => report is { Stage: "interpolating", Total: > 1 } && report.Done == report.Total);
    }

    [Fact]
    public void Cancellation_stops_the_interpolation()
    {
        using var source = new CancellationTokenSource();
        var reports = new Reports(report => report.Stage == "finding the terms" ? source : null);
        Assert.ThrowsAny<OperationCanceledException>(
            () => Spectral(7).ClosedForm("b6", new() { CancellationToken = source.Token, Progress = reports, Threads = 2 }));
    }

    [Theory]
    [InlineData("x^2 - a", "2*x", "2*a", "2*x + 2*a", true)]
    [InlineData("x^2 - a", "2*x", "2*a", "2*x + 2*a + 1", false)]
    [InlineData("x^2 - a", "2*x", "a", "2*x + 2*a", false)]
    [InlineData("x^2 + a", "2*x", "-2*a", "2*x - 2*a", false)]
    [InlineData("x^2 - a", "0", "0", "0", false)]
    public void The_proof_accepts_only_right_formulas(string minimal, string denominator, string x, string y, bool isRight)
    {
        var formulas = new ParametricRur(P(minimal), P(denominator), [P(x), P(y)]);
        Assert.Equal(isRight, new ClosedFormProof(Of("x, y", "a", "x^2 = a", "y = x + 1").Definition, "x", formulas, default).Holds());
    }

    [Theory]
    [InlineData("3*x^2 - 3*a", "2*a*x", "2*a^2", "2*a*x + 2*a^2", true)]
    [InlineData("x^2 - a", "2*x", "2*a", "2*x + 2*a + 1", false)]
    [InlineData("x^2 - a", "2*x + 1", "2*a", "2*x + 2*a", false)]
    [InlineData("x^2 - a", "2*x", "-2*a", "2*x - 2*a", false)]
    [InlineData("x^2 - a", "0", "0", "0", false)]
    [InlineData("1", "1", "0", "0", false)]
    public void Substitution_accepts_only_right_formulas(string minimal, string denominator, string x, string y, bool isRight)
    {
        var formulas = new ParametricRur(P(minimal), P(denominator), [P(x), P(y)]);
        Assert.Equal(isRight, formulas.Satisfies(Of("x, y", "a", "x^2 = a", "y = x + 1").Definition, "x", 1, default));
    }

    [Theory]
    [InlineData("x^2 = 2*a")]
    [InlineData("x^3 = a + 1")]
    public void A_closed_form_from_a_wrong_plan_is_planned_again(string other)
    {
        var system = Of("x", "a", "x^2 = a").Definition;
        var wrong = ClosedFormPlanner.Learn(new Planning.Ideal(Of("x", "a", other).Definition), 0, null, default);
        var solver = new ClosedFormSolver(new ClosedFormSolver(system, "x", "auto", default), new Planning.Ideal(system), wrong);
        Assert.Equal(P("x^2 - a"), solver.Representation(new(100), default).Minimal);
    }

    [Fact]
    public void The_proof_is_not_fooled_by_an_error_that_many_primes_divide()
    {
        BigInteger error = Enumerable.Range(0, 40).Aggregate(BigInteger.One, (product, i) => product * Modular.Primes.At(i));
        var formulas = new ParametricRur(P("a*x^2 - 1"), P("2*a*x"), [2, P("2*a*x + 2") + error]);
        var system = Of("x, y", "a", "a*x^2 = 1", "y = x + 1").Definition;
        Assert.False(new ClosedFormProof(system, "x", formulas, default).Holds());
        Assert.True(new ClosedFormProof(system, "x", formulas with { Numerators = [2, P("2*a*x + 2")] }, default).Holds());
    }

    [Fact]
    public void The_proof_rejects_a_root_that_a_condition_removes()
    {
        var formulas = new ParametricRur(P("x^2 - a*x"), P("2*x - a"), [P("a*x")]);
        Assert.False(new ClosedFormProof(Of("x", "a", "x^2 = a*x", "x != 0").Definition, "x", formulas, default).Holds());
    }

    [Fact]
    public void Stored_formulas_are_read_and_others_are_computed_again()
    {
        // These are not the system's own formulas, so it shows which were used.
        byte[] stored = new ParametricRur(P("x - 10^40*a"), 1, [P("10^40*a")]).Write(["x", "a"]);
        byte[] newer = [(2 * ParametricRur.Version) + 2, .. stored[1..^sizeof(ulong)]];
        Assert.Equal(P("x - 10^40*a"), Read(stored));
        Assert.All([[], stored[..^1], [.. newer, .. PlanWriter.Checksum(newer)]], (byte[] data) => Assert.Equal(P("x^2 - a"), Read(data)));

        static Polynomial Read(byte[] data) =>
            GeneratedClosedForm.Read(Of("x", "a", "x^2 = a"), "x", Encoding.UTF8.GetBytes(Convert.ToBase64String(data))).MinimalPolynomial;
    }

    private sealed class Reports(Func<SolveProgress, CancellationTokenSource?>? toCancel = null) : IProgress<SolveProgress>
    {
        public ConcurrentQueue<SolveProgress> Seen { get; } = [];

        public void Report(SolveProgress value)
        {
            Seen.Enqueue(value);
            toCancel?.Invoke(value)?.Cancel();
        }
    }
}
