using Rootsmith.Control;
using Rootsmith.Matrices;
using Rootsmith.Scalars;
using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

public class LqrRefusalTests
{
    private static readonly double[,] Identity = Diagonal(1, 1), Oscillator = { { 0, 2 }, { -2, 0 } }, Turn = { { 0, 1 }, { -1, 0 } };

    [Fact]
    public void A_mode_that_cannot_be_stabilised_is_named()
    {
        Promise.Refuses("ROOT154", "s = 3 is not stable", () => Lqr.Continuous(Diagonal(3, -1), [0, 1], Identity, 1));
        Promise.Refuses("ROOT154", "s = 0 is", () => Lqr.Continuous(Diagonal(0, 0), [1, 1], Identity, 1));
        Promise.Refuses("ROOT154", "s = 0 ± 2i", () => Lqr.Continuous(Oscillator, [0, 0], Identity, 1));
        Promise.Refuses("ROOT154", "z = -1 is", () => Lqr.Discrete(Diagonal(-1, 5), [0, 1], Identity, 1));

        double[,] cascade = { { 0, 0 }, { 1, 2 } };
        Promise.Refuses("ROOT154", "output c does not see", () => Kalman.Discrete(cascade, [1, 0], Identity, 1));
    }

    [Fact]
    public void A_boundary_mode_without_cost_is_named()
    {
        Promise.Refuses("ROOT155", "s = 0 ± 2i", () => Lqr.Continuous(Oscillator, [0, 1], Diagonal(0, 0), 1));
        Promise.Refuses("ROOT155", "z = 0 ± 1i", () => Lqr.Discrete(Turn, [0, 1], Diagonal(0, 0), 1));
        Promise.Refuses("ROOT155", "z = -1 lies", () => Lqr.Discrete(Diagonal(-1, 2), [1, 1], Diagonal(0, 1), 1));
        Promise.Refuses("ROOT155", "noise w", () => Kalman.Continuous(Diagonal(0), [1], Diagonal(0), 1));
        Promise.Refuses("ROOT155", "numerator cancels", () => Lqr.ContinuousFromTransferFunction([0, 1], [0, 1, 1], 1, 1));
    }

    [Fact]
    public void A_weight_that_is_wrong_beyond_rounding_is_refused()
    {
        Promise.Refuses("ROOT152", "not symmetric", () => Lqr.Continuous(Turn, [0, 1], new double[,] { { 1, 1e-9 }, { 0, 1 } }, 1));
        Promise.Refuses("ROOT152", "semidefinite", () => Lqr.Continuous(Turn, [0, 1], Diagonal(1, -1e-9), 1));
        Promise.Refuses("ROOT152", "slightly indefinite", () => Lqr.Continuous(Diagonal(0, -1), [1, 1], Diagonal(-1e-17, 1), 1));
        Promise.Refuses("ROOT152", "r is 0", () => Lqr.Discrete(Turn, [0, 1], Identity, 0));
        Promise.Refuses("ROOT152", "v is -1", () => Kalman.Discrete(Turn, [0, 1], Identity, -1));
    }

    [Fact]
    public void Malformed_input_is_refused()
    {
        Promise.Refuses("ROOT150", "a[1, 1] is NaN", () => Lqr.Continuous(Diagonal(1, double.NaN), [0, 1], Identity, 1));
        Promise.Refuses("ROOT150", "r is Infinity", () => Lqr.Continuous(Turn, [0, 1], Identity, double.PositiveInfinity));
        Promise.Refuses("ROOT151", "a is 1 by 4", () => Lqr.Continuous(new double[1, 4], [0, 1], Identity, 1));
        Promise.Refuses("ROOT151", "q must be 2 by 2", () => Lqr.Continuous(Turn, [0, 1], Diagonal(1), 1));
        Promise.Refuses("ROOT151", "b is empty", () => Lqr.Discrete(Diagonal(), [], Diagonal(), 1));
        Promise.Refuses("ROOT151", "gain has 2", () => Lqr.Discrete([1], [1], [1], 1, new double[2]));
        Promise.Refuses("ROOT151", "not proper", () => Lqr.DiscreteFromTransferFunction([1, 1, 1], [1, 1, 0], 1, 1));
        Promise.Refuses("ROOT151", "constant", () => Lqr.ContinuousFromTransferFunction([1], [2], 1, 1));
        Assert.Throws<ArgumentNullException>(() => Lqr.Continuous(Turn, null!, Identity, 1));
    }

    [Fact]
    public void An_answer_past_the_range_of_doubles_is_refused() =>
        Promise.Refuses("ROOT156", "1e400", () => Lqr.Continuous(Diagonal(1), [1e-200], Diagonal(1), 1));

    [Fact]
    public void A_large_plant_is_refused_only_when_it_needs_exact_arithmetic()
    {
        double[] ones = [.. Enumerable.Repeat(1.0, 129)];
        double[,] identity = Diagonal(ones);

        // Along b, of length squared 129, the equation is -2 p - 129 p² + 1 = 0.
        LqrResult stable = Lqr.Continuous(Diagonal([.. ones.Select(one => -one)]), ones, identity, 1);

        Assert.Equal((Math.Sqrt(130) - 1) / 129, stable.Gain[0], 1e-15);
        Promise.Refuses("ROOT156", "128", () => Lqr.Continuous(identity, ones, identity, 1));
    }
}
