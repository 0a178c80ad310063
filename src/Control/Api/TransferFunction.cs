using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Loops;
using Rootsmith.Control.Model;

namespace Rootsmith.Control;

/// <summary>
/// A loop L = numerator / denominator, to be closed by negative feedback. Its figures come from exact real roots and not from a grid, so
/// no crossing is missed, and every number is within one unit in the last place. It is immutable; each figure is computed when first read.
/// </summary>
/// <remarks>
/// L is taken as a function, so a factor that the numerator and the denominator share exactly is cancelled.
/// <see cref="CancelledPoles"/> shows it.
/// </remarks>
[JsonConverter(typeof(ControlJsonConverter))]
public sealed class TransferFunction
{
    private readonly double[] _numerator, _denominator;

    // Threads may race to fill these in: they find the same values.
    private Loop? _loop;
    private FrequencyResponse? _response;
    private IReadOnlyList<FrequencyValue>? _gainMargins, _phaseMargins;
    private IReadOnlyList<Complex>? _poles, _cancelledPoles;
    private StrongBox<FrequencyValue>? _peak;
    private StrongBox<bool>? _isStable, _closedLoopIsStable;

    private TransferFunction(ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double? sampleTime)
    {
        _numerator = Check.Polynomial(numerator, nameof(numerator)) is { IsEmpty: false } top ? [.. top] : [0];
        _denominator = [.. Check.Polynomial(denominator, nameof(denominator))];
        if (_denominator.Length == 0)
            throw Refusal.Size($"Every coefficient of the denominator is zero.");
        if (sampleTime is { } time)
            Check.SampleTime(time, nameof(sampleTime));
        SampleTime = sampleTime;
    }

    /// <summary>The coefficients as given, ascending, without zeros at the top.</summary>
    public IReadOnlyList<double> Numerator => _numerator.AsReadOnly();

    /// <inheritdoc cref="Numerator"/>
    public IReadOnlyList<double> Denominator => _denominator.AsReadOnly();

    /// <summary>In seconds, or null for a continuous loop.</summary>
    public double? SampleTime { get; }

    /// <summary>
    /// 1/|L| at each frequency where L is finite, real and negative, ascending by frequency. Zero and the Nyquist frequency count.
    /// Multiplying L by such a factor puts a pole of the closed loop on the boundary.
    /// </summary>
    /// <exception cref="InvalidInputException">L is real and negative on a whole band, as 1/s² is.</exception>
    public IReadOnlyList<FrequencyValue> GainMargins => FindGainMargins(CancellationToken.None);

    /// <summary>The argument of -L in degrees, in (-180, 180], at each frequency where |L| = 1, ascending by frequency.</summary>
    /// <exception cref="InvalidInputException">|L| = 1 at every frequency.</exception>
    public IReadOnlyList<FrequencyValue> PhaseMargins => FindPhaseMargins(CancellationToken.None);

    /// <summary>The H∞ norm, which is the highest |L|. Of equally high peaks it gives the lowest frequency.</summary>
    /// <exception cref="InvalidInputException"><see cref="IsStable"/> is false.</exception>
    public FrequencyValue PeakGain => FindPeak(CancellationToken.None).Value;

    /// <summary>Whether L is proper, and its poles lie strictly left of the imaginary axis, or inside the unit circle.</summary>
    public bool IsStable => FindIsStable(CancellationToken.None);

    /// <summary>Whether 1 + L has only stable zeros. One on the boundary or at infinity is not stable.</summary>
    public bool ClosedLoopIsStable => FindClosedLoopIsStable(CancellationToken.None);

    /// <summary>The poles of L itself, each as often as it occurs, sorted by real part and then by imaginary part.</summary>
    public IReadOnlyList<Complex> Poles => FindPoles(CancellationToken.None);

    /// <summary>
    /// The roots of the denominator that the numerator cancels exactly. If one is not stable, a system built from the two is not stable
    /// inside, whatever <see cref="ClosedLoopIsStable"/> says.
    /// </summary>
    public IReadOnlyList<Complex> CancelledPoles => FindCancelledPoles(CancellationToken.None);

    /// <summary>A loop in s.</summary>
    /// <param name="numerator">Ascending coefficients.</param>
    /// <param name="denominator">Ascending coefficients, not all zero.</param>
    /// <exception cref="InvalidInputException">A polynomial is empty, the denominator is zero, or a number is not valid.</exception>
    /// <exception cref="LimitExceededException">A degree is above 1024.</exception>
    public static TransferFunction Continuous(ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator) =>
        new(numerator, denominator, null);

    /// <summary>A loop in z, whose frequencies run from zero to π / <paramref name="sampleTime"/>.</summary>
    /// <param name="numerator">Coefficients in ascending powers of z, and not of the delay.</param>
    /// <param name="denominator">Likewise, and not all zero.</param>
    /// <param name="sampleTime">In seconds, and positive.</param>
    /// <inheritdoc cref="Continuous(ReadOnlySpan{double}, ReadOnlySpan{double})" path="/exception"/>
    public static TransferFunction Discrete(ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double sampleTime) =>
        new(numerator, denominator, sampleTime);

    // F# does not turn an array literal into a span, so it needs these two. Their priority keeps C# on the forms above.

    /// <inheritdoc cref="Continuous(ReadOnlySpan{double}, ReadOnlySpan{double})"/>
    [OverloadResolutionPriority(-1)]
    public static TransferFunction Continuous(double[] numerator, double[] denominator) => new(numerator, denominator, null);

    /// <inheritdoc cref="Discrete(ReadOnlySpan{double}, ReadOnlySpan{double}, double)"/>
    [OverloadResolutionPriority(-1)]
    public static TransferFunction Discrete(double[] numerator, double[] denominator, double sampleTime) =>
        new(numerator, denominator, sampleTime);

    /// <summary>
    /// Computes every figure now, in a way that can be cancelled. One that the loop does not have still throws when it is read.
    /// </summary>
    public void Analyze(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        FindClosedLoopIsStable(cancellationToken);
        Refusal.OrNull(() => FindPoles(cancellationToken));
        Refusal.OrNull(() => FindCancelledPoles(cancellationToken));
        Refusal.OrNull(() => FindGainMargins(cancellationToken));
        Refusal.OrNull(() => FindPhaseMargins(cancellationToken));
        if (FindIsStable(cancellationToken))
            Refusal.OrNull(() => FindPeak(cancellationToken));
    }

    private static IReadOnlyList<FrequencyValue> Pairs(List<(double Frequency, double Value)> margins) =>
        [.. margins.Select(margin => new FrequencyValue(margin.Frequency, margin.Value))];

    private Loop Loop(CancellationToken cancellation) => _loop ??= new(_numerator, _denominator, SampleTime, cancellation);

    private Margins Margins(CancellationToken cancellation) => new(_response ??= new(Loop(cancellation), cancellation), new(cancellation));

    private IReadOnlyList<FrequencyValue> FindGainMargins(CancellationToken cancellation) =>
        _gainMargins ??= Pairs(Margins(cancellation).Gain());

    private IReadOnlyList<FrequencyValue> FindPhaseMargins(CancellationToken cancellation) =>
        _phaseMargins ??= Pairs(Margins(cancellation).Phase());

    private IReadOnlyList<Complex> FindPoles(CancellationToken cancellation) =>
        _poles ??= Zeros.All(Loop(cancellation).Denominator, cancellation).AsReadOnly();

    private IReadOnlyList<Complex> FindCancelledPoles(CancellationToken cancellation) =>
        _cancelledPoles ??= Zeros.All(Loop(cancellation).Common, cancellation).AsReadOnly();

    private bool FindIsStable(CancellationToken cancellation) => (_isStable ??= new(Loop(cancellation).IsStable(cancellation))).Value;

    private bool FindClosedLoopIsStable(CancellationToken cancellation) =>
        (_closedLoopIsStable ??= new(Loop(cancellation).ClosedLoopIsStable(cancellation))).Value;

    private StrongBox<FrequencyValue> FindPeak(CancellationToken cancellation)
    {
        if (_peak is { } known)
            return known;

        var (frequency, value) = FindIsStable(cancellation) ? Margins(cancellation).Peak() : throw Loop(cancellation).NoPeak(cancellation);
        return _peak = new(new(frequency, value));
    }
}
