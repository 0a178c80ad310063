using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;

namespace Rootsmith.Control;

/// <summary>
/// The linear-quadratic regulator: the stabilising feedback u = -K x of least cost, for n states and m inputs. Every number is within one
/// unit in the last place of the exact answer for the doubles given.
/// </summary>
/// <remarks>A span holds a matrix row after row. The storage of a column-major library, such as Math.NET, is the transpose.</remarks>
public static partial class Lqr
{
    /// <summary>Minimises ∫ xᵀ Q x + 2 xᵀ S u + uᵀ R u dt for dx/dt = A x + B u.</summary>
    /// <param name="a">A, n by n.</param>
    /// <param name="b">B, n by m.</param>
    /// <param name="q">The weight of the state, n by n: symmetric and positive semidefinite, up to rounding.</param>
    /// <param name="r">The weight of the inputs, m by m, likewise. In continuous time it must be positive definite.</param>
    /// <param name="s">The cross term, n by m, or null for none. It must not make the cost indefinite.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">
    /// A mode cannot be stabilised, or lies on the boundary and has no cost; or a size, a number or a weight is not valid.
    /// </exception>
    /// <exception cref="LimitExceededException">
    /// There are more than 256 states or inputs, or the answer is too large for a double.
    /// </exception>
    public static LqrResult Continuous(
        double[,] a, double[,] b, double[,] q, double[,] r, double[,]? s = null, CancellationToken cancellationToken = default) =>
        LqrResult.Of<ContinuousTime>(Arguments.Of(Purpose.Regulator, a, b, q, r, s), cancellationToken);

    /// <summary>Minimises Σ xᵀ Q x + 2 xᵀ S u + uᵀ R u for x[t+1] = A x[t] + B u[t]. A and R may be singular.</summary>
    /// <inheritdoc cref="Continuous(double[,], double[,], double[,], double[,], double[,], CancellationToken)"/>
    public static LqrResult Discrete(
        double[,] a, double[,] b, double[,] q, double[,] r, double[,]? s = null, CancellationToken cancellationToken = default) =>
        LqrResult.Of<DiscreteTime>(Arguments.Of(Purpose.Regulator, a, b, q, r, s), cancellationToken);

    /// <summary>The continuous regulator, with no allocation unless the problem needs more precision. Matrices lie row after row.</summary>
    /// <param name="a">The n² entries of A.</param>
    /// <param name="b">The n m entries of B.</param>
    /// <param name="q">The n² entries of the weight of the state.</param>
    /// <param name="r">The m² entries of the weight of the inputs.</param>
    /// <param name="gain">Receives the m n entries of K.</param>
    /// <param name="cost">Unless empty, receives the n² entries of the cost matrix.</param>
    /// <param name="s">Unless empty, the n m entries of the cross term.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    public static void Continuous(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, ReadOnlySpan<double> r,
        Span<double> gain, Span<double> cost = default, ReadOnlySpan<double> s = default, CancellationToken cancellationToken = default) =>
        StateSpaceRegulator<ContinuousTime>.Solve(Arguments.Of(Purpose.Regulator, a, b, q, r, s), new(gain, cost), cancellationToken);

    /// <summary>The discrete regulator, with no allocation unless the problem needs more precision. Matrices lie row after row.</summary>
    /// <remarks>The arguments are those of the continuous regulator.</remarks>
    public static void Discrete(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, ReadOnlySpan<double> r,
        Span<double> gain, Span<double> cost = default, ReadOnlySpan<double> s = default, CancellationToken cancellationToken = default) =>
        StateSpaceRegulator<DiscreteTime>.Solve(Arguments.Of(Purpose.Regulator, a, b, q, r, s), new(gain, cost), cancellationToken);

    /// <summary>For one input: minimises ∫ xᵀ Q x + r u² dt for dx/dt = A x + b u.</summary>
    /// <param name="a">The square matrix A.</param>
    /// <param name="b">The input vector.</param>
    /// <param name="q">The weight of the state: symmetric and positive semidefinite, up to rounding. Its symmetric part is used.</param>
    /// <param name="r">The weight of the input, which is positive.</param>
    /// <exception cref="InvalidInputException">
    /// A mode cannot be stabilised, or lies on the boundary and has no cost; or a size, a number or a weight is not valid.
    /// </exception>
    /// <exception cref="LimitExceededException">There are more than 256 states, or the answer is too large for a double.</exception>
    public static LqrResult Continuous(double[,] a, double[] b, double[,] q, double r) =>
        LqrResult.Of<ContinuousTime>(Arguments.OfVector(Purpose.Regulator, a, b, q, in r), CancellationToken.None);

    /// <summary>For one input: minimises Σ xᵀ Q x + r u² for x[t+1] = A x[t] + b u[t]. A may be singular.</summary>
    /// <inheritdoc cref="Continuous(double[,], double[], double[,], double)"/>
    public static LqrResult Discrete(double[,] a, double[] b, double[,] q, double r) =>
        LqrResult.Of<DiscreteTime>(Arguments.OfVector(Purpose.Regulator, a, b, q, in r), CancellationToken.None);

    /// <summary>The continuous regulator for one input, with no allocation unless the problem needs more precision.</summary>
    /// <param name="a">The n² entries of A, row after row.</param>
    /// <param name="b">The n entries of the input vector.</param>
    /// <param name="q">The n² entries of the weight of the state.</param>
    /// <param name="r">The weight of the input.</param>
    /// <param name="gain">Receives the n entries of k.</param>
    /// <param name="cost">Unless empty, receives the n² entries of the cost matrix.</param>
    /// <param name="closedLoopPolynomial">Unless empty, receives the n + 1 ascending coefficients of det(sI - A + b k).</param>
    public static void Continuous(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, double r,
        Span<double> gain, Span<double> cost = default, Span<double> closedLoopPolynomial = default) =>
        StateSpaceRegulator<ContinuousTime>.Solve(
            Arguments.OfVector(Purpose.Regulator, a, b, q, in r), new(gain, cost, closedLoopPolynomial), CancellationToken.None);

    /// <summary>The discrete regulator for one input, with no allocation unless the problem needs more precision.</summary>
    /// <remarks>The arguments are those of the continuous regulator.</remarks>
    public static void Discrete(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, double r,
        Span<double> gain, Span<double> cost = default, Span<double> closedLoopPolynomial = default) =>
        StateSpaceRegulator<DiscreteTime>.Solve(
            Arguments.OfVector(Purpose.Regulator, a, b, q, in r), new(gain, cost, closedLoopPolynomial), CancellationToken.None);
}
