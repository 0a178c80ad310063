using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;

namespace Rootsmith.Control;

public static partial class Lqr
{
    /// <summary>
    /// Minimises ∫ q y² + r u² dt for y = numerator(s) / denominator(s) u. The state is ξ and its derivatives in ascending order, where
    /// denominator(s) ξ = u and y = numerator(s) ξ.
    /// </summary>
    /// <param name="numerator">Ascending coefficients, of a degree no higher than the denominator's.</param>
    /// <param name="denominator">Ascending coefficients, of degree one or more. It need not be monic.</param>
    /// <param name="q">The weight of the output, which is not negative.</param>
    /// <param name="r">The weight of the input, which is positive.</param>
    /// <exception cref="InvalidInputException">
    /// A pole on the boundary has no cost; or a degree, a number or a weight is not valid.
    /// </exception>
    /// <exception cref="LimitExceededException">The degree is above 1024, or the answer is too large for a double.</exception>
    public static LqrResult ContinuousFromTransferFunction(
        ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double q, double r) =>
        ContinuousFromTransferFunction(numerator, denominator, q, r, CancellationToken.None);

    /// <summary>The continuous regulator of a transfer function, as a call that can be cancelled.</summary>
    public static LqrResult ContinuousFromTransferFunction(
        ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double q, double r, CancellationToken cancellationToken) =>
        FromTransferFunction<ContinuousTime>(numerator, denominator, q, r, cancellationToken);

    /// <summary>
    /// Minimises Σ q y² + r u² for y = numerator(z) / denominator(z) u. The state is ξ[t], ξ[t+1] and so on, where
    /// denominator(z) ξ = u and y = numerator(z) ξ.
    /// </summary>
    /// <inheritdoc cref="ContinuousFromTransferFunction(ReadOnlySpan{double}, ReadOnlySpan{double}, double, double)"/>
    public static LqrResult DiscreteFromTransferFunction(
        ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double q, double r) =>
        DiscreteFromTransferFunction(numerator, denominator, q, r, CancellationToken.None);

    /// <summary>The discrete regulator of a transfer function, as a call that can be cancelled.</summary>
    public static LqrResult DiscreteFromTransferFunction(
        ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double q, double r, CancellationToken cancellationToken) =>
        FromTransferFunction<DiscreteTime>(numerator, denominator, q, r, cancellationToken);

    private static LqrResult FromTransferFunction<TDomain>(
        ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double q, double r, CancellationToken cancellation)
        where TDomain : ITimeDomain
    {
        numerator = Check.Polynomial(numerator, nameof(numerator));
        denominator = Check.Polynomial(denominator, nameof(denominator));
        Check.Weight(q, nameof(q), mayBeZero: true);
        Check.Weight(r, nameof(r));
        int order = denominator.Length - 1;
        if (order < 1)
            throw Refusal.Size($"The denominator is constant, but a plant has at least one pole.");
        if (numerator.Length > denominator.Length)
            throw Refusal.Size($"The numerator has degree {numerator.Length - 1} and the denominator {order}: the plant is not proper.");

        return new(new TransferProblem<TDomain>(numerator, denominator, q, r), cancellation);
    }
}
