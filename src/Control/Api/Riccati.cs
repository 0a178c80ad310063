using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;

namespace Rootsmith.Control;

/// <summary>
/// The stabilising solution P of an algebraic Riccati equation, whenever there is one. Unlike <see cref="Lqr"/> it takes indefinite
/// weights, as games and H∞ designs have. Every number is within one unit in the last place of the exact answer for the doubles given.
/// </summary>
public static class Riccati
{
    /// <summary>Solves Aᵀ P + P A - (P B + S) K + Q = 0, where K = R⁻¹ (Bᵀ P + Sᵀ) makes A - B K stable.</summary>
    /// <param name="a">A, n by n.</param>
    /// <param name="b">B, n by m.</param>
    /// <param name="q">Q, n by n, and symmetric up to rounding.</param>
    /// <param name="r">R, m by m, and symmetric up to rounding. In continuous time it must have an inverse.</param>
    /// <param name="s">S, n by m, or null for zero.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">There is no stabilising solution; or a size, a number or a weight is not valid.</exception>
    /// <exception cref="LimitExceededException">
    /// There are more than 256 states or inputs, or the answer is too large for a double.
    /// </exception>
    public static LqrResult Continuous(
        double[,] a, double[,] b, double[,] q, double[,] r, double[,]? s = null, CancellationToken cancellationToken = default) =>
        LqrResult.Of<ContinuousTime>(Arguments.Of(Purpose.Equation, a, b, q, r, s), cancellationToken);

    /// <summary>Solves Aᵀ P A - P - (Aᵀ P B + S) K + Q = 0, where K = (R + Bᵀ P B)⁻¹ (Bᵀ P A + Sᵀ) makes A - B K stable.</summary>
    /// <inheritdoc cref="Continuous(double[,], double[,], double[,], double[,], double[,], CancellationToken)"/>
    public static LqrResult Discrete(
        double[,] a, double[,] b, double[,] q, double[,] r, double[,]? s = null, CancellationToken cancellationToken = default) =>
        LqrResult.Of<DiscreteTime>(Arguments.Of(Purpose.Equation, a, b, q, r, s), cancellationToken);

    /// <summary>The continuous equation, with no allocation unless the problem needs more precision. Matrices lie row after row.</summary>
    /// <remarks>The arguments are those of the span forms of <see cref="Lqr"/>.</remarks>
    public static void Continuous(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, ReadOnlySpan<double> r,
        Span<double> gain, Span<double> cost = default, ReadOnlySpan<double> s = default, CancellationToken cancellationToken = default) =>
        StateSpaceRegulator<ContinuousTime>.Solve(Arguments.Of(Purpose.Equation, a, b, q, r, s), new(gain, cost), cancellationToken);

    /// <summary>The discrete equation, with no allocation unless the problem needs more precision. Matrices lie row after row.</summary>
    /// <remarks>The arguments are those of the span forms of <see cref="Lqr"/>.</remarks>
    public static void Discrete(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, ReadOnlySpan<double> r,
        Span<double> gain, Span<double> cost = default, ReadOnlySpan<double> s = default, CancellationToken cancellationToken = default) =>
        StateSpaceRegulator<DiscreteTime>.Solve(Arguments.Of(Purpose.Equation, a, b, q, r, s), new(gain, cost), cancellationToken);
}
