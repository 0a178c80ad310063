using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

public class LqrTests
{
    private const string Root2 = "1.41421356237309504880168872421", Root3 = "1.73205080756887729352744634151";
    private const string Golden = "1.61803398874989484820458683437", InverseGolden = "0.618033988749894848204586834366";

    private static readonly double[,] Shift = { { 0, 1 }, { 0, 0 } };

    [Fact]
    public void The_double_integrator_has_its_textbook_answer()
    {
        LqrResult result = Lqr.Continuous(Shift, [0, 1], Diagonal(1, 1), 1);
        Promise.Holds($"1 {Root3}", result.Gain);
        Promise.Holds($"{Root3} 1 1 {Root3}", result.GetCost().Flat());
        Promise.Holds($"1 {Root3} 1", result.ClosedLoopPolynomial);
    }

    [Fact]
    public void A_stable_mode_out_of_reach_has_a_cost_and_no_gain()
    {
        LqrResult result = Lqr.Continuous(Diagonal(0, -3), [1, 0], Diagonal(2, 1), 1);
        Promise.Holds($"{Root2} 0", result.Gain);
        Promise.Holds($"{Root2} 0 0 1/6", result.GetCost().Flat());

        result = Lqr.Discrete(Diagonal(1, 0.5), [1, 0], Diagonal(1, 1), 1);
        Promise.Holds($"{InverseGolden} 0", result.Gain);
        Promise.Holds($"{Golden} 0 0 4/3", result.GetCost().Flat());
    }

    [Fact]
    public void A_stable_plant_needs_no_input() =>
        Promise.Holds("1/2 0 0 1/6", Lqr.Continuous(Diagonal(-1, -3), [0, 0], Diagonal(1, 1), 1).GetCost().Flat());

    [Fact]
    public void With_no_cost_on_the_state_unstable_modes_are_mirrored()
    {
        LqrResult result = Lqr.Continuous(Diagonal(1, -2), [1, 1], Diagonal(0, 0), 1);
        Assert.Equal([2.0, 0], result.Gain);
        Assert.Equal([2.0, 3, 1], result.ClosedLoopPolynomial);
        Assert.Equal([-0.5, 1], Lqr.Discrete(Diagonal(2), [1], Diagonal(0), 1).ClosedLoopPolynomial);
    }

    [Fact]
    public void A_pure_delay_is_best_left_alone()
    {
        LqrResult result = Lqr.Discrete(Shift, [0, 1], Diagonal(1, 1), 1);
        Assert.Equal([0.0, 0], result.Gain);
        Assert.Equal([1.0, 0, 0, 2], result.GetCost().Flat());
        Assert.Equal([0.0, 0, 1], result.ClosedLoopPolynomial);
    }

    [Fact]
    public void Only_the_symmetric_part_of_a_rounded_weight_counts()
    {
        double[,] skewed = { { 1, 1 + Math.ScaleB(1, -52) }, { 1 - Math.ScaleB(1, -52), 1 } };
        Promise.Holds($"1 {Root3}", Lqr.Continuous(Shift, [0, 1], skewed, 1).Gain);

        double[] c = [0.1, 0.7];
        Assert.Equal(0.1, Lqr.Continuous(Shift, [0, 1], Square(2, (i, j) => c[i] * c[j]), 1).Gain[0], 1e-16);
    }

    [Fact]
    public void A_result_keeps_nothing_that_the_caller_can_change()
    {
        double[,] a = Diagonal(0), q = Diagonal(4);
        double[] b = [1];
        LqrResult result = Lqr.Continuous(a, b, q, 1);
        a[0, 0] = b[0] = q[0, 0] = result.GetCost()[0, 0] = 7;
        Assert.Equal([2.0, 1], result.ClosedLoopPolynomial);
        Assert.Equal(2, result.GetCost()[0, 0]);
    }

    [Fact]
    public void The_Kalman_filter_is_the_dual()
    {
        KalmanResult tracker = Kalman.Continuous(Shift, [1, 0], Diagonal(0, 1), 1);
        Promise.Holds($"{Root2} 1", tracker.Gain);
        Promise.Holds($"{Root2} 1 1 {Root2}", tracker.GetCovariance().Flat());
        Promise.Holds($"1 {Root2} 1", tracker.ClosedLoopPolynomial);
        Assert.Equal(tracker.Gain, tracker.UpdateGain);

        // P = 4 P / (P + 1) + 0 has the stabilising root 3.
        double[] gain = new double[1], covariance = new double[1], update = new double[1];
        Kalman.Discrete([2], [1], [0], 1, gain, covariance, update);
        Assert.Equal([1.5, 3, 0.75], [gain[0], covariance[0], update[0]]);
        Promise.Holds(InverseGolden, Kalman.Discrete(Diagonal(1), [1], Diagonal(1), 1).UpdateGain);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_transfer_function_gives_the_regulator_of_its_companion_form(bool continuous)
    {
        var random = new Random(3);
        for (int trial = 0; trial < 40; trial++)
        {
            int n = random.Next(1, 6);
            double[] d = [.. random.Uniform(n), -2], c = [.. random.Uniform(n).Select(x => Math.Round(64 * x) + 0.5)];
            double r = Math.Pow(10, random.Next(-14, 15));
            double[,] a = Square(n, (i, j) => i == n - 1 ? d[j] / 2 : j == i + 1 ? 1 : 0);
            LqrResult expected = Regulator(a, [.. new double[n - 1], -0.5], Square(n, (i, j) => 3 * c[i] * c[j]), r, continuous);
            LqrResult actual = continuous ? Lqr.ContinuousFromTransferFunction(c, d, 3, r) : Lqr.DiscreteFromTransferFunction(c, d, 3, r);
            Promise.Agree(Numbers(expected), Numbers(actual));
        }

        static double[] Numbers(LqrResult result) => [.. result.Gain, .. result.GetCost().Flat(), .. result.ClosedLoopPolynomial];
    }

    [Fact]
    public void A_transfer_function_may_pass_its_input_through()
    {
        // With y = 2x + u and dx/dt = u, the cost of u = -k x is ((2 - k)² + k²) / 2k, least at √2, where it is 2√2 - 2.
        LqrResult result = Lqr.ContinuousFromTransferFunction([2, 1], [0, 1], q: 1, r: 1);
        Promise.Holds(Root2, result.Gain);
        Promise.Holds("0.828427124746190097603377448419", result.GetCost().Flat());
    }
}
