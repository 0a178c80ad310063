using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Systems;
using Rootsmith.Lifting;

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
    // Threads may race to fill these in: they find the same values.
    private Loop? _loop;
    private FrequencyResponse? _response;
    private IReadOnlyList<FrequencyValue>? _gainMargins, _phaseMargins;
    private IReadOnlyList<Complex>? _poles, _cancelledPoles;
    private StrongBox<FrequencyValue>? _peak, _delay;
    private IReadOnlyList<double>? _numerator, _denominator;
    private StrongBox<bool>? _isStable, _closedLoopIsStable;

    internal TransferFunction(Fraction[] numerator, Fraction[] denominator, double? sampleTime)
    {
        static Fraction[] Trimmed(Fraction[] f) => f[..(Array.FindLastIndex(f, c => !c.IsZero) + 1)];
        Exact = (Trimmed(numerator) is [_, ..] top ? top : [default], Trimmed(denominator));
        if (Exact.Denominator.Length == 0)
            throw Refusal.Size($"Every coefficient of the denominator is zero.");
        if (Math.Max(Exact.Numerator.Length, Exact.Denominator.Length) > Check.MaxDegree + 1)
            throw Refusal.TooLarge("The degree", Check.MaxDegree);
        if (sampleTime is { } time)
            Check.SampleTime(time, nameof(sampleTime));
        SampleTime = sampleTime;
    }

    private TransferFunction(ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double? sampleTime)
        : this(Read(numerator, nameof(numerator)), Read(denominator, nameof(denominator)), sampleTime)
    {
    }

    /// <summary>
    /// The coefficients as given, ascending, without zeros at the top. For a loop from <see cref="StateSpace.ToTransferFunction"/> they
    /// are the nearest doubles, while its figures come from the exact ones.
    /// </summary>
    public IReadOnlyList<double> Numerator => _numerator ??= [.. Exact.Numerator.Select(c => c.Round())];

    /// <inheritdoc cref="Numerator"/>
    public IReadOnlyList<double> Denominator => _denominator ??= [.. Exact.Denominator.Select(c => c.Round())];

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

    /// <summary>
    /// The least delay, in seconds, at which the closed loop is no longer stable, and the frequency at which it then oscillates. It is
    /// infinite if no delay does that, and zero at an infinite frequency if a continuous |L| does not fall below 1.
    /// </summary>
    /// <exception cref="InvalidInputException">The closed loop is not stable, or a discrete |L| is 1 at every frequency.</exception>
    public FrequencyValue DelayMargin => FindDelay(CancellationToken.None).Value;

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

    internal (Fraction[] Numerator, Fraction[] Denominator) Exact { get; }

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
        FindMargins(cancellationToken);
        if (FindIsStable(cancellationToken))
            Refusal.OrNull(() => FindPeak(cancellationToken));
    }

    /// <summary>The same loop in the controllable canonical form, with nothing rounded and nothing cancelled.</summary>
    /// <exception cref="InvalidInputException">The numerator has the higher degree.</exception>
    /// <exception cref="LimitExceededException">The degree is above 256.</exception>
    public StateSpace ToStateSpace()
    {
        var (top, bottom) = Exact;
        int n = bottom.Length - 1;
        if (top.Length > bottom.Length)
            throw Refusal.Size($"The numerator has degree {top.Length - 1} and the denominator {n}, but a state-space model is proper.");

        Block<Fraction> Monic(Fraction[] f) => bottom[n].Reciprocal() * new Block<Fraction>(1, n + 1, (_, j) => f.ElementAtOrDefault(j));
        Block<Fraction> above = Monic(top), below = Monic(bottom), d = above[.., n..];
        Block<Fraction> a = new(n, n, (i, j) => i == n - 1 ? -below[0, j] : Fraction.From(j == i + 1 ? 1 : 0));
        return new(new(a, new(n, 1, (i, _) => Fraction.From(i == n - 1 ? 1 : 0)), (above - d * below)[.., ..n], d), SampleTime);
    }

    /// <summary>Such as (2 s + 1) / s^2, to six digits, with the highest power first.</summary>
    public override string ToString() => ModelText.Of(Exact.Numerator, Exact.Denominator, SampleTime);

    internal void FindMargins(CancellationToken cancellation)
    {
        Refusal.OrNull(() => FindGainMargins(cancellation));
        Refusal.OrNull(() => FindPhaseMargins(cancellation));
        Refusal.OrNull(() => FindDelay(cancellation));
    }

    private static Fraction[] Read(ReadOnlySpan<double> coefficients, string name) =>
        Array.ConvertAll(Check.Polynomial(coefficients, name).ToArray(), Fraction.From);

    private static IReadOnlyList<FrequencyValue> Pairs(List<(double Frequency, double Value)> margins) =>
        [.. margins.Select(margin => new FrequencyValue(margin.Frequency, margin.Value))];

    private Loop Loop(CancellationToken cancellation)
    {
        if (_loop is { } known)
            return known;

        var (top, bottom) = Exact;
        BigInteger[] integers = ScaledVector.Of([.. top.Concat(bottom).Select(c => c.Value)], cancellation).Numerators;
        return _loop = new(integers[..top.Length], integers[top.Length..], SampleTime, cancellation);
    }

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

    private StrongBox<FrequencyValue> FindDelay(CancellationToken cancellation)
    {
        if (_delay is { } known)
            return known;

        var (frequency, value) = FindClosedLoopIsStable(cancellation) ? Margins(cancellation).Delay() : throw Refusal.NoDelayMargin();
        return _delay = new(new(frequency, value));
    }
}
