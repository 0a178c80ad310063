using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>A shortcut into a tight cluster of roots, which Aberth's iteration would approach by a bit or two at each step.</summary>
internal static class ClusterStep
{
    /// <summary>
    /// Seen from outside, k close roots act as one root of multiplicity k: the ratio f′² / (f′² - f f″) is nearly k, and they lie k f / f′
    /// away. If the ratio is off by ε, their spread may be the k-th root of ε times that distance, so the step stops short by as much.
    /// Returns the step and the exponent of the distance that remains, or null when there is no such cluster.
    /// </summary>
    public static (ComplexBall Step, long Remaining)? From(
        BallPolynomial polynomial, ComplexBall point, long precision, long closeness, in WorkContext work)
    {
        var value = polynomial.Evaluate(point, precision + closeness, work);
        var slope = polynomial.Derivative.Evaluate(point, precision + closeness, work);
        var curve = polynomial.Derivative.Derivative.Evaluate(point, precision, work);
        var square = slope * slope;
        if (square.Divide(square - (value * curve), closeness) is not { } multiplicity
            || value.Divide(slope, closeness + 64) is not { } ratio)
            return null;
        double count = Math.Round(multiplicity.Real.ToDouble());
        if (count < 2 || count > polynomial.Degree)
            return null;
        var whole = new ComplexBall(Ball.Exact((int)count), default);
        long gain = (-(multiplicity - whole).Ceiling / (int)count) - 1;
        var step = (ratio * whole).Centre;

        // Aberth's own steps would gain so few bits about as quickly.
        return gain < 4 ? null : (step - new ComplexBall(step.Real.Scale(-gain), step.Imaginary.Scale(-gain)), step.Ceiling - gain);
    }
}
