using System.Text.Json.Serialization;
using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>
/// A steady-state Kalman filter for n states and p outputs. It is immutable, and each number is within one unit in the last place.
/// </summary>
[JsonConverter(typeof(ControlJsonConverter))]
public sealed class KalmanResult
{
    internal KalmanResult(Design design)
    {
        Design = design;
        Gain = Matrix.Transposed(design.Gain, design.Order).AsReadOnly();
        UpdateGain = Matrix.Transposed(design.Update, design.Order).AsReadOnly();
    }

    /// <summary>
    /// L in the observer A x̂ + L (y - C x̂), which is the derivative of the estimate, or in discrete time the next one. It lies row after
    /// row, so for one output it is the gain of each state.
    /// </summary>
    public IReadOnlyList<double> Gain { get; }

    /// <summary>
    /// In discrete time, M in the measurement update x̂ + M (y - C x̂), row after row. With independent noises L = A M.
    /// In continuous time it equals <see cref="Gain"/>.
    /// </summary>
    public IReadOnlyList<double> UpdateGain { get; }

    /// <summary>The characteristic polynomial of A - L C: monic, in ascending powers. It is computed when first read.</summary>
    /// <exception cref="LimitExceededException">A coefficient is too large for a double.</exception>
    public IReadOnlyList<double> ClosedLoopPolynomial => Design.Polynomial(CancellationToken.None);

    /// <summary>The n eigenvalues of A - L C, in the form of <see cref="LqrResult.Poles"/>. They are computed when first read.</summary>
    public IReadOnlyList<Complex> Poles => Design.Poles(CancellationToken.None);

    /// <inheritdoc cref="LqrResult.Condition"/>
    public double Condition => Design.Condition(CancellationToken.None);

    internal Design Design { get; }

    /// <summary>A copy of L, n by p.</summary>
    public double[,] GetGain() => Dense.ToArray([.. Gain], Gain.Count / Design.Order);

    /// <summary>A copy of M, n by p.</summary>
    public double[,] GetUpdateGain() => Dense.ToArray([.. UpdateGain], Gain.Count / Design.Order);

    /// <summary>A copy of the covariance of the error of the estimate; in discrete time, before the measurement update.</summary>
    public double[,] GetCovariance() => Dense.ToArray(Design.Cost, Design.Order);

    /// <inheritdoc cref="LqrResult.Analyze"/>
    public void Analyze(CancellationToken cancellationToken) => Design.Analyze(cancellationToken);

    internal static KalmanResult Of<TDomain>(Arguments arguments, CancellationToken cancellation)
        where TDomain : ITimeDomain =>
        new(new Design(new StateSpaceProblem<TDomain>(arguments, cancellation), withUpdate: true, cancellation));
}
