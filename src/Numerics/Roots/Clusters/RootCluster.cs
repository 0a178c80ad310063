using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Roots that are far closer to one another than to all others, as they are when the numbers of a system differ widely in size.
/// Bisection would gain one bit on them at each step. Newton's method finds their centre in a few, and a <see cref="Zoom"/> parts them.
/// </summary>
/// <param name="Zoom">The change of variable around the centre.</param>
/// <param name="Local">The polynomial in the new variable y.</param>
/// <param name="Rings">Its rings that belong to the cluster. So does y = 0, if that is a root.</param>
internal sealed record RootCluster(Zoom Zoom, BallPolynomial Local, List<RootRing> Rings)
{
    private const int RoughBits = ClusterCentre.RoughBits;

    /// <summary>
    /// A cluster whose real roots are exactly those between the two ends, or null if there is none that is worth a zoom. Only the last
    /// test, on the rings, is needed for that to be true. The precision must be enough to tell the polynomial's sign at the ends.
    /// </summary>
    public static RootCluster? Find(BallPolynomial polynomial, Ball lower, Ball upper, long precision, in WorkContext work)
    {
        if (Survey(polynomial, lower, precision, work) is not var (count, guess) || !lower.IsBelow(guess) || !guess.IsBelow(upper))
            return null;
        long depth = guess.Ceiling - (upper - lower).Ceiling;
        if (ClusterCentre.Locate(polynomial, count, new(guess, default), depth, work) is not ((var centre, _), var closeness))
            return null;

        // A zoom costs about as much as bisecting degree / count times, for each polynomial that is evaluated there. And the rings that
        // are tested below reach some 12 bits beyond their roots.
        if (closeness * count < 4L * polynomial.Degree || closeness < depth + 12 || !lower.IsBelow(centre) || !centre.IsBelow(upper))
            return null;

        // In y the interval holds the disc of radius 2^within around zero, and lies in that of radius 2^beyond.
        Ball below = centre - lower, above = upper - centre;
        long within = Math.Min(below.Floor, above.Floor) - centre.Ceiling, beyond = Math.Max(below.Ceiling, above.Ceiling) - centre.Floor;
        var zoom = new Zoom(centre);
        BallPolynomial local = zoom.Rewrite(polynomial, work).Local;
        List<RootRing> rings = NewtonPolygon.Rings(local);
        rings.RemoveAll(ring => ring.Inner >= beyond);
        return rings.TrueForAll(ring => ring.Outer <= within) ? new(zoom, local, rings) : null;
    }

    // From outside, k close roots look like one root of multiplicity k = f′² / (f′² - f f″), at x - k f / f′.
    private static (int Count, Ball Guess)? Survey(BallPolynomial polynomial, Ball x, long precision, in WorkContext work)
    {
        x = x.Truncate(precision).Centre;
        precision += 2 * RoughBits;
        Ball value = polynomial.Evaluate(x, precision, work), slope = polynomial.Derivative.Evaluate(x, precision, work);
        Ball square = slope * slope, curve = polynomial.Derivative.Derivative.Evaluate(x, precision, work);
        if (square.TryDivide(square - (value * curve), RoughBits) is not { } ratio || value.TryDivide(slope, RoughBits) is not { } step)
            return null;

        // Any other arrangement of roots is unlikely to give a ratio within 2^-6 of a whole number.
        int count = (int)Math.Clamp(Math.Round(ratio.ToDouble()), 0, polynomial.Degree);
        return count >= 2 && (ratio - Ball.Exact(count)).Ceiling <= -6 ? (count, x - (step * Ball.Exact(count)).Centre) : null;
    }
}
