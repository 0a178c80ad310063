using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rootsmith.Basics;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>
/// Writes and reads the models and results of this package, with all their values. The types name it themselves, so there is nothing to
/// set up. It is public for source-generated contexts.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ControlJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => For(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) => For(typeToConvert);

    private static JsonConverter? For(Type type) =>
        type == typeof(LqrResult) ? new RegulatorJson()
        : type == typeof(KalmanResult) ? new FilterJson()
        : type == typeof(SampledPlant) ? new PlantJson()
        : type == typeof(TransferFunction) ? new LoopJson()
        : type == typeof(StateSpace) ? new ModelJson()
        : null;

    /// <summary>What a regulator and a filter share: a gain, the solution of a Riccati equation, and the closed loop.</summary>
    private abstract class DesignJson<T> : ControlForm<T>
        where T : class
    {
        private const string Poles = nameof(LqrResult.Poles), Polynomial = nameof(LqrResult.ClosedLoopPolynomial);

        protected static (string, object?)[] ClosedLoop(Design design) =>
        [
            (Polynomial, Refusal.OrNull(() => design.Polynomial(CancellationToken.None))),
            (Poles, Refusal.OrNull(() => design.Poles(CancellationToken.None))),
            (nameof(LqrResult.Condition), design.Condition(CancellationToken.None)),
        ];

        protected double[] Gain(JsonElement json, int states) =>
            Numbers(json, nameof(Gain)) is var entries && entries.Length % states == 0
                ? entries : throw Damaged($"'Gain' must have a multiple of {states} entries");

        protected Design ReadDesign(JsonElement json, double[,] cost, double[] gain, double[] update) => new(
            cost.GetLength(0), gain, [.. Dense.Entries(cost)], update,
            IsNull(json, Poles) ? null : Complexes(json, Poles, cost.GetLength(0)),
            IsNull(json, Polynomial) ? null : Numbers(json, Polynomial, cost.GetLength(0) + 1),
            Positive(json, nameof(LqrResult.Condition)));
    }

    private sealed class RegulatorJson : DesignJson<LqrResult>
    {
        protected override (string, object?)[] Members(LqrResult value) =>
            [(nameof(value.Gain), value.Gain), ("Cost", value.GetCost()), .. ClosedLoop(value.Design)];

        protected override LqrResult ReadMembers(JsonElement json, WorkContext work)
        {
            double[,] cost = Square(json, "Cost");
            return new(ReadDesign(json, cost, Gain(json, cost.GetLength(0)), []));
        }
    }

    private sealed class FilterJson : DesignJson<KalmanResult>
    {
        protected override (string, object?)[] Members(KalmanResult value) =>
        [
            (nameof(value.Gain), value.Gain), (nameof(value.UpdateGain), value.UpdateGain), ("Covariance", value.GetCovariance()),
            .. ClosedLoop(value.Design),
        ];

        protected override KalmanResult ReadMembers(JsonElement json, WorkContext work)
        {
            double[,] covariance = Square(json, "Covariance");
            double[] gain = Gain(json, covariance.GetLength(0)), update = Numbers(json, nameof(KalmanResult.UpdateGain), gain.Length);
            int outputs = gain.Length / covariance.GetLength(0);
            return new(ReadDesign(json, covariance, Matrix.Transposed(gain, outputs), Matrix.Transposed(update, outputs)));
        }
    }

    private sealed class PlantJson : ControlForm<SampledPlant>
    {
        protected override (string, object?)[] Members(SampledPlant value) => [(nameof(value.A), value.A), (nameof(value.B), value.B)];

        protected override SampledPlant ReadMembers(JsonElement json, WorkContext work)
        {
            double[,] a = Square(json, nameof(SampledPlant.A));
            return new(a, Rows(json, nameof(SampledPlant.B), a.GetLength(0)));
        }
    }

    private sealed class LoopJson : ControlForm<TransferFunction>
    {
        protected override (string, object?)[] Members(TransferFunction value) =>
        [
            (nameof(value.Numerator), value.Exact.Numerator),
            (nameof(value.Denominator), value.Exact.Denominator),
            (nameof(value.SampleTime), value.SampleTime),
            (nameof(value.GainMargins), Refusal.OrNull(() => value.GainMargins)),
            (nameof(value.PhaseMargins), Refusal.OrNull(() => value.PhaseMargins)),
            (nameof(value.PeakGain), Refusal.OrNull<object>(() => value.PeakGain)),
            (nameof(value.IsStable), value.IsStable),
            (nameof(value.ClosedLoopIsStable), value.ClosedLoopIsStable),
            (nameof(value.Poles), Refusal.OrNull(() => value.Poles)),
            (nameof(value.CancelledPoles), Refusal.OrNull(() => value.CancelledPoles)),
            (nameof(value.DelayMargin), Refusal.OrNull<object>(() => value.DelayMargin)),
        ];

        // The figures follow from the coefficients, so they are computed again and not trusted.
        protected override TransferFunction ReadMembers(JsonElement json, WorkContext work)
        {
            Fraction[] Coefficients(string name) => Fractions(Member(json, name), name, null, work);
            return new(
                Coefficients(nameof(TransferFunction.Numerator)), Coefficients(nameof(TransferFunction.Denominator)), SampleTime(json));
        }
    }

    private sealed class ModelJson : ControlForm<StateSpace>
    {
        protected override (string, object?)[] Members(StateSpace value) =>
        [
            (nameof(value.Order), (double)value.Order), (nameof(value.Inputs), (double)value.Inputs),
            (nameof(value.Outputs), (double)value.Outputs),
            (nameof(value.SampleTime), value.SampleTime),
            ("A", value.System.A), ("B", value.System.B), ("C", value.System.C), ("D", value.System.D),
        ];

        protected override StateSpace ReadMembers(JsonElement json, WorkContext work)
        {
            int Count(string name) => Member(json, name).GetInt32() is >= 0 and <= Check.MaxOrder and var count
                ? count : throw Damaged($"'{name}' must be from 0 to {Check.MaxOrder}");
            int n = Count(nameof(StateSpace.Order)), m = Count(nameof(StateSpace.Inputs)), p = Count(nameof(StateSpace.Outputs));
            Block<Fraction> Read(string name, int rows, int columns) => Fractions(json, name, rows, columns, work);
            return new(new(Read("A", n, n), Read("B", n, m), Read("C", p, n), Read("D", p, m)), SampleTime(json));
        }
    }
}
