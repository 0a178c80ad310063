using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Finds the centre of k close roots, and their spread. Derivative k - 1 has one simple root near their mean, so Newton's method
/// converges quickly there, where on the polynomial itself it would gain only 1 / k of the distance at each step.
/// </summary>
internal static class ClusterCentre
{
    /// <summary>The accuracy of the estimates that only steer a search.</summary>
    public const int RoughBits = 24;

    private const int MaxStepsPerDoubling = 7, SpareBits = 8;

    /// <summary>
    /// The centre, and the bits in which the roots agree with it; or null if Newton's method fails. Both are estimates. The centre is
    /// refined until it is known to more bits than that, and it is real if the guess is.
    /// </summary>
    /// <param name="polynomial">It is square-free.</param>
    /// <param name="count">k.</param>
    /// <param name="z">A guess at the centre.</param>
    /// <param name="depth">The bits of the guess that are right.</param>
    /// <param name="work">How to run.</param>
    /// <param name="cancelled">The bits that cancel in the polynomial near the guess, if the caller knows.</param>
    public static (ComplexBall Centre, long Closeness)? Locate(
        BallPolynomial polynomial, int count, ComplexBall z, long depth, in WorkContext work, long cancelled = 0)
    {
        BallPolynomial mean = TaylorCoefficient(polynomial, count - 1);

        // The terms of a polynomial with well-separated roots cancel to about two bits for each degree.
        long loss = Math.Max(2L * polynomial.Degree, cancelled) + RoughBits;

        // No two roots agree in more bits than this (Mahler).
        double longest = 2.0 * polynomial.Degree * (polynomial.Bits.Max() + polynomial.DegreeBits);
        for (long bits = depth + RoughBits, steps = 0; steps++ < MaxStepsPerDoubling;)
        {
            work.ThrowIfCancelled();
            ComplexBall slope = mean.Derivative.Evaluate(z, loss + bits, work), residual = mean.Evaluate(z, loss + bits, work);
            if (!slope.IsNonzero || slope.Floor - slope.Error < bits / 2 || residual.Divide(slope, bits) is not { } step)
            {
                // More bits cancel, as they do when the cluster lies in a larger one.
                loss *= 4;
                continue;
            }

            // After a step of s correct bits, about 2s are correct, less what the other roots disturb.
            long size = z.Ceiling;
            if (step.Ceiling > size - depth)
                return null;
            z = (z - step.Centre).DropBelow(size - bits - SpareBits).Centre;
            if (2 * (size - step.Ceiling) < bits + (2 * polynomial.DegreeBits))
                continue;

            // Amid k roots of radius r, the polynomial is about r^k times its Taylor coefficient k, which is slope / k. The centre may
            // itself be a root, so the value is taken one unit beside it.
            ComplexBall value = polynomial.Evaluate(z with { Real = z.Real + Ball.Exact(1, size - bits) }, loss + (count * bits), work);
            long closeness = size - ((value.Ceiling - slope.Floor + int.Log2(count)) / count);
            if (value.IsNonzero && closeness < bits - SpareBits)
                return (z.DropBelow(size - Math.Max(closeness, 0) - SpareBits).Centre, closeness);
            if (bits > longest)
                return null;
            (bits, steps) = (2 * bits, 0);
        }

        return null;
    }

    /// <summary>The derivative of this order, over the factorial of the order.</summary>
    public static BallPolynomial TaylorCoefficient(BallPolynomial polynomial, int order)
    {
        var coefficients = new BigInteger[polynomial.Degree + 1 - order];
        BigInteger binomial = 1;
        for (int i = 0; i < coefficients.Length; i++, binomial = binomial * (order + i) / i)
            coefficients[i] = polynomial.Coefficients[order + i] * binomial;
        return new(coefficients);
    }
}
