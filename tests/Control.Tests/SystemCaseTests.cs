using System.Text.Json;
using Rootsmith.Control.Systems;
using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

/// <summary>Loops, norms, optimal gammas and matrix factors, with answers from PARI/GP and mpmath.</summary>
public class SystemCaseTests
{
    private static readonly Dictionary<string, Case> Cases =
        JsonSerializer.Deserialize<Case[]>(CaseFiles.Text("systems.json"), JsonSerializerOptions.Web)!.ToDictionary(c => c.Name);

    public static TheoryData<string> Names(string kind) => [.. Cases.Values.Where(c => c.Kind == kind).Select(c => c.Name)];

    [Theory]
    [MemberData(nameof(Names), "loop")]
    public void A_loop_has_its_margins(string name)
    {
        Case c = Cases[name];
        StateSpace loop = c.Series.Select(part => (part with { SampleTime = c.SampleTime }).Model).Aggregate((g, h) => g * h);
        StateSpace again =
            JsonSerializer.Deserialize<TransferFunction>(JsonSerializer.Serialize(loop.ToTransferFunction()))!.ToStateSpace();
        foreach (StateSpace form in new[] { loop, again })
        {
            Assert.Equal(c.ClosedLoopIsStable, form.ClosedLoopIsStable);
            Holds(c.GainMargins, form.GainMargins);
            Holds(c.PhaseMargins, form.PhaseMargins);
        }
    }

    [Theory]
    [MemberData(nameof(Names), "norms")]
    public void A_model_has_its_norms_by_both_ways(string name)
    {
        Case c = Cases[name];
        StateSpace model = c.Model;
        if (c.H2Norm is null)
            Assert.Equal(double.PositiveInfinity, model.H2Norm);
        else
            Promise.Holds(c.H2Norm, [model.H2Norm]);

        var (frequency, value) = LevelSets.Peak(new(model.System, c.SampleTime, default), c.SampleTime, default);
        Holds([c.PeakGain, c.PeakGain], [model.PeakGain, new(frequency, value)]);
        Assert.NotNull(ModalPeak.Find(model.System, c.SampleTime, default));
    }

    [Theory]
    [MemberData(nameof(Names), "gamma")]
    public void A_plant_has_its_optimum_and_a_controller_just_above(string name)
    {
        Case c = Cases[name];
        double gamma = HInfinity.OptimalGamma(c.Model, c.Measurements, c.Controls);
        Promise.Holds(c.Gamma, [gamma]);
        StateSpace controller = HInfinity.Controller(c.Model, c.Measurements, c.Controls, 1.01 * gamma);
        Assert.InRange(c.Model.Close(controller).PeakGain.Value, gamma, 1.01 * gamma);
    }

    [Theory]
    [MemberData(nameof(Names), "factor")]
    public void A_spectrum_has_its_factor(string name) => Promise.Holds(
        Cases[name].G.SelectMany(term => term.SelectMany(row => row)).Select(Rational.Parse),
        Spectral.FactorDiscrete(Array.ConvertAll(Cases[name].R, Rows)).SelectMany(Build.Flat));

    private static void Holds(Figure[] exact, IEnumerable<FrequencyValue> values) => Promise.Holds(
        exact.SelectMany(figure => new[] { figure.Frequency, figure.Value }).Select(Rational.Parse),
        values.SelectMany(figure => new[] { figure.Frequency, figure.Value }));

    private sealed record Figure(string Frequency, string Value);

    private sealed record Case(
        string Kind, string Name, double? SampleTime, double[][] A, double[][] B, double[][] C, double[][] D, Case[] Series,
        bool ClosedLoopIsStable, Figure[] GainMargins, Figure[] PhaseMargins, string? H2Norm, Figure PeakGain,
        int Measurements, int Controls, string Gamma, double[][][] R, string[][][] G)
    {
        public StateSpace Model => SampleTime is { } time
            ? StateSpace.Discrete(Rows(A), Rows(B), Rows(C), Rows(D), time)
            : StateSpace.Continuous(Rows(A), Rows(B), Rows(C), Rows(D));
    }
}
