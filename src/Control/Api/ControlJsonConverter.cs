using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Regulators;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>
/// Writes and reads <see cref="LqrResult"/>, <see cref="KalmanResult"/>, <see cref="SampledPlant"/> and <see cref="TransferFunction"/>
/// with all their values. The types name it themselves, so there is nothing to set up. It is public for source-generated contexts.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ControlJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => For(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) => For(typeToConvert);

    private static JsonConverter? For(Type type) =>
        type == typeof(LqrResult) ? new Converter<LqrResult>(Write, ReadRegulator)
        : type == typeof(KalmanResult) ? new Converter<KalmanResult>(Write, ReadFilter)
        : type == typeof(SampledPlant) ? new Converter<SampledPlant>(Write, ReadPlant)
        : type == typeof(TransferFunction) ? new Converter<TransferFunction>(Write, ReadLoop)
        : null;

    private static void Write(StoredWriter writer, LqrResult result)
    {
        writer.Write(nameof(result.Gain), result.Gain);
        writer.Write("Cost", result.GetCost());
        WriteClosedLoop(writer, result.Design);
    }

    private static void Write(StoredWriter writer, KalmanResult result)
    {
        writer.Write(nameof(result.Gain), result.Gain);
        writer.Write(nameof(result.UpdateGain), result.UpdateGain);
        writer.Write("Covariance", result.GetCovariance());
        WriteClosedLoop(writer, result.Design);
    }

    private static void WriteClosedLoop(StoredWriter writer, Design design)
    {
        writer.Write(nameof(LqrResult.ClosedLoopPolynomial), Refusal.OrNull(() => design.Polynomial(CancellationToken.None)));
        writer.Write(nameof(LqrResult.Poles), Refusal.OrNull(() => design.Poles(CancellationToken.None)));
        writer.Write(nameof(LqrResult.Condition), design.Condition(CancellationToken.None));
    }

    private static void Write(StoredWriter writer, SampledPlant plant)
    {
        writer.Write(nameof(plant.A), plant.A);
        writer.Write(nameof(plant.B), plant.B);
    }

    private static void Write(StoredWriter writer, TransferFunction loop)
    {
        writer.Write(nameof(loop.Numerator), loop.Numerator);
        writer.Write(nameof(loop.Denominator), loop.Denominator);
        writer.Write(nameof(loop.SampleTime), loop.SampleTime);
        writer.Write(nameof(loop.GainMargins), Refusal.OrNull(() => loop.GainMargins));
        writer.Write(nameof(loop.PhaseMargins), Refusal.OrNull(() => loop.PhaseMargins));
        writer.Write(nameof(loop.PeakGain), Refusal.OrNull<FrequencyValue[]>(() => [loop.PeakGain])?[0]);
        writer.Write(nameof(loop.IsStable), loop.IsStable);
        writer.Write(nameof(loop.ClosedLoopIsStable), loop.ClosedLoopIsStable);
        writer.Write(nameof(loop.Poles), Refusal.OrNull(() => loop.Poles));
        writer.Write(nameof(loop.CancelledPoles), Refusal.OrNull(() => loop.CancelledPoles));
    }

    private static LqrResult ReadRegulator(StoredReader reader)
    {
        double[,] cost = reader.Square("Cost");
        return new(ReadDesign(reader, cost, reader.Rows(nameof(LqrResult.Gain), cost.GetLength(0)), []));
    }

    private static KalmanResult ReadFilter(StoredReader reader)
    {
        double[,] covariance = reader.Square("Covariance");
        double[] gain = reader.Rows(nameof(KalmanResult.Gain), covariance.GetLength(0));
        double[] update = reader.Numbers(nameof(KalmanResult.UpdateGain), gain.Length);
        int outputs = gain.Length / covariance.GetLength(0);
        return new(ReadDesign(reader, covariance, Matrix.Transposed(gain, outputs), Matrix.Transposed(update, outputs)));
    }

    private static Design ReadDesign(StoredReader reader, double[,] cost, double[] gain, double[] update)
    {
        const string Poles = nameof(LqrResult.Poles), Polynomial = nameof(LqrResult.ClosedLoopPolynomial);
        int n = cost.GetLength(0);
        return new(
            n, gain, [.. Dense.Entries(cost)], update,
            reader.IsNull(Poles) ? null : reader.Complexes(Poles, n),
            reader.IsNull(Polynomial) ? null : reader.Numbers(Polynomial, n + 1),
            reader.Positive(nameof(LqrResult.Condition)));
    }

    private static SampledPlant ReadPlant(StoredReader reader)
    {
        double[,] a = reader.Square(nameof(SampledPlant.A));
        return new(a, reader.Matrix(nameof(SampledPlant.B), a.GetLength(0)));
    }

    // The figures follow from the coefficients, so they are computed again and not trusted.
    private static TransferFunction ReadLoop(StoredReader reader)
    {
        const string Time = nameof(TransferFunction.SampleTime);
        double[] numerator = reader.Numbers(nameof(TransferFunction.Numerator));
        double[] denominator = reader.Numbers(nameof(TransferFunction.Denominator));
        return reader.IsNull(Time)
            ? TransferFunction.Continuous(numerator, denominator)
            : TransferFunction.Discrete(numerator, denominator, reader.Positive(Time));
    }

    private sealed class Converter<T>(Action<StoredWriter, T> write, Func<StoredReader, T> read) : JsonConverter<T>
    {
        // To be raised when a field changes its meaning. Readers ignore fields that they do not know.
        private const int Version = 1;

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var document = JsonDocument.ParseValue(ref reader);
            var stored = new StoredReader(document.RootElement, typeof(T).Name, options);
            if (stored.Positive(nameof(Version)) != Version)
                throw stored.Damaged(nameof(Version), $"must be {Version}. A later release may have written it");

            try
            {
                return read(stored);
            }
            catch (RootsmithException refusal)
            {
                throw new JsonException($"The stored {typeof(T).Name} is not valid. {refusal.Message}", refusal);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            var stored = new StoredWriter(writer, options);
            writer.WriteStartObject();
            stored.Write(nameof(Version), Version);
            write(stored, value);
            writer.WriteEndObject();
        }
    }
}
