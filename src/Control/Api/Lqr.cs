using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Riccati;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control;

/// <summary>
/// The linear-quadratic regulator for one input: the stabilising feedback u = -k x of least cost. Every number is within one unit in the
/// last place of the exact answer for the doubles given.
/// </summary>
public static partial class Lqr
{
    /// <summary>Minimises ∫ xᵀ Q x + r u² dt for dx/dt = A x + b u.</summary>
    /// <param name="a">The square matrix A.</param>
    /// <param name="b">The input vector.</param>
    /// <param name="q">The weight of the state: symmetric and positive semidefinite, up to rounding. Its symmetric part is used.</param>
    /// <param name="r">The weight of the input, which is positive.</param>
    /// <exception cref="InvalidInputException">
    /// A mode cannot be stabilised, or lies on the boundary and has no cost; or a size, a number or a weight is not valid.
    /// </exception>
    /// <exception cref="LimitExceededException">
    /// There are more than 256 states, or 128 if hardware arithmetic cannot certify the answer; or it is too large for a double.
    /// </exception>
    public static LqrResult Continuous(double[,] a, double[] b, double[,] q, double r) =>
        new(Problem.Create<ContinuousTime>(a, b, q, r, Wording.Regulator));

    /// <summary>Minimises Σ xᵀ Q x + r u² for x[t+1] = A x[t] + b u[t]. A may be singular.</summary>
    /// <inheritdoc cref="Continuous(double[,], double[], double[,], double)"/>
    public static LqrResult Discrete(double[,] a, double[] b, double[,] q, double r) =>
        new(Problem.Create<DiscreteTime>(a, b, q, r, Wording.Regulator));

    /// <summary>The continuous regulator, with no allocation unless the problem needs more precision.</summary>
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
        Solve<ContinuousTime>(new(a, b, q, r), new(gain, cost, closedLoopPolynomial));

    /// <summary>The discrete regulator, with no allocation unless the problem needs more precision.</summary>
    /// <remarks>The arguments are those of the continuous regulator.</remarks>
    public static void Discrete(
        ReadOnlySpan<double> a, ReadOnlySpan<double> b, ReadOnlySpan<double> q, double r,
        Span<double> gain, Span<double> cost = default, Span<double> closedLoopPolynomial = default) =>
        Solve<DiscreteTime>(new(a, b, q, r), new(gain, cost, closedLoopPolynomial));

    private static void Solve<TDomain>(Plant<double> plant, Regulator<double> result)
        where TDomain : ITimeDomain
    {
        Check.Shape(plant, Wording.Regulator);
        Check.Length(result.Gain, plant.Order, "gain");
        Check.Length(result.Cost, plant.Q.Length, "cost", optional: true);
        Check.Length(result.Polynomial, plant.Order + 1, "closedLoopPolynomial", optional: true);
        StateSpaceRegulator.Solve<TDomain>(plant, result, Wording.Regulator);
    }
}
