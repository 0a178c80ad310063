using System.Text.Json;
using System.Xml.Linq;
using static Rootsmith.Tests.Build;
using static Rootsmith.Tests.Models;

namespace Rootsmith.Tests;

/// <summary>Digits that are not plain are from PARI/GP.</summary>
public class StateSpaceTests
{
    private static readonly StateSpace Lag = Ratio([1], [1, 1]);

    [Fact]
    public void Connections_are_exact()
    {
        // (s + 2) / (s + 1) under a feedback of 2 is (s + 2) / (3 s + 5), whose pole no double holds.
        StateSpace closed = Ratio([2, 1], [1, 1]).Feedback(Gain([2]));
        Promise.Holds("-5/3", [closed.Poles.Single().Real]);
        Assert.Equal(0, (Ratio([5, 3], [2, 1]) * closed).Minimal().Order);
        Assert.Equal(Rows([1]), (Ratio([5, 3], [2, 1]) * closed).GetD());
        Assert.Equal(0, (closed - JsonSerializer.Deserialize<StateSpace>(JsonSerializer.Serialize(closed))!).Minimal().Order);
        Promise.Holds("0.188875602837561838460556295128", closed.Sample(1).GetA().Flat());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Feedback_satisfies_its_own_equation(int seed)
    {
        var random = new Random(seed);
        StateSpace g = random.Model(3, 2, 3, 0, feedthrough: 1), h = random.Model(2, 3, 2, 0, feedthrough: 1), closed = g.Feedback(h);
        StateSpace rest = (closed + g * h * closed - g).Minimal();
        Assert.Equal(0, rest.Order);
        Assert.Equal(new double[3, 2], rest.GetD());
        Assert.Equal(closed.Poles, g.Close(-h).Poles);
    }

    [Fact]
    public void A_cancelled_unstable_pole_stays_until_it_is_removed()
    {
        StateSpace loop = Ratio([-1, 1], [2, 1]) * Ratio([1], [-1, 1]);
        Assert.False(loop.IsStable || loop.ClosedLoopIsStable);
        Assert.Equal([1], loop.Zeros);
        Assert.Equal([1], loop.ToTransferFunction().CancelledPoles);
        Assert.Equal(double.PositiveInfinity, loop.H2Norm);
        Promise.Refuses("ROOT158", "pole at s = 1", () => _ = loop.PeakGain);
        Promise.Refuses("ROOT158", "not stable when closed", () => _ = loop.DelayMargin);
        Assert.Equal([-2], loop.Minimal().Poles);
        Assert.Equal(2, (Ratio([Math.BitIncrement(-1), 1], [2, 1]) * Ratio([1], [-1, 1])).Minimal().Order);
    }

    [Fact]
    public void Zeros_are_found_for_every_shape_and_rank()
    {
        StateSpace first = Ratio([3, 1], [1, 1]), second = Ratio([4, 0, 1], [1, 3, 3, 1]);
        Complex[] both = [-3, new(0, -2), new(0, 2)];
        Assert.Equal(both, Apart(first, second).Zeros);
        Assert.Empty((Apart(first, second) * Gain([1], [1])).Minimal().Zeros);
        Assert.Equal([-3], (Apart(Lag, Ratio([1], [2, 1])) * Gain([1], [1]) * Ratio([3, 1], [5, 1])).Zeros);
        Assert.Equal(both[1..], (Gain([1], [2], [3]) * second * Gain([1, 1, 0])).Zeros);
        Assert.Empty((0 * Lag).Zeros);
        Assert.Empty(Gain([1, 2], [2, 4]).Zeros);
    }

    [Fact]
    public void The_response_has_exact_zeros_and_refuses_a_pole()
    {
        Assert.Equal(new Complex(0.5, -0.5), Lag.At(1)[0, 0]);
        Assert.Equal(new Complex(0, -0.5), (Lag * Lag).At(1)[0, 0]);
        Assert.Equal(0, Lag.At(double.PositiveInfinity)[0, 0]);
        Assert.Equal(1, (Ratio([0, 1], [1, 1]) * Ratio([1], [0, 1])).At(0)[0, 0]);
        Promise.Refuses("ROOT158", "at 0.5 rad/s", () => Ratio([1], [0.25, 0, 1]).At(0.5));
        Promise.Refuses("ROOT158", "at 0 rad/s", () => Ratio([1], [-1, 1], 1).At(0));

        // 1 / (z - 1) is -1/2 - i cot(ωT/2) / 2.
        Complex sum = Ratio([1], [-1, 1], 0.5).At(2)[0, 0];
        Promise.Holds("-1/2 -0.915243860856225959634009719484", [sum.Real, sum.Imaginary]);
    }

    [Fact]
    public void Steps_are_right_at_every_scale_of_time()
    {
        Promise.Holds(
            "0 0 0.632120558828557678404476229839 1 9.31322574181797646765430487523e-10",
            Lag.Step([-1, 0, 1, 1e9, Math.ScaleB(1, -30)]).Select(y => y[0, 0]));
        Promise.Holds("3.72007597602083596295969580386e-44 0", Ratio([0, 1], [1, 1]).Step([100, 1e4]).Select(y => y[0, 0]));
        Promise.Holds("0.0632478724668552130614674649251", Ratio([1], [1, 0, 1]).Step([1e6]).Select(y => y[0, 0]));
        Assert.Equal(Diagonal(3, 4.5), Apart(Ratio([1], [0, 1]), Ratio([1], [0, 0, 1])).Step([3])[0]);
        Assert.Equal(
            Enumerable.Range(0, 50).Select(k => (double)k),
            Ratio([1], [-1, 1], 0.1).Step([.. Enumerable.Range(0, 50).Select(k => k * 0.1)]).Select(y => y[0, 0]));
        Promise.Refuses("ROOT156", "too large", () => Ratio([1], [-1, 1]).Step([1000]));
    }

    [Fact]
    public void The_delay_margin_is_the_least_lag_that_reaches_minus_one()
    {
        Assert.Equal(new(2, Math.PI / 4), Ratio([2], [0, 1]).DelayMargin);
        Assert.Equal(new(double.PositiveInfinity, double.PositiveInfinity), Lag.DelayMargin);
        Assert.Equal(new(double.PositiveInfinity, 0), Ratio([1, 2], [1, 1]).DelayMargin);

        // 1 / (z - 1) has a margin of 60 degrees at π/3 rad per sample.
        Assert.Equal(0.25, Ratio([1], [-1, 1], 0.25).DelayMargin.Value);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(0.001, false)]
    [InlineData(0.1, true)]
    public void An_lqg_loop_has_the_poles_of_its_regulator_and_its_filter(double? dt, bool predicts)
    {
        StateSpace plant = new Random(3).Model(5, 2, 2, 0, feedthrough: 0.5);
        plant = dt is { } time ? plant.Sample(time) : plant;
        var (a, b, c, q, r) = (plant.GetA(), plant.GetB(), plant.GetC(), Identity(5), Identity(2));
        LqrResult regulator = dt is null ? Lqr.Continuous(a, b, q, r) : Lqr.Discrete(a, b, q, r);
        KalmanResult filter = dt is null ? Kalman.Continuous(a, c, q, r) : Kalman.Discrete(a, c, q, r);
        StateSpace controller = Lqg.Controller(plant, regulator, filter, predicts);
        Assert.Equal(
            regulator.Poles.Concat(filter.Poles).OrderBy(pole => pole.Real).ThenBy(pole => pole.Imaginary),
            plant.Close(controller).Poles,
            (x, y) => (x - y).Magnitude < 1e-11);
        Assert.True((-controller * plant).ClosedLoopIsStable);
        Assert.Equal(dt is null || predicts, controller.GetD().Flat().All(entry => entry == 0));
    }

    [Fact]
    public void Models_print_themselves()
    {
        Assert.Equal("(2 s + 1) / s^2", TransferFunction.Continuous([1, 2], [0, 0, 1]).ToString());
        Assert.Equal("-z / (z^2 - 0.333333), sampled every 0.1 s", TransferFunction.Discrete([0, -1], [-1.0 / 3, 0, 1], 0.1).ToString());
        Assert.Equal(
            "2 states, 1 input and 1 output, continuous\nA =    0   1\n    -2.5  -3\nB = 0\n    1\nC = 1  0\nD = 0",
            Ratio([1], [2.5, 3, 1]).ToString());
    }

    [Fact]
    public void The_stored_form_opens_and_damage_is_named()
    {
        const string Stored =
            """{"Version":1,"Order":1,"Inputs":1,"Outputs":1,"SampleTime":0.5,"A":[["1/3"]],"B":[[1]],"C":[[2]],"D":[[0]]}""";
        static StateSpace Read(string text) => JsonSerializer.Deserialize<StateSpace>(text)!;
        Assert.Equal(3, Read(Stored).At(0)[0, 0]);
        Assert.Equal(Stored, JsonSerializer.Serialize(Read(Stored)));
        Assert.Equal(Rows([1, 2]), Read(JsonSerializer.Serialize(Gain([1, 2]))).GetD());
        var damage = Assert.Throws<JsonException>(() => Read(Stored.Replace("[[2]]", "[[2,3]]", StringComparison.Ordinal)));
        Assert.Contains("'C'", damage.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Bad_input_is_refused_by_its_cause()
    {
        Promise.Refuses("ROOT151", "c is 1 by 2", () => StateSpace.Continuous(Rows([1]), Rows([1]), Rows([1, 2])));
        Promise.Refuses("ROOT150", "b[0, 1]", () => StateSpace.Continuous(Rows([1]), Rows([1, double.NaN]), Rows([1])));
        Promise.Refuses("ROOT151", "h has 1 outputs and g has 2", () => _ = Gain([1, 2]) * Lag);
        Promise.Refuses("ROOT151", "one input and one output", () => _ = Gain([1, 2]).GainMargins);
        Promise.Refuses("ROOT151", "proper", () => Ratio([0, 1], [1]));
        Promise.Refuses("ROOT159", "continuous and another sampled every 0.1 s", () => _ = Lag + Lag.Sample(0.1));
        Promise.Refuses("ROOT159", "discrete already", () => Lag.Sample(0.1).Sample(0.1));
        Promise.Refuses("ROOT160", "does not determine", () => Gain([-1]).Feedback());
        Assert.False(Gain([-1]).ClosedLoopIsStable);
        Assert.Throws<OperationCanceledException>(() => Lag.Analyze(new CancellationToken(canceled: true)));
    }

    [Fact]
    public void Plots_mark_the_margins_and_survive_odd_loops()
    {
        // 4 / (s + 1)³ is -1/2 at √3 rad/s.
        StateSpace loop = Ratio([4], [1, 3, 3, 1]);
        Assert.All(
            [loop.ToBodeSvg(), loop.ToNyquistSvg()], svg => Assert.Contains("gain margin 2 at 1.73 rad/s", svg, StringComparison.Ordinal));
        StateSpace[] odd = [0 * Lag, Gain([-1]), Ratio([1], [0, 0, 1]), Ratio([4, 0, 1], [1, 1, 1, 1]), Ratio([1, 1], [0, 1], 0.1)];
        foreach (string svg in odd.SelectMany(model => new[] { model.ToBodeSvg(), model.ToNyquistSvg(), model.ToStepSvg(2) }))
        {
            Assert.Equal("svg", XDocument.Parse(svg).Root!.Name.LocalName);
            Assert.DoesNotMatch("NaN|Infinity", svg);
        }
    }
}
