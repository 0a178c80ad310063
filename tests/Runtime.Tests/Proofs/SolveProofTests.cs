using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Proofs;
using Rootsmith.Tests.Bases;

namespace Rootsmith.Tests.Proofs;

public class SolveProofTests
{
    private static readonly SolveOptions Prove = new() { Certainty = Certainty.Proved };

    [Theory]
    [InlineData("x^2 + y^2 = 4\nx*y = 1")]
    [InlineData("x^2 = 1\ny^2 = 1")]
    [InlineData("x^2\ny^3")]
    [InlineData("x\ny")]
    [InlineData("x = y^5 + 1\ny^3 = 2")]
    [InlineData("x*y = 1\nx*y + x = 3")]
    [InlineData("x*(x^2 + y^2 - 4)\nx*(x*y - 1)\nx != 0")]
    [InlineData("x^2*(x - 1)^2\ny = 1/x")]
    [InlineData("x^2 + y^2 = sqrt(2)\ny = sqrt(3)*x\nx/3 > y/7\n1 >= 0")]
    [InlineData("x*y = 1\nx*y = 2")]
    [InlineData("x*y = 1")]
    public void Both_claims_are_proved_for_each_kind_of_answer(string statements)
    {
        var system = PolynomialSystem.Parse("unknowns: x, y\n" + statements);
        Assert.All(Enum.GetValues<Certainty>(), wanted =>
            Assert.Equal(wanted, system.Solve(new SolveOptions { Certainty = wanted }).Certainty));
    }

    [Fact]
    public void Random_systems_are_proved() =>
        Assert.All(Enumerable.Range(0, 100), seed => Assert.Equal(Certainty.Proved, new RandomIdeal(seed).System.Solve(Prove).Certainty));

    [Fact]
    public void A_family_is_proved_at_ordinary_and_special_values()
    {
        var family = PolynomialSystem.Parse("unknowns: x, y\nparameters: a, b\na*x^2 + x = b\ny*x = 1\nx/6 > a*y/5\na != 7");
        Rational[][] points = [[new(2, 3), new(5, 7)], [0, 3], [1, new(-1, 4)], [1, 0], [0, 0], [7, 1]];
        Assert.All(points, point => Assert.Equal(Certainty.Proved, family.Solve(point, Prove).Certainty));
    }

    // The representation is x = 4 / (2 t) and y = 6 t / (2 t) at t^2 = 2, which is x = t and y = 3.
    [Theory]
    [InlineData("x^2 = 2\ny = 3\nx != y", true)]
    [InlineData("x^2 = 3\ny = 3", false)]
    [InlineData("x^2*y = 6 + 1e-300", false)]
    [InlineData("1 = 0", false)]
    [InlineData("x^2 = 2\ny != 3", false)]
    [InlineData("x^4 + y != 7", false)]
    public void Substitution_accepts_only_solutions(string statements, bool expected) =>
        Assert.Equal(expected, AreSolutions(statements, new([-2, 0, 1], [new([4, 0], 1), new([0, 6], 1)], null, [1, 0])));

    [Fact]
    public void An_error_that_is_a_multiple_of_many_primes_is_found()
    {
        BigInteger product = Enumerable.Range(0, 100).Aggregate(BigInteger.One, (value, i) => value * Modular.Primes.At(i));
        Assert.False(AreSolutions($"y = 3 + {product}", new([-2, 0, 1], [new([4, 0], 1), new([0, 6], 1)], null, [1, 0])));
    }

    [Fact]
    public void A_representation_must_be_square_free_and_separating()
    {
        Assert.False(AreSolutions("x = 1\ny = 1", new([1, -2, 1], [new([-2, 2], 1), new([-2, 2], 1)], null, [1, 0])));
        Assert.False(AreSolutions("x = 1\ny = 1", new([-1, 0, 1], [new([0, 2], 1), new([0, 2], 1)], null, [1, 0])));
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(-3, false)]
    public void The_value_of_an_inequality_is_checked(int value, bool expected) => Assert.Equal(
        expected, AreSolutions("y > 0", new([-2, 0, 1], [new([4, 0], 1), new([0, 6], 1), new([0, 2 * value], 1)], null, [1, 0])));

    // The one listed solution is x = y = 1.
    [Theory]
    [InlineData("x = 1\ny = x", true)]
    [InlineData("(x - 1)^3\n(y - x)^2", true)]
    [InlineData("x^2 = 1\ny = x", false)]
    [InlineData("(x - 1)^2\ny^2 = 1", false)]
    [InlineData("x = y", false)]
    [InlineData("x = y\n2*x = 2*y", false)]
    public void A_missing_solution_is_never_overlooked(string statements, bool isOnlyOne)
    {
        if (isOnlyOne)
            Assert.True(AreAll());
        else
            Assert.Throws<RefutedException>(() => AreAll());

        bool AreAll() => SolveProof.AreAll(Define(statements), new([-1, 1], [new([1], 1), new([1], 1)], null, [1, 0]), new(default));
    }

    [Theory]
    [InlineData("x^2 + x*y = 3\ny^2 + x*y + x^2 = y", 4)]
    [InlineData("x = y^5 + 1\ny^3 = 2", 3)]
    public void A_bound_is_sharp_without_solutions_at_infinity_or_for_a_basis(string statements, int count)
    {
        Assert.True(SolutionBound.IsAtMost(new Ideal(Define(statements)), count, new WorkMeter(default)));
        Assert.False(SolutionBound.IsAtMost(new Ideal(Define(statements)), count - 1, new WorkMeter(default)));
    }

    [Fact]
    public void A_count_modulo_a_prime_is_no_bound_with_solutions_at_infinity() =>
        Assert.False(SolutionBound.IsAtMost(new Ideal(Define("x*y = 1\nx*y + x = 3")), 1, new WorkMeter(default)));

    [Fact]
    public void A_proof_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        var options = Prove with { CancellationToken = source.Token, Progress = new CancelAt("bound on the solutions", source) };
        Assert.Throws<OperationCanceledException>(() => PolynomialSystem.Parse("unknowns: x\nx^2 = 2").Solve(options));
    }

    private static SystemDefinition Define(string statements) => SystemParser.Parse("unknowns: x, y\n" + statements);

    private static bool AreSolutions(string statements, IntegerRur rur) => SolveProof.AreSolutions(Define(statements), rur, default);

    private sealed class CancelAt(string stage, CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Stage == stage)
                source.Cancel();
        }
    }
}
