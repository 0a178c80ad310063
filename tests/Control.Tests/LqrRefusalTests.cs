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
    public void A_large_plant_is_solved_or_its_fault_is_named()
    {
        double[] ones = [.. Enumerable.Repeat(1.0, 129)];
        double[,] identity = Diagonal(ones);

        // Along b, of length squared 129, the equation is -2 p - 129 p² + 1 = 0.
        LqrResult stable = Lqr.Continuous(Diagonal([.. ones.Select(one => -one)]), ones, identity, 1);

        Assert.Equal((Math.Sqrt(130) - 1) / 129, stable.Gain[0], 1e-15);
        Promise.Refuses("ROOT154", "s = 1 is", () => Lqr.Continuous(identity, ones, identity, 1));
        Promise.Refuses("ROOT156", "256", () => Lqr.Continuous(Build.Identity(257), new double[257], Build.Identity(257), 1));
    }

    [Fact]
    public void Each_direction_of_a_weight_is_judged_on_its_own_scale()
    {
        Promise.Refuses("ROOT152", "w[1, 1] is -1", () => Kalman.Continuous(Turn, [1, 0], Diagonal(1e15, -1), 1));
        Promise.Refuses("ROOT152", "v[1, 1] is -1", () => Kalman.Discrete(Turn, Identity, Identity, Diagonal(1e15, -1)));
        Promise.Refuses("ROOT152", "negative eigenvalue", () => Lqr.Continuous(Turn, [0, 1], Rows([1e30, 2e15], [2e15, 1]), 1));
        Promise.Refuses("ROOT152", "negative eigenvalue", () => Lqr.Continuous(Turn, [0, 1], Rows([1e30, 1e-9], [1e-9, 0]), 1));

        double[,] hidden = Rows([1e20, 0, 0], [0, 1, 2], [0, 2, 1]), skewed = Rows([1e20, 0, 0], [0, 1, 0.5], [0, 0, 1]);
        Promise.Refuses("ROOT152", "negative eigenvalue", () => Sampling.Noise(Diagonal(0, 0, 0), hidden, 1));
        Promise.Refuses("ROOT152", "not symmetric", () => Lqr.Discrete(Diagonal(0, 0, 0), [1, 1, 1], skewed, 1));

        // A rounded product of rank one passes in any units. With A = 0 the cost is Q itself.
        double[] c = [1e-90 / 3, 0.7, 1e70 / 7];
        double[,] product = Square(3, (i, j) => c[i] * c[j]);
        Assert.Equal(product, Lqr.Discrete(Diagonal(0, 0, 0), [1, 1, 1], product, 1).GetCost());
    }

    [Fact]
    public void Faults_of_several_inputs_are_named()
    {
        double[,] one = Diagonal(1), both = Rows([1, 1]);
        Promise.Refuses("ROOT152", "s is too large", () => Lqr.Continuous(one, one, one, one, Diagonal(1.001)));
        Promise.Refuses("ROOT152", "r[1, 1] is -1", () => Lqr.Continuous(one, both, one, Diagonal(1, -1)));
        Promise.Refuses("ROOT152", "positive definite", () => Lqr.Continuous(one, both, one, Rows([1, 3], [3, 9])));
        Promise.Refuses("ROOT152", "must have an inverse", () => Riccati.Continuous(one, both, one, Rows([1, 3], [3, 9])));
        Promise.Refuses("ROOT152", "not unique", () => Lqr.Discrete(one, both, one, Diagonal(0, 0)));
        Promise.Refuses("ROOT152", "r is not symmetric", () => Riccati.Discrete(one, both, one, Rows([0, 1], [2, 0])));
        Promise.Refuses("ROOT155", "q, s and r", () => Lqr.Continuous(one, one, one, one, one));
        Promise.Refuses("ROOT157", "s = 0 ± 1i", () => Riccati.Continuous(Diagonal(0), one, one, Diagonal(-1)));
        Promise.Refuses("ROOT157", "infinite", () => Riccati.Continuous(one, both, one, Diagonal(1, -1)));
        Promise.Refuses("ROOT151", "b is 1 by 2, but it must be 2 by 1", () => Lqr.Continuous(Turn, both, Identity, one));
        Promise.Refuses("ROOT151", "c is 2 by 1, but it must be 1 by 2", () => Kalman.Continuous(Turn, both.Transposed(), Identity, one));
        Promise.Refuses("ROOT151", "s is 1 by 2", () => Riccati.Discrete(Turn, both.Transposed(), Identity, one, both));
        Promise.Refuses("ROOT151", "a has 3 entries", () => Lqr.Continuous([1, 2, 3], [1], [1], [1.0], new double[1]));
        Promise.Refuses("ROOT150", "c[0, 1] is NaN", () => Kalman.Discrete(Turn, Rows([1, double.NaN]), Identity, one));
    }

    [Fact]
    public void Two_equal_pendulums_are_refused_and_flagged_when_rounding_hides_it()
    {
        double[,] a = Rows([0, 1, 0, 0], [9, 0, 0, 0], [0, 0, 0, 1], [0, 0, 9, 0]), b = Rows([0], [1], [0], [1]);
        double[,] q = Build.Identity(4), r = Diagonal(1);
        Promise.Refuses("ROOT154", "s = 3 is", () => Lqr.Continuous(a, b, q, r));

        double[] v = [0.1, 0.7, -0.5, 0.5];
        double[,] mirror = Square(4, (i, j) => (i == j ? 1 : 0) - 2 * v[i] * v[j]);
        Assert.True(Lqr.Continuous(mirror.Times(a).Times(mirror), mirror.Times(b), q, r).Condition > 1e14);

        a[3, 2] = 4;
        Assert.InRange(Lqr.Continuous(mirror.Times(a).Times(mirror), mirror.Times(b), q, r).Condition, 1, 100);
    }
}
