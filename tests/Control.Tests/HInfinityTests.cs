using static Rootsmith.Tests.Build;
using static Rootsmith.Tests.Models;

namespace Rootsmith.Tests;

public class HInfinityTests
{
    private static readonly StateSpace Lag = Ratio([1], [1, 1]), Weight = Ratio([9, 1], [4, 4]);

    /// <summary>The sensitivity is 1 at a zero of the model outside the stable region, so γ is at least the weight there (Zames).</summary>
    [Fact]
    public void One_unstable_zero_sets_the_optimum()
    {
        Solves("11/12", HInfinity.MixedSensitivity(Ratio([2, -1], [1, 1]), Weight));
        Solves("2/3", HInfinity.MixedSensitivity(Ratio([-2, 1], [0, 1], 1), Ratio([0, 0.5], [-0.5, 1], 1)));

        // An unstable pole at 1 multiplies that by (2 + 1) / (2 - 1).
        Solves("11/4", HInfinity.MixedSensitivity(Ratio([2, -1], [-1, 1]), Weight));
    }

    [Fact]
    public void Each_condition_can_be_the_one_that_binds()
    {
        // The coupling: for x' = w + u, z = (x, u) and y = x + v, X = Y = γ / √(γ² - 1).
        Solves("1.41421356237309504880168872421", Plant(0, 1));

        // The Hamiltonian: with x' = -x + w + u, no control brings the gain at rest below 1/√2, even if w is measured.
        Solves("0.707106781186547524400844362105", StateSpace.Continuous(
            Rows([-1]), Rows([1, 1]), Rows([1], [0], [0]), Rows([0, 0], [0, 1], [1, 0])));

        // The feedthrough, with and without states. In the last, the central controller would have an infinite gain.
        Solves("1/2", HInfinity.MixedSensitivity(Lag, Ratio([0.25, 0.5], [1, 1]), Gain([0.01])));
        Solves("5", Gain([3, 4, 0], [0, 1, 1], [0, 1, 0]));
        Solves("3", Gain([3, 0, 0], [0, 1, 1], [0, 1, 1]));
    }

    [Fact]
    public void A_disturbance_that_can_be_cancelled_leaves_zero()
    {
        // In the last, the disturbance is measured, and enters where the control does.
        var matched = StateSpace.Continuous(Rows([-1]), Rows([1, 1]), Rows([1], [0], [0]), Rows([0, 0], [1, 1], [1, 0]));
        foreach (StateSpace plant in new[] { HInfinity.MixedSensitivity(Ratio([2, 1], [1, 1]), Weight), Plant(-1, 0), matched })
        {
            Assert.Equal(0, HInfinity.OptimalGamma(plant, 1, 1));
            Assert.InRange(plant.Close(HInfinity.Controller(plant, 1, 1, 1e-6)).PeakGain.Value, 0, 1e-6);
        }
    }

    /// <summary>The optimum is the same for the dual, in other units, and with a static gain around the plant.</summary>
    [Theory]
    [InlineData(1, null)]
    [InlineData(2, null)]
    [InlineData(3, 0.5)]
    [InlineData(4, 0.001)]
    public void The_optimum_does_not_depend_on_the_form_of_the_plant(int seed, double? dt)
    {
        StateSpace plant = new Random(seed).Model(4, 4, 4, shift: seed % 2, feedthrough: 1);
        plant = dt is { } time ? plant.Sample(time) : plant;
        double gamma = HInfinity.OptimalGamma(plant, 1, 2);
        StateSpace shifted = plant.Feedback(StateSpace.Gain(Square(4, (i, j) => i >= 2 && j == 3 ? 0.3 : 0)));
        Promise.Agree([gamma, gamma, gamma], [
            HInfinity.OptimalGamma(new(plant.System.Dual(), dt), 2, 1),
            HInfinity.OptimalGamma(plant.InUnits(i => 40 * (i - 2)), 1, 2),
            HInfinity.OptimalGamma(shifted, 1, 2)]);
        Assert.InRange(plant.Close(HInfinity.Controller(plant, 1, 2, 1.0001 * gamma)).PeakGain.Value, gamma, 1.0001 * gamma);
    }

    /// <summary>Replacing z by -z changes no gain, and moves an integrator to the Nyquist frequency.</summary>
    [Fact]
    public void A_pole_at_the_nyquist_frequency_is_no_obstacle()
    {
        static StateSpace Discrete(double sign) => StateSpace.Discrete(
            Rows([sign]), Rows([sign, 0, sign]), Rows([1], [0], [1]), Rows([0, 0, 0], [0, 0, 1], [0, 1, 0]), 1);
        double gamma = HInfinity.OptimalGamma(Discrete(1), 1, 1);
        Promise.Agree([gamma], [HInfinity.OptimalGamma(Discrete(-1), 1, 1)]);
        Assert.InRange(Discrete(-1).Close(HInfinity.Controller(Discrete(-1), 1, 1, 1.01 * gamma)).PeakGain.Value, gamma, 1.01 * gamma);
    }

    [Fact]
    public void The_mixed_sensitivity_loop_is_the_weighted_sensitivities()
    {
        var random = new Random(5);
        StateSpace g = random.Model(2, 1, 2, 0, feedthrough: 1), k = random.Model(1, 2, 1, 0, feedthrough: 1);
        StateSpace w3 = random.Model(1, 2, 1, 1);
        StateSpace s = StateSpace.Gain(Identity(2)).Feedback(g * k), loop = HInfinity.MixedSensitivity(g, Weight, Lag, w3).Close(k);
        StateSpace expected = Gain([1, 0], [0, 1], [0, 0], [0, 0]) * Apart(Weight, Weight) * s
            + Gain([0], [0], [1], [0]) * Lag * k * s + Gain([0], [0], [0], [1]) * w3 * g * k * s;
        StateSpace rest = (loop - expected).Minimal();
        Assert.Equal(0, rest.Order);
        Assert.Equal(new double[4, 2], rest.GetD());
    }

    [Fact]
    public void A_broken_assumption_is_named()
    {
        static Action Design(StateSpace model, StateSpace w1, StateSpace? w2) =>
            () => HInfinity.OptimalGamma(HInfinity.MixedSensitivity(model, w1, w2), 1, 1);
        Promise.Refuses("ROOT161", "D12, the feedthrough from the controls to the errors, has rank 0", Design(Lag, Weight, null));
        Promise.Refuses("ROOT161", "measurements has a zero or a hidden mode", Design(Ratio([1], [0, 1]), Weight, Gain([1])));
        Promise.Refuses("ROOT161", "s = 0 ± 2i", Design(Ratio([4, 0, 1], [1, 1, 1]), Weight, null));
        Promise.Refuses("ROOT161", "z = -1", Design(Ratio([1, 1], [0, 1], 1), Gain([1]), null));
        Promise.Refuses("ROOT161", "errors has rank 0", Design(0 * Lag.Sample(1), Gain([1]), null));
        Promise.Refuses("ROOT161", "D21", () => HInfinity.OptimalGamma(Gain([1, 1], [0, 1]), 1, 1));
        Promise.Refuses("ROOT154", "not detectable", Design(Lag, Ratio([1], [0, 1]), Gain([1])));
        Promise.Refuses("ROOT154", "not stabilisable", Design(Ratio([1], [-1, 1]) * Ratio([-1, 1], [1, 1]), Weight, Gain([1])));
        Promise.Refuses("ROOT151", "controls is 3", () => HInfinity.OptimalGamma(Plant(0, 1), 1, 3));
        Promise.Refuses("ROOT162", "the optimum, which is 1.414213562373095", () => HInfinity.Controller(Plant(0, 1), 1, 1, 1.4));
    }

    private static StateSpace Plant(double pole, double disturbance) =>
        StateSpace.Continuous(Rows([pole]), Rows([disturbance, 0, 1]), Rows([1], [0], [1]), Rows([0, 0, 0], [0, 0, 1], [0, 1, 0]));

    private static void Solves(string exact, StateSpace plant)
    {
        double gamma = HInfinity.OptimalGamma(plant, 1, 1);
        Promise.Holds(exact, [gamma]);
        foreach (double bound in new[] { 1.01 * gamma, 1e200 })
            Assert.InRange(plant.Close(HInfinity.Controller(plant, 1, 1, bound)).PeakGain.Value, gamma, bound);
    }
}
