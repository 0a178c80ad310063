using System.Text.Json;
using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

public class LoopTests
{
    private const string Pi = "3.14159265358979323846264338328", HalfPi = "1.57079632679489661923132169164";

    private static readonly Dictionary<string, Case> Cases =
        JsonSerializer.Deserialize<Case[]>(CaseFiles.Text("loops.json"), JsonSerializerOptions.Web)!.ToDictionary(c => c.Name);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_stored_loop_has_the_figures_that_PARI_gives(string name)
    {
        Case stored = Cases[name];
        TransferFunction loop = stored.SampleTime is { } time
            ? TransferFunction.Discrete(stored.Numerator, stored.Denominator, time)
            : TransferFunction.Continuous(stored.Numerator, stored.Denominator);
        Promise.Holds(Exact(stored.GainMargins), Numbers(loop.GainMargins));
        Promise.Holds(Exact(stored.PhaseMargins), Numbers(loop.PhaseMargins));
        Assert.Equal((stored.ClosedLoopIsStable, stored.PeakGain is not null), (loop.ClosedLoopIsStable, loop.IsStable));
        if (stored.PeakGain is { } peak)
            Promise.Holds(Exact(peak), Numbers(loop.PeakGain));

        static IEnumerable<Rational> Exact(params Pair[] pairs) =>
            pairs.SelectMany(p => new[] { p.Frequency, p.Value }).Select(Rational.Parse);
    }

    [Fact]
    public void A_gain_that_only_touches_one_is_a_crossing()
    {
        // |s / (s² + s + 4)| reaches 1 at ω = 2, where the loop is +1. An ulp less misses, and an ulp more crosses twice.
        double[] denominator = [4, 1, 1];
        Assert.Equal([new(2, 180)], TransferFunction.Continuous([0, 1], denominator).PhaseMargins);
        Assert.Equal([new(2, 0)], TransferFunction.Continuous([0, -1], denominator).PhaseMargins);
        Assert.Empty(TransferFunction.Continuous([0, Math.BitDecrement(1)], denominator).PhaseMargins);
        Assert.Equal([-1, 1],
            TransferFunction.Continuous([0, Math.BitIncrement(1)], denominator).PhaseMargins.Select(m => Math.Sign(m.Value)));
    }

    [Fact]
    public void A_phase_that_only_touches_half_a_turn_is_a_crossing() =>
        // 1 / L = -2 + iω (1 - ω²)².
        Assert.Equal([new(0, 2), new(1, 2)], TransferFunction.Continuous([1], [-2, 1, 0, 2, 0, 1]).GainMargins);

    [Fact]
    public void Poles_and_zeros_on_the_boundary_give_no_margin()
    {
        TransferFunction resonant = TransferFunction.Continuous([1], Product([1, 1], [4, 0, 1]));
        Assert.Empty(resonant.GainMargins);
        Assert.Equal([-1, new(0, -2), new(0, 2)], resonant.Poles);
        Promise.Refuses("ROOT158", "s = 0 ± 2i", () => _ = resonant.PeakGain);

        // (1 + i√3)³ = -8, where the notch s² + 1 is -2, and the notch s² + 3 vanishes.
        Promise.Holds("0 1 1.73205080756887729352744634151 4", Numbers(TransferFunction.Continuous([-1, 0, -1], [1, 3, 3, 1]).GainMargins));
        Assert.Empty(TransferFunction.Continuous([3, 0, 1], [1, 3, 3, 1]).GainMargins);
        Assert.Empty(TransferFunction.Discrete([1, 1], [-1, 1], 1).GainMargins);
    }

    [Fact]
    public void Both_ends_of_the_range_count()
    {
        TransferFunction delay = TransferFunction.Discrete([0.5], [0, 1], 1);
        Promise.Holds($"{Pi} 2", Numbers(delay.GainMargins));
        Assert.Equal(new(0, 0.5), delay.PeakGain);

        TransferFunction integrator = TransferFunction.Discrete([2], [-1, 1], 2);
        Promise.Holds($"{HalfPi} 0", Numbers(integrator.PhaseMargins));
        Assert.False(integrator.ClosedLoopIsStable);

        Assert.Equal([new(0, 180)], TransferFunction.Continuous([1], [1, 1]).PhaseMargins);
        Assert.Equal([new(3, 90)], TransferFunction.Continuous([3], [0, 1]).PhaseMargins);
        Assert.Equal(new(double.PositiveInfinity, 2), TransferFunction.Continuous([0, 2], [1, 1]).PeakGain);
        Promise.Holds($"{Pi} 2", Numbers(TransferFunction.Discrete([-1, 1], [0, 1], 1).PeakGain));
    }

    [Fact]
    public void Of_equal_peaks_the_first_is_given() =>
        Promise.Holds($"{HalfPi} 2",
            Numbers(TransferFunction.Discrete([-1, 0, 0, 0, 0, 0, 0, 0, 1], [.. new double[8], 1], 0.25).PeakGain));

    [Fact]
    public void A_common_factor_is_cancelled_and_shown()
    {
        double[] common = Product([-1, 1], [3, 0, 1]);
        TransferFunction loop = TransferFunction.Continuous(Product([4], common), Product([1, 3, 3, 1], common));
        Promise.Holds("1.73205080756887729352744634151 2", Numbers(loop.GainMargins));
        Assert.Equal([-1, -1, new Complex(-1, 0)], loop.Poles);
        Assert.Equal([new(0, -Math.Sqrt(3)), new(0, Math.Sqrt(3)), 1], loop.CancelledPoles);
        Assert.True(loop.ClosedLoopIsStable);
    }

    [Fact]
    public void Stability_is_decided_exactly()
    {
        Assert.True(TransferFunction.Continuous([Math.BitDecrement(8)], [1, 3, 3, 1]).ClosedLoopIsStable);
        Assert.False(TransferFunction.Continuous([8], [1, 3, 3, 1]).ClosedLoopIsStable);
        Assert.False(TransferFunction.Continuous([Math.BitIncrement(8)], [1, 3, 3, 1]).ClosedLoopIsStable);
        Assert.False(TransferFunction.Continuous([0, -1], [1, 1]).ClosedLoopIsStable);
        Assert.False(TransferFunction.Continuous([-1], [1]).ClosedLoopIsStable);
        Assert.True(TransferFunction.Continuous([1, 1], [1]).ClosedLoopIsStable);
    }

    [Fact]
    public void A_loop_without_a_figure_says_why()
    {
        Promise.Refuses("ROOT158", "whole band", () => _ = TransferFunction.Continuous([1], [0, 0, 1]).GainMargins);
        Promise.Refuses("ROOT158", "every frequency", () => _ = TransferFunction.Continuous([1, -1], [1, 1]).PhaseMargins);
        Promise.Refuses("ROOT158", "improper", () => _ = TransferFunction.Continuous([1, 1], [1]).PeakGain);
        Promise.Refuses("ROOT151", "denominator is zero", () => TransferFunction.Continuous([1], [0, 0]));
        Promise.Refuses("ROOT159", "sampleTime is -1", () => TransferFunction.Discrete([1], [1], -1));
        Assert.Equal([new(1, 0)], TransferFunction.Continuous([1], [0, 0, 1]).PhaseMargins);

        TransferFunction zero = TransferFunction.Continuous([0], [1, 1]);
        Assert.Empty(zero.GainMargins.Concat(zero.PhaseMargins));
        Assert.Equal(new(0, 0), zero.PeakGain);
    }

    private static IEnumerable<double> Numbers(params IEnumerable<FrequencyValue> pairs) =>
        pairs.SelectMany(p => new[] { p.Frequency, p.Value });

    private sealed record Pair(string Frequency, string Value);

    private sealed record Case(
        string Name, double[] Numerator, double[] Denominator, double? SampleTime, bool ClosedLoopIsStable,
        Pair[] GainMargins, Pair[] PhaseMargins, Pair? PeakGain);
}
