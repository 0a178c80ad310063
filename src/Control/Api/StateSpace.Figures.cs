using System.Runtime.CompilerServices;
using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Systems;
using Rootsmith.Matrices;
using Rootsmith.Univariate;
using ZerosOf = Rootsmith.Control.Model.Zeros;

namespace Rootsmith.Control;

// Each figure is computed when first read. Threads may race to do that: they find the same values.
public sealed partial class StateSpace
{
    private TransferMatrix? _matrix;
    private TransferFunction? _function;
    private IReadOnlyList<Complex>? _poles, _zeros;
    private StrongBox<bool>? _isStable, _closedLoopIsStable;
    private StrongBox<double>? _h2Norm;
    private StrongBox<FrequencyValue>? _peak;

    /// <summary>Whether every eigenvalue of A is stable, also one that the inputs do not reach or the outputs do not see.</summary>
    public bool IsStable => FindIsStable(default);

    /// <summary>The eigenvalues of A, each as often as it occurs, sorted by real part and then by imaginary part.</summary>
    public IReadOnlyList<Complex> Poles => FindPoles(default);

    /// <summary>
    /// The invariant zeros, at which the rank of [A - sI, B; C, D] falls, in the order of <see cref="Poles"/>. Redundant states may add
    /// some; those of <see cref="Minimal"/> are the transmission zeros.
    /// </summary>
    public IReadOnlyList<Complex> Zeros => FindZeros(default);

    /// <summary>The H2 norm. It is infinite unless <see cref="IsStable"/>, and in continuous time also unless D is zero.</summary>
    public double H2Norm => FindH2Norm(default);

    /// <summary>The H∞ norm, which is the largest singular value at any frequency. Of equal peaks it gives the lowest frequency.</summary>
    /// <exception cref="InvalidInputException"><see cref="IsStable"/> is false.</exception>
    public FrequencyValue PeakGain => FindPeak(default).Value;

    /// <inheritdoc cref="TransferFunction.GainMargins"/>
    /// <remarks>The model must have one input and one output.</remarks>
    public IReadOnlyList<FrequencyValue> GainMargins => ToTransferFunction().GainMargins;

    /// <inheritdoc cref="TransferFunction.PhaseMargins"/>
    /// <remarks>The model must have one input and one output.</remarks>
    public IReadOnlyList<FrequencyValue> PhaseMargins => ToTransferFunction().PhaseMargins;

    /// <inheritdoc cref="TransferFunction.DelayMargin"/>
    /// <remarks>The model must have one input and one output.</remarks>
    public FrequencyValue DelayMargin =>
        ToTransferFunction() is var loop && ClosedLoopIsStable ? loop.DelayMargin : throw Refusal.NoDelayMargin();

    /// <summary>Whether every state is stable under negative unit feedback. It is false if that leaves the input undetermined.</summary>
    /// <exception cref="InvalidInputException">The numbers of inputs and outputs differ.</exception>
    public bool ClosedLoopIsStable => FindClosedLoopIsStable(default);

    /// <summary>The frequency response, with a row for each output and a column for each input.</summary>
    /// <param name="frequency">In rad/s. In continuous time it may be infinite.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">The response has a pole there, or the frequency is not valid.</exception>
    public Complex[,] At(double frequency, CancellationToken cancellationToken = default)
    {
        if (!double.IsFinite(frequency) && (SampleTime is not null || double.IsNaN(frequency)))
            throw Refusal.NotFinite(nameof(frequency), frequency);

        var response = new Complex[Outputs, Inputs];
        for (int at = 0; at < response.Length; at++)
        {
            var (i, j) = Math.DivRem(at, Inputs);
            response[i, j] = double.IsInfinity(frequency)
                ? System.D[i, j].Round()
                : Matrix(cancellationToken).Entry(i, j, cancellationToken).At(frequency, cancellationToken)
                ?? throw Refusal.PoleAt(frequency);
        }

        return response;
    }

    /// <summary>For each time, the outputs (rows) after a unit step at each input (columns) at time zero, from rest.</summary>
    /// <param name="times">In seconds, in any order. A discrete output is held until the next sample.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">A time is not finite.</exception>
    /// <exception cref="LimitExceededException">An output is too large for a double.</exception>
    public double[][,] Step(double[] times, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(times);
        Check.Finite(times, nameof(times));
        return Array.ConvertAll(
            StepResponse.Of(System, SampleTime, times, cancellationToken),
                values => Inputs == 0 ? new double[Outputs, 0] : Dense.ToArray(values, Inputs));
    }

    /// <summary>The same loop with exact coefficients. Its denominator is det(sI - A), so nothing is cancelled.</summary>
    /// <exception cref="InvalidInputException">The model has several inputs or outputs.</exception>
    public TransferFunction ToTransferFunction(CancellationToken cancellationToken = default)
    {
        if ((Inputs, Outputs) != (1, 1))
            throw Refusal.SeveralChannels(Size);

        TransferMatrix matrix = Matrix(cancellationToken);
        return _function ??= new(Monic(matrix.Numerators[0, 0]), Monic(matrix.Denominator), SampleTime);

        Fraction[] Monic(IntegerPolynomial f) => [.. f.Select(c => new Fraction(new(c, matrix.Denominator.Leading)))];
    }

    /// <inheritdoc cref="TransferFunction.Analyze"/>
    public void Analyze(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Refusal.OrNull(() => FindPoles(cancellationToken));
        Refusal.OrNull(() => FindZeros(cancellationToken));
        Refusal.OrNull<object>(() => FindH2Norm(cancellationToken));
        Refusal.OrNull(() => FindPeak(cancellationToken));
        Refusal.OrNull<object>(() => FindClosedLoopIsStable(cancellationToken));
        Refusal.OrNull(() => ToTransferFunction(cancellationToken))?.FindMargins(cancellationToken);
    }

    private TransferMatrix Matrix(CancellationToken cancellation) => _matrix ??= new(System, SampleTime, cancellation);

    private bool AreStable(Block<Fraction> a, CancellationToken cancellation) =>
        SampleTime is null ? Modes.AreStable<ContinuousTime>(a, cancellation) : Modes.AreStable<DiscreteTime>(a, cancellation);

    private bool FindIsStable(CancellationToken cancellation) => (_isStable ??= new(AreStable(System.A, cancellation))).Value;

    private bool FindClosedLoopIsStable(CancellationToken cancellation) => (_closedLoopIsStable ??= Inputs == Outputs
        ? new(System.Close(new(-Block<Fraction>.Identity(Inputs)), 0, cancellation) is { } closed && AreStable(closed.A, cancellation))
        : throw Refusal.Size($"Unit feedback needs as many inputs as outputs, but the model has {Size}.")).Value;

    private IReadOnlyList<Complex> FindPoles(CancellationToken cancellation) => _poles ??= Modes.All(System.A, cancellation).AsReadOnly();

    private IReadOnlyList<Complex> FindZeros(CancellationToken cancellation) =>
        _zeros ??= ZerosOf.All(Structure.Zeros(System, cancellation).Polynomial, cancellation).AsReadOnly();

    private double FindH2Norm(CancellationToken cancellation) => (_h2Norm ??= new(!FindIsStable(cancellation) ? double.PositiveInfinity
        : SampleTime is null ? Norms<ContinuousTime>.H2(System, cancellation)
        : Norms<DiscreteTime>.H2(System, cancellation))).Value;

    private StrongBox<FrequencyValue> FindPeak(CancellationToken cancellation)
    {
        if (_peak is { } known)
            return known;
        if (!FindIsStable(cancellation))
        {
            Complex pole = FindPoles(cancellation).MaxBy(pole => SampleTime is null ? pole.Real : pole.Magnitude);
            throw Refusal.NoLoopFigure($"There is no peak gain: the pole at {Refusal.Describe(pole, SampleTime is null)} is not stable.");
        }

        var (frequency, value) = System.D.Entries.Length == 0 ? (0, 0)
            : (Order > 0 ? ModalPeak.Find(System, SampleTime, cancellation) : null)
            ?? LevelSets.Peak(Matrix(cancellation), SampleTime, cancellation);
        return _peak = new(new(frequency, value));
    }
}
