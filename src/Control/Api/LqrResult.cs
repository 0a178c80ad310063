using System.Text.Json.Serialization;
using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>
/// An optimal regulator for n states and m inputs. It is immutable, and each number is within one unit in the last place.
/// </summary>
[JsonConverter(typeof(ControlJsonConverter))]
public sealed class LqrResult
{
    internal LqrResult(Problem problem, CancellationToken cancellation)
        : this(new Design(problem, withUpdate: false, cancellation))
    {
    }

    internal LqrResult(Design design) => (Design, Gain) = (design, design.Gain.AsReadOnly());

    /// <summary>K in u = -K x, row after row. For one input that is the gain of each state.</summary>
    public IReadOnlyList<double> Gain { get; }

    /// <summary>
    /// The characteristic polynomial of the loop that the exact gain closes: monic, in ascending powers. It is computed when first read.
    /// </summary>
    /// <exception cref="LimitExceededException">A coefficient is too large for a double.</exception>
    public IReadOnlyList<double> ClosedLoopPolynomial => Design.Polynomial(CancellationToken.None);

    /// <summary>
    /// The n eigenvalues of A - B K for the exact gain, sorted by real part and then by imaginary part. A real pole has an imaginary part
    /// of exactly zero. They are computed when first read.
    /// </summary>
    public IReadOnlyList<Complex> Poles => Design.Poles(CancellationToken.None);

    /// <summary>
    /// How many ulps of its largest entry the gain moves when each number of the problem moves by one ulp: the most in a few trials, and
    /// at least 1. Near 1e16 the gain is an artefact of rounding, and infinity means that a neighbouring problem has no answer.
    /// It is an estimate, computed when first read.
    /// </summary>
    public double Condition => Design.Condition(CancellationToken.None);

    internal Design Design { get; }

    /// <summary>A copy of K, m by n.</summary>
    public double[,] GetGain() => Dense.ToArray(Design.Gain, Design.Order);

    /// <summary>A copy of P, the stabilising solution of the Riccati equation. The optimal cost from the state x is xᵀ P x.</summary>
    public double[,] GetCost() => Dense.ToArray(Design.Cost, Design.Order);

    /// <summary>Computes now, in a way that can be cancelled, the members that are otherwise computed when first read.</summary>
    public void Analyze(CancellationToken cancellationToken) => Design.Analyze(cancellationToken);

    internal static LqrResult Of<TDomain>(Arguments arguments, CancellationToken cancellation)
        where TDomain : ITimeDomain => new(new StateSpaceProblem<TDomain>(arguments, cancellation), cancellation);
}
