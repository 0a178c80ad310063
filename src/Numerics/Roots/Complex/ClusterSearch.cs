using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Approximates the few roots in one small disc, by the iteration of <see cref="AberthSearch"/> with a point for each of them. The other
/// roots are too far away to disturb it. Nothing here is proved: a <see cref="DiscTest"/> on each result does that.
/// </summary>
internal static class ClusterSearch
{
    // Each disc is this many bits smaller than the distance to the next point, so that the discs stay apart when a test widens them.
    private const int GapBits = DiscTest.MaxWidening + 4;

    // A point is done when it is this many bits nearer to its root than the rim of its disc is. Steps are computed to StepBits.
    private const int SpareBits = 6, StepBits = 20;

    // Unless there is a cluster within the cluster, the points come to rest in about this many sweeps.
    private const int SweepsPerGathering = 6;

    // The price of the distance between two points, in the steps of a WorkMeter.
    private const long StepsPerDistance = 400;

    /// <summary>
    /// A disc for each of the roots within 2^radius of the centre, or null if the search fails. However a test widens them, the discs are
    /// disjoint, and lie within the margin of the large one.
    /// </summary>
    public static (ComplexBall Centre, long Radius)[]? Run(
        BallPolynomial polynomial, ComplexBall centre, long radius, int count, WorkContext work)
    {
        var points = new ComplexBall[count];
        var (middle, spread) = Tighten(polynomial, count, centre, radius, precision: 0, work) ?? (centre, radius);
        Place(points, [.. Enumerable.Range(0, count)], middle, spread);
        var radii = new long[count];
        long precision = RealRoot.FirstBits;
        for (int i = 0, resting = 0, moves = 0; resting < count; i = (i + 1) % count)
        {
            work.Meter?.Charge(StepsPerDistance * count);
            ComplexBall point = points[i];
            ScaledComplex[] gaps = [.. points.Where((_, j) => j != i).Select(other => ScaledComplex.From(point - other))];
            if (Array.Exists(gaps, gap => gap.IsZero))
                return null;
            radii[i] = Math.Min(gaps.Min(gap => gap.Exponent), radius) - GapBits;
            if (Attraction(polynomial, point, radii[i] - SpareBits, ref precision, work) is not { } attraction)
            {
                resting++;
                continue;
            }

            ScaledComplex pull = gaps.Aggregate(attraction, (sum, gap) => sum - gap.Reciprocal);
            if (pull.IsZero)
                return null;
            (points[i], resting) = ((point - pull.Reciprocal.ToBall()).DropBelow(radii[i] - StepBits).Centre, 0);
            if (++moves % (SweepsPerGathering * count) == 0)
                Gather(polynomial, points, points[i], precision, work);
        }

        // A point that is all but on the real axis belongs to a real root.
        return Array.TrueForAll(points, point => (point - centre).Ceiling < radius + DiscTest.MarginBits)
            ? [.. points.Zip(radii, (point, own) => (point.Imaginary.Ceiling < own ? point with { Imaginary = default } : point, own))]
            : null;
    }

    // Points close in on a tight cluster by only a bit or so in each sweep. This moves those around one point straight to their cluster.
    private static void Gather(BallPolynomial polynomial, ComplexBall[] points, ComplexBall own, long precision, WorkContext work)
    {
        long[] distances = Array.ConvertAll(points, other => (own - other).Ceiling);
        int[] nearest = [.. Enumerable.Range(0, points.Length)];
        Array.Sort(distances, nearest);
        int count = 2;
        while (count < points.Length && distances[count] < distances[count - 1] + DiscTest.MarginBits)
            count++;
        if (Tighten(polynomial, count, own, distances[count - 1], precision, work) is var (middle, spread))
            Place(points, nearest[..count], middle, spread);
    }

    /// <summary>An estimate of a much smaller disc that holds the same roots, or null if there seems to be none.</summary>
    private static (ComplexBall Centre, long Radius)? Tighten(
        BallPolynomial polynomial, int count, ComplexBall centre, long radius, long precision, WorkContext work)
    {
        long depth = centre.Ceiling - radius - DiscTest.MarginBits;
        if (ClusterCentre.Locate(polynomial, count, centre, depth, work, precision) is not var (mean, closeness))
            return null;
        long spread = Spread(polynomial, count, mean, mean.Ceiling - closeness, work);
        return spread < radius - DiscTest.MarginBits ? (mean, spread) : null;
    }

    // The logarithm of the distance to the farthest of k roots, but no less than the given one. With a[j] for the Taylor coefficients at
    // the centre, that distance is about the largest (k - j)-th root of a[j] / a[k] (Fujiwara).
    private static long Spread(BallPolynomial polynomial, int count, ComplexBall centre, long least, WorkContext work)
    {
        BallPolynomial top = ClusterCentre.TaylorCoefficient(polynomial, count);
        ComplexBall leading = default;
        for (long precision = RealRoot.FirstBits; !leading.IsNonzero; precision *= 2)
            leading = top.Evaluate(centre, precision, work);
        for (int j = count - 1; j >= 0; j--)
        {
            BallPolynomial term = ClusterCentre.TaylorCoefficient(polynomial, j);
            long precision = term.Size(centre.Log2Size) - leading.Floor - ((count - j) * least) + StepBits;
            least = Math.Max(least, (term.Evaluate(centre, Math.Max(precision, StepBits), work).Ceiling - leading.Floor) / (count - j));
        }

        return least;
    }

    // On a circle. The turn by 0.4 radians keeps the points from sharing the symmetry of the roots.
    private static void Place(ComplexBall[] points, int[] group, ComplexBall centre, long radius)
    {
        for (int k = 0; k < group.Length; k++)
        {
            var direction = Complex.FromPolarCoordinates(1, 0.4 + (Math.Tau * k / group.Length));
            points[group[k]] = centre - new ScaledComplex(direction, radius).ToBall();
        }
    }

    /// <summary>f′ / f at the point, or null if Newton's step there is below 2^goal. It raises the precision until it can tell.</summary>
    private static ScaledComplex? Attraction(BallPolynomial f, ComplexBall point, long goal, ref long precision, in WorkContext work)
    {
        for (; ; precision += precision / 2)
        {
            ComplexBall value = f.Evaluate(point, precision, work), slope = f.Derivative.Evaluate(point, precision, work);
            if (slope.IsNonzero && value.Ceiling - slope.Floor <= goal)
                return null;
            if (value.Floor - value.Error >= StepBits && slope.Floor - slope.Error >= StepBits)
                return ScaledComplex.From(slope) / ScaledComplex.From(value);
        }
    }
}
