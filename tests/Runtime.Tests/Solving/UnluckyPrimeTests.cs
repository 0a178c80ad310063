using System.Text;
using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.CompilerServices;
using Rootsmith.Exact;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Tests.Solving;

/// <summary>With a seed that is known beforehand, a system can be built for which both of the learning primes are unlucky.</summary>
public class UnluckyPrimeTests
{
    private const ulong Seed = 1;

    private static readonly BigInteger BothPrimes = Product();

    [Fact]
    public void No_plan_is_learned_at_a_prime_that_divides_a_coefficient()
    {
        // Without its first term the equation keeps a true solution, so substitution could not see the loss.
        Assert.Equal(2, Learn($"unknowns: x\n{BothPrimes}*x^2 + x").Count);
        Assert.Equal(0, Learn($"unknowns: x\n{BothPrimes}*x = 1").Dimension);
    }

    [Fact]
    public void A_false_solution_is_found_and_the_system_is_planned_again()
    {
        // The difference of the equations is P x^2 + x - 1. Modulo both primes that is linear.
        string text = $"unknowns: x, y\ny = x^2\ny = {1 - BothPrimes}*x^2 - x + 1";
        SolvingPlan unlucky = Learn(text);
        Assert.Equal(1, unlucky.Count);
        Assert.Throws<RefutedException>(() => RurProblem.TrySolve(unlucky, [], null, default, out _));

        SolveResult result = Solver(text, unlucky).Solve([], default);
        Assert.Equal((2, SolveRoute.General), (result.Real.Count, result.Route));
        Assert.All(result.Real, point => Assert.True((BothPrimes * point[1]) + point[0] == 1));
    }

    [Theory]
    [InlineData("- x", 1, 2)]
    [InlineData("+ 1", 0, 2)]
    public void A_missing_solution_is_found_by_a_proof_and_the_system_is_planned_again(string rest, int unluckyCount, int count)
    {
        string text = $"unknowns: x, y\ny = x^2\ny = {1 - BothPrimes}*x^2 {rest}";
        SolvingPlan unlucky = Learn(text);
        Assert.Equal(unluckyCount, unlucky.Count);

        SolveResult result = Solver(text, unlucky).Solve([], new SolveOptions { Certainty = Certainty.Proved });
        Assert.Equal((count, Certainty.Proved), (result.Count, result.Certainty));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\ny != 5")]
    public void A_wrong_basis_is_found_and_computed_again(string condition)
    {
        Ideal ideal = Unlucky($"unknowns: x, y\ny = x^2\ny = {1 - BothPrimes}*x^2 - x + 1{condition}");
        var lex = BasisOrder.Extend(TermOrder.Lex(2), ideal);
        Assert.Throws<RefutedException>(() => new ModularBasis(ideal, 0, new WorkMeter(default)).Find(lex));

        // x = 1 - P y, and y = x^2.
        Polynomial x = Polynomial.Variable("x"), y = Polynomial.Variable("y"), line = 1 - (BothPrimes * y);
        Polynomial[] expected = [((line * line) - y) / (BothPrimes * BothPrimes), x - line];
        Assert.Equal(expected, GroebnerBasis.Find(ideal, 0, TermOrder.Lex(2), default).Polynomials);
    }

    [Fact]
    public void A_wrong_basis_of_an_elimination_ideal_is_found()
    {
        Ideal ideal = Unlucky($"unknowns: x, y\ny = x^2\ny = {1 - BothPrimes}*x^2 - x + 1");
        Assert.Equal(2, GroebnerBasis.Find(ideal, 0, new TermOrder([[1]]), default).Polynomials.Single().TotalDegree);
    }

    [Fact]
    public void Every_corruption_of_a_plan_is_harmless()
    {
        const string Text = "unknowns: x, y\nparameters: a, b\n3*x^2 + 5*y^2 = a\nx*y = b\n7*x > y - 2\nx != 3";
        SolvingPlan plan = Learn(Text);
        Plan program = plan.Program;
        Plan[] corrupted =
        [
            .. program.Constants.Select(constant => program with
            {
                Constants = [.. program.Constants.Select(c => c == constant ? c with { Value = c.Value + 1 } : c)],
            }),
            .. program.Outputs.Select((_, i) =>
                program with { Outputs = [.. program.Outputs[..i], Plan.FirstParameter, .. program.Outputs[(i + 1)..]] }),

            // Random outputs never settle to a fraction.
            program with { Steps = [.. program.Steps, new RandomStep(program.Outputs[^1], 1)] },
        ];

        // 3 + 20 = 23 and 1 * 2 = 2. The other solution within the inequality has x^2 = 20/3.
        Assert.All(corrupted, wrong =>
        {
            ExactSolver solver = Solver(Text, plan with { Program = wrong });
            SolveResult result = solver.Solve([23, 2], default);
            Assert.Equal((4, 2, SolveRoute.General), (result.Count, result.Real.Count, result.Route));
            Assert.True(result.Real[0][0] == 1 && result.Real[0][1] == 2 && 3 * result.Real[1][0] * result.Real[1][0] == 20);
            Assert.NotSame(wrong, solver.Family.General.Plans.GetExact(default)!.Plan.Program);
        });
    }

    [Fact]
    public void A_plan_that_Solve_refutes_is_dropped_for_SolveReal_too()
    {
        // Preparing for doubles runs only the plan's guards, and does not see that its last output is wrong.
        const string Text = "unknowns: x\nparameters: a\nx^2 = a";
        SolvingPlan plan = PolynomialSystem.Parse(Text).Family.General.Plans.GetExact(default)!.Plan;
        plan = plan with { Program = plan.Program with { Outputs = [.. plan.Program.Outputs[..^1], Plan.One] } };
        PolynomialSystem system = new(Solver(Text, plan).Family);
        double[] roots = new double[2];
        Assert.Same(plan, GuardsOfSolveReal());
        Assert.Equal(2, system.Solve(9).Real.Count);
        Assert.NotSame(plan, GuardsOfSolveReal());
        Assert.Equal([-2, 2], roots);

        SolvingPlan GuardsOfSolveReal()
        {
            Assert.Equal(2, system.SolveReal([4], roots));
            return system.Family.General.Plans.Doubles!.Guarding!.Plan;
        }
    }

    [Theory]
    [InlineData("x^2 = 2\ny = 3\nx != y", true)]
    [InlineData("x^40*y^13 = 2^20*3^13\nx^2*y = 6", true)]
    [InlineData("x^40*y^13 = 2^20*3^13 + 1", false)]
    [InlineData("x^2 = 2\ny = 3\nx^2*y = 6 + 1e-300", false)]
    [InlineData("x^2 = 3\nx^2 = 1", false)]
    [InlineData("x^2 = 2\ny != 3", false)]
    [InlineData("1/(x^4 + y - 7) = 0", false)]
    public void The_check_accepts_only_solutions(string statements, bool expected)
    {
        // x = 4 / (2 t) and y = 6 t / (2 t) at t^2 = 2, which is x = t and y = 3.
        var rur = new IntegerRur([-2, 0, 1], [new([4, 0], 1), new([0, 6], 1)], null, [1, 0]);
        var check = SolutionCheck.For(SystemParser.Parse("unknowns: x, y\n" + statements), rur.SeparatingForm, default);
        Assert.Equal(expected, check.Accepts(rur, [], Seed, default));
    }

    [Fact]
    public void Tables_for_another_text_are_not_used()
    {
        const string Own = "unknowns: x\nparameters: a\nx^2 = a", Other = "unknowns: x\nparameters: a\nx^2 = 4*a";
        SolvingPlan plan = Learn(Own) with { TextDigest = SolvingPlan.DigestOfText(Encoding.UTF8.GetBytes(Own)) };
        Assert.Equal(("x = 3", SolveRoute.Generated), Solve(Own.Replace("\n", "\r\n")));
        Assert.Equal(("x = 6", SolveRoute.General), Solve(Other));

        (string, SolveRoute) Solve(string text)
        {
            byte[] tables = Encoding.UTF8.GetBytes(Convert.ToBase64String(PlanFormat.Write(plan)));
            var system =
                new GeneratedSystem<RealSolution, ComplexSolution>(Encoding.UTF8.GetBytes(text), "auto", tables, null, x => x, z => z);
            var result = system.Solve([9], default);
            return (result.Real[1].ToString(), result.Route);
        }
    }

    // Each plan is the one that its text gives without the term in P, as if it had been learned at the two primes.
    [Theory]
    [InlineData("x = 5", "P*x^2 + x = 5", 2)]
    [InlineData("x = 0", "P*x^2 + x = 0", 2)]
    [InlineData("0 = 1", "P*x = 1", 1)]
    [InlineData("x = 5", "x^2 + x = 5", 2)]
    public void A_wrong_plan_of_the_first_format_is_replaced(string seen, string meant, int count)
    {
        SolvingPlan old = Learn("unknowns: x\n" + seen) with { Check = null, IsFirstFormat = true };
        Assert.Equal(count, Solver("unknowns: x\n" + meant.Replace("P", $"{BothPrimes}"), old).Solve([], default).Count);
    }

    private static BigInteger Product()
    {
        var random = new SplitMix(Seed);
        return (BigInteger)Sample.Draw(ref random, 0).Field.Prime * Sample.Draw(ref random, 0).Field.Prime;
    }

    private static Ideal Unlucky(string text) => new Ideal(SystemParser.Parse(text)).WithSeed(Seed);

    private static SolvingPlan Learn(string text) =>
        Planner.Learn(Unlucky(text), null, PlanningEffort.RunTime, new WorkMeter(default)).Plan;

    private static ExactSolver Solver(string text, SolvingPlan plan) =>
        new(new(new Lazy<SystemDefinition>(() => SystemParser.Parse(text)), "auto", new(plan)));
}
