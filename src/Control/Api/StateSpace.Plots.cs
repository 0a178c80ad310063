using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Systems;

namespace Rootsmith.Control;

public sealed partial class StateSpace
{
    /// <summary>Bode's diagram of a loop with one input and one output, as an SVG document with the margins marked.</summary>
    /// <exception cref="InvalidInputException">The model has several inputs or outputs.</exception>
    public string ToBodeSvg(CancellationToken cancellationToken = default) => Plot(decades: 0.7, cancellationToken).Bode();

    /// <summary>Nyquist's diagram near -1, as an SVG document with the margins marked.</summary>
    /// <inheritdoc cref="ToBodeSvg" path="/exception"/>
    public string ToNyquistSvg(CancellationToken cancellationToken = default) => Plot(decades: 3, cancellationToken).Nyquist();

    /// <summary>The step responses from time zero to <paramref name="duration"/>, in seconds, as an SVG document.</summary>
    /// <exception cref="InvalidInputException">The duration is not positive.</exception>
    /// <exception cref="LimitExceededException">An output is too large for a double.</exception>
    public string ToStepSvg(double duration, CancellationToken cancellationToken = default)
    {
        Check.Weight(duration, nameof(duration));
        return StepPlot.Draw(System, SampleTime, duration, cancellationToken);
    }

    /// <summary>Nyquist's curve must go on until it closes, while Bode's needs only room beside its last corner.</summary>
    private LoopPlot Plot(double decades, CancellationToken cancellation)
    {
        TransferFunction function = ToTransferFunction(cancellation);
        function.FindMargins(cancellation);
        var (gains, phases) = (Listed(() => function.GainMargins), Listed(() => function.PhaseMargins));
        Loop loop = Matrix(cancellation).Entry(0, 0, cancellation);
        Complex[] roots = loop.Numerator.IsZero ? [] : [.. FindPoles(cancellation), .. FindZeros(cancellation)];
        return new(new(loop, roots, gains.Concat(phases).Select(margin => margin.Frequency), decades, cancellation), gains, phases);

        // Margins that form no list are not marked.
        static (double Frequency, double Value)[] Listed(Func<IReadOnlyList<FrequencyValue>> margins) =>
            [.. (Refusal.OrNull(margins) ?? []).Select(margin => (margin.Frequency, margin.Value))];
    }
}
