using Rootsmith.Control.Model;
using Rootsmith.Control.Systems;
using static Rootsmith.Tests.Models;

namespace Rootsmith.Tests;

public class NormTests
{
    [Fact]
    public void Norms_that_are_known()
    {
        Assert.Equal(0.5, Ratio([1], [2, 1]).H2Norm);
        Assert.Equal(5, Ratio([4, 3], [0, 1], 1).H2Norm);
        Assert.Equal(0, (Ratio([1], [0.1, 1]) - Ratio([1], [0.1, 1])).H2Norm);
        Assert.Equal(new(0, 0), (Ratio([1], [0.1, 1]) - Ratio([1], [0.1, 1])).PeakGain);
        Assert.Equal(new(0, 5), Gain([3, 0], [4, 0]).PeakGain);
        Assert.Equal(new(2, 4), Ratio([0, 1], [4, 0.25, 1]).PeakGain);
        Assert.Equal(new(double.PositiveInfinity, 2), Apart(Ratio([1, 2], [1, 1]), Ratio([1], [1, 1])).PeakGain);
        Assert.Equal(new(Math.PI, 2), Ratio([1], [0.5, 1], 1).PeakGain);
    }

    [Fact]
    public void Equal_and_flat_peaks_give_the_lowest_frequency()
    {
        StateSpace slow = Ratio([0, 1], [1, 1, 1]), fast = Ratio([0, 1], [9, 1, 1]);
        Assert.Equal(new(1, 1), Apart(fast, slow, slow).PeakGain);
        Assert.Equal(new(3, Math.BitIncrement(1)), Apart(Math.BitIncrement(1) * fast, slow).PeakGain);
        Assert.Equal(new(1, 1), Apart(slow, Ratio([0, 1], [1, 1])).PeakGain);
        Assert.Equal(new(0, 1), Apart(Ratio([1, -1], [1, 1]), slow).PeakGain);
        Assert.Equal(new(0, 1), Ratio([1], [1, 2, 2, 1]).PeakGain);
        Assert.Equal(new(Math.PI / 2, 2), Ratio([-1, 0, 1], [0, 0, 1], 1).PeakGain);
    }

    /// <summary>The sum over the modes, the level sets, and for one channel the stationary points, share no formula.</summary>
    [Fact]
    public void The_ways_to_a_peak_agree_in_any_units()
    {
        var random = new Random(27);
        int fast = 0;
        for (int trial = 0; trial < 48; trial++)
        {
            StateSpace model = random.Model(1 + trial % 7, 1 + trial % 3, 1 + trial / 3 % 3, shift: 1.1, feedthrough: trial % 2);
            model = (trial % 4 < 2 ? model : model.Sample(trial % 8 < 4 ? 1e-4 : 1)).InUnits(i => trial % 5 * 20 * (i % 3 - 1));
            var (frequency, value) = LevelSets.Peak(new(model.System, model.SampleTime, default), model.SampleTime, default);
            if (ModalPeak.Find(model.System, model.SampleTime, default) is var (near, height))
            {
                Promise.Agree([frequency, value], [near, height]);
                fast++;
            }

            if (model is { Inputs: 1, Outputs: 1 } && model.ToTransferFunction().PeakGain is var peak)
                Promise.Agree([frequency, value], [peak.Frequency, peak.Value]);

            Func<Realization<Fraction>, double, CancellationToken, bool> isBelow =
                model.SampleTime is null ? Norms<ContinuousTime>.IsBelow : Norms<DiscreteTime>.IsBelow;
            Assert.True(isBelow(model.System, Math.BitIncrement(value), default));
            Assert.False(isBelow(model.System, Math.BitDecrement(value), default));
            Assert.False(isBelow(model.System, value / 100, default));
        }

        Assert.InRange(fast, 44, 48);
    }
}
