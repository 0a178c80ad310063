using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

public class RiccatiTests
{
    public static TheoryData<string> Plants => [.. StoredPlant.All.Keys];

    [Theory]
    [MemberData(nameof(Plants))]
    public void An_everyday_plant_is_solved_to_the_last_bit(string name)
    {
        StoredPlant plant = StoredPlant.All[name];
        Rational[] expected = [.. plant.K.Concat(plant.P).SelectMany(row => row).Select(Rational.Parse)];
        LqrResult regulator = plant.Solve();
        Promise.Holds(expected, [.. regulator.GetGain().Flat(), .. regulator.GetCost().Flat()]);
        Assert.Equal(regulator.GetGain().Flat(), regulator.Gain);
        if (name != "disturbance-game")
        {
            KalmanResult filter = plant.SolveDual();
            Promise.Holds(expected, [.. filter.GetGain().Transposed().Flat(), .. filter.GetCovariance().Flat()]);
        }
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0)]
    [InlineData(true, 200)]
    [InlineData(false, 200)]
    public void An_indefinite_problem_with_a_known_answer_is_solved_exactly(bool continuous, int spread)
    {
        var random = new Random(spread);
        for (int trial = 0; trial < 25; trial++)
        {
            KnownProblem problem = KnownProblem.Draw(random, random.Next(1, 6), random.Next(1, 4), continuous).Rescaled(random, spread);
            LqrResult result = problem.Solve();
            Assert.Equal(problem.K.Flat(), result.Gain);
            Assert.Equal(problem.P.Flat(), result.GetCost().Flat());
            Assert.Equal(problem.Poles.Select(pole => new Complex(pole, 0)), result.Poles);
            Assert.Equal(Product(problem.Poles.Select(pole => new[] { -pole, 1 })), result.ClosedLoopPolynomial);
        }
    }

    [Fact]
    public void A_free_input_gives_a_deadbeat_loop()
    {
        // With no price on the input, the best move zeroes the position two samples ahead.
        LqrResult result = Lqr.Discrete(Rows([1, 1], [0, 1]), Rows([0], [1]), Diagonal(1, 0), Diagonal(0));
        Assert.Equal([1.0, 2], result.Gain);
        Assert.Equal([Complex.Zero, Complex.Zero], result.Poles);
    }

    [Fact]
    public void Inputs_that_cancel_exactly_leave_axes_uncoupled_and_a_rounding_couples_them()
    {
        // Two integrators, pushed by u + v and u - v. Then G = 2 I, and P = diag(√(q / 2)).
        LqrResult result = Lqr.Continuous(Diagonal(0, 0), Rows([1, 1], [1, -1]), Diagonal(2, 8), Identity(2));
        Assert.Equal([1.0, 0, 0, 2], result.GetCost().Flat());

        // With G changed by δ off the diagonal, P G P = Q changes P there by -δ / 3, to first order.
        double delta = Math.ScaleB(1, -52);
        result = Lqr.Continuous(Diagonal(0, 0), Rows([1, 1], [1 + delta, -1]), Diagonal(2, 8), Identity(2));
        Assert.Equal(-1.0 / 3, result.GetCost()[0, 1] / delta, 1e-14);

        // Unequal prices couple them too: G = [[5, 3], [3, 5]] / 4 has the inverse square root [[3, -1], [-1, 3]] / √8.
        Assert.Equal([3.0, -1, -1, 3],
            Lqr.Continuous(Diagonal(0, 0), Rows([1, 1], [1, -1]), Diagonal(8, 8), Diagonal(1, 4)).GetCost().Flat());
    }

    [Fact]
    public void An_unstable_state_without_weight_has_a_cost_and_a_stable_one_has_none()
    {
        LqrResult result = Lqr.Continuous(Diagonal(0, 2, -3), Identity(3), Diagonal(9, 0, 0), Identity(3));
        Assert.Equal(Diagonal(3, 4, 0), result.GetCost());
        Assert.Equal([-3, -3, new Complex(-2, 0)], result.Poles);
    }

    [Fact]
    public void The_filter_for_several_outputs_has_both_gains()
    {
        // Two sensors of variance 2 are as good as one of variance 1, for which P = 4 P / (P + 1) has the root 3.
        KalmanResult filter = Kalman.Discrete(Diagonal(2), Rows([1], [1]), Diagonal(0), Diagonal(2, 2));
        Assert.Equal(Rows([0.75, 0.75]), filter.GetGain());
        Assert.Equal(Rows([0.375, 0.375]), filter.GetUpdateGain());
        Assert.Equal([new Complex(0.5, 0)], filter.Poles);

        StoredPlant plant = StoredPlant.All["cross-term-sampled"];
        filter = plant.SolveDual();
        double[] gain = new double[12], update = new double[12];
        Kalman.Discrete(
            Rows(plant.A).Transposed().Flat(), Rows(plant.B).Transposed().Flat(), plant.Q.Flat(), plant.R.Flat(),
            gain, updateGain: update, s: plant.S!.Flat());
        Promise.Agree([.. filter.Gain, .. filter.UpdateGain], [.. gain, .. update]);

        // M (C P Cᵀ + V) = P Cᵀ.
        double[,] seen = filter.GetCovariance().Times(Rows(plant.B));
        double[,] product = filter.GetUpdateGain().Times(Rows(plant.B).Transposed().Times(seen).Plus(Rows(plant.R)));
        Assert.Equal(seen.Flat(), product.Flat(), (x, y) => Math.Abs(x - y) < 1e-11);
    }

    [Fact]
    public void Poles_follow_their_closed_forms()
    {
        // The double integrator with Q = I closes to s² + √3 s + 1, and a triple one with its first state weighted to Butterworth's.
        const string Half = "0.866025403784438646763723170753";
        Promise.Holds($"-{Half} -1/2 -{Half} 1/2", Parts(Lqr.Continuous(Rows([0, 1], [0, 0]), [0, 1], Identity(2), 1)));
        double[,] chain = Rows([0, 1, 0], [0, 0, 1], [0, 0, 0]);
        Promise.Holds($"-1 0 -1/2 -{Half} -1/2 {Half}", Parts(Lqr.Continuous(chain, [0, 0, 1], Diagonal(1, 0, 0), 1)));
        Promise.Holds($"-1 0 -1/2 -{Half} -1/2 {Half}", Parts(Lqr.ContinuousFromTransferFunction([1], [0, 0, 0, 1], 1, 1)));
        Promise.Holds("0 0 1/2 0", Parts(Lqr.DiscreteFromTransferFunction([1], [0, -2, 1], 0, 1)));

        static IEnumerable<double> Parts(LqrResult result) => result.Poles.SelectMany(pole => new[] { pole.Real, pole.Imaginary });
    }

    [Fact]
    public void The_condition_follows_the_derivative_of_the_gain()
    {
        // With Q = 0 and a > 1, the gain is (a² - 1) / (a b). An ulp of a moves it by about 1 / (a - 1) ulps.
        Assert.InRange(Lqr.Discrete(Diagonal(1 + 1e-6), [1], Diagonal(0), 1).Condition, 0.9e6, 1.1e6);
        Assert.InRange(Lqr.DiscreteFromTransferFunction([1], [-1 - 1e-6, 1], 0, 1).Condition, 0.9e6, 2.1e6);
        Assert.InRange(Kalman.Continuous(Diagonal(0), [1], Diagonal(1), 1).Condition, 1, 3);
        Assert.Equal(double.PositiveInfinity, Lqr.Discrete(Diagonal(Math.BitIncrement(1)), [1], Diagonal(0), 1).Condition);
    }

    [Fact]
    public void Every_long_call_can_be_cancelled()
    {
        var stop = new CancellationToken(canceled: true);
        double[,] one = Diagonal(1), half = Diagonal(0.5);
        Action[] calls =
        [
            () => Lqr.Continuous(half, one, one, one, cancellationToken: stop),
            () => Lqr.Discrete([0.5], [1], [1], [1.0], new double[1], cancellationToken: stop),
            () => Lqr.ContinuousFromTransferFunction([1], [1, 1], 1, 1, stop),
            () => Kalman.Discrete(half, one, one, one, cancellationToken: stop),
            () => Riccati.Discrete(half, one, one, one, cancellationToken: stop),
            () => Lyapunov.Discrete(half, one, stop),
            () => Sampling.ZeroOrderHold(half, one, 1, stop),
            () => Sampling.Noise(half, one, 1, stop),
            () => Spectral.FactorDiscrete([2, 1], new double[2], stop),
            () => Lqr.Continuous(half, one, one, one).Analyze(stop),
            () => TransferFunction.Continuous([1], [1, 1]).Analyze(stop),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
    }

    [Fact]
    public void A_call_that_is_under_way_stops()
    {
        // A chain of 256 integrators needs hundreds of bits, and minutes.
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        double[,] chain = Square(256, (i, j) => j == i + 1 ? 1 : 0), last = Matrix(256, 1, (i, _) => i / 255);
        Assert.Throws<OperationCanceledException>(() => Lqr.Continuous(chain, last, Identity(256), Diagonal(1), null, source.Token));
    }
}
