using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Isolates the roots of a polynomial of high degree with few terms, such as x^20000 - 2, on one side of a ring. It bisects, and
/// looks at the terms alone, where <see cref="DescartesSearch"/> would take degree² additions for each interval.
/// </summary>
/// <remarks>
/// On an interval, divide the polynomial by its largest term. Each term of the quotient h is monotonic, so its values at the two ends
/// bound it. That bounds h, and likewise x h′. There is no root if h keeps its sign, and at most one if h′ does. These bounds are poor
/// when many terms cancel, so the search gives up when it has cost about as much as the other would.
/// </remarks>
internal sealed class SparseSearch
{
    // Below this degree Descartes' rule is quick anyway.
    private const int MinDegree = 256, MinDegreesPerTerm = 16;

    // One term at one point costs about as much as this many of Descartes' additions.
    private const int TermCost = 128;

    private readonly BallPolynomial _polynomial;
    private readonly int _side;
    private readonly int[] _powers;

    private SparseSearch(BallPolynomial polynomial, int side) =>
        (_polynomial, _side, _powers) = (polynomial, side, [.. Enumerable.Range(0, polynomial.Degree + 1).Where(polynomial.HasTerm)]);

    public static bool Suits(BallPolynomial polynomial) =>
        polynomial.Degree >= MinDegree && polynomial.TermCount * MinDegreesPerTerm <= polynomial.Degree;

    /// <summary>An interval for each root of the ring with this sign, or null if the search gave up.</summary>
    public static List<RootInterval>? TryIsolate(BallPolynomial polynomial, RootRing ring, int side, WorkContext work) =>
        new SparseSearch(polynomial, side).Run(ring, work);

    private static Ball Sum(IEnumerable<Ball> terms) => terms.Aggregate(default(Ball), (sum, term) => sum + term);

    // Each term over the size of one of them. The results are never exact, so adding them is cheap however far apart their sizes are.
    private static Ball[] Relative(Ball[] terms, int unit, int bits) =>
        Array.ConvertAll(terms, term => term.Divide(terms[unit].Sign < 0 ? -terms[unit] : terms[unit], bits));

    private static int Largest(Ball[] terms) => terms.Index().MaxBy(term => term.Item.Ceiling).Index;

    private List<RootInterval>? Run(RootRing ring, WorkContext work)
    {
        List<RootInterval> found = [];
        var open = new Stack<(Point Inner, Point Outer)>();
        open.Push((At(Ball.Exact(1, ring.Inner), Bits(0)), At(Ball.Exact(1, ring.Outer), Bits(0))));
        long budget = (long)_polynomial.Degree * _polynomial.Degree / (TermCost * _powers.Length);
        while (open.TryPop(out var interval))
        {
            work.ThrowIfCancelled();
            var (inner, outer) = interval;
            Invariants.Assert(inner.Sign != 0 && outer.Sign != 0);

            // The interval is about 2^-depth of its distance from zero. Newton's method is sure to be quick below 1 / degree.
            long depth = inner.X.Floor - (outer.X - inner.X).Ceiling;
            work.Meter?.Charge(Cost(Bits(depth)));
            if (HoldsOneRootAtMost(inner, outer) && (inner.Sign == outer.Sign || depth > _polynomial.DegreeBits))
            {
                if (inner.Sign != outer.Sign)
                    found.Add(_side > 0 ? Interval(inner.X, outer.X, inner.Sign) : Interval(-outer.X, -inner.X, outer.Sign));
                continue;
            }

            if (--budget < 0 || Split(inner.X, outer.X, Bits(depth)) is not { } middle)
                return null;
            open.Push((inner, middle));
            open.Push((middle, outer));

            RootInterval Interval(Ball lower, Ball upper, int lowerSign) => new ExactInterval(lower, upper, lowerSign, Bits(depth));
        }

        return found;
    }

    // Near a pair of roots 2^-depth apart, the terms cancel to twice that many bits. A power loses the bits of its exponent.
    private int Bits(long depth) => checked((int)(64 + _polynomial.DegreeBits + (2 * Math.Max(depth, 0))));

    // For one interval, each term takes a power and a few quotients of balls. Each is some 400 steps, and the products of its words.
    private long Cost(long bits) => _powers.Length * (_polynomial.DegreeBits + 8L) * (400 + (bits * bits / 2048));

    // A point inside at which the sign shows. The middle may be a root, so a few others are tried.
    private Point? Split(Ball inner, Ball outer, int bits)
    {
        bool isWide = outer.Ceiling - inner.Ceiling > 3;
        for (int eighths = 4; eighths < 8; eighths++)
        {
            Ball x = isWide
                ? Ball.Exact(eighths, ((inner.Ceiling + outer.Ceiling) >> 1) - 3)
                : inner + ((outer - inner) * Ball.Exact(eighths, -3));
            if (At(x, bits) is { Sign: not 0 } point)
                return point;
        }

        return null;
    }

    private Point At(Ball x, int bits)
    {
        var point = new ComplexBall(_side > 0 ? x : -x, default);
        Ball[] terms = Array.ConvertAll(_powers, power =>
            Ball.Exact(_polynomial.Coefficients[power]).Truncate(bits) * (power == 0 ? Ball.Exact(1) : point.Pow(power, bits).Real));
        return new(x, terms, Sum(Relative(terms, Largest(terms), bits)).Sign, bits);
    }

    private bool HoldsOneRootAtMost(Point inner, Point outer)
    {
        int unit = Largest(inner.Terms), bits = Math.Max(inner.Bits, outer.Bits);
        Ball[] first = Relative(inner.Terms, unit, bits), last = Relative(outer.Terms, unit, bits);
        Ball least = default, most = default, leastSlope = default, mostSlope = default;
        for (int i = 0; i < _powers.Length; i++)
        {
            // The term is c x^k, and its share of x h′ is k c x^k. It rises if k and c have one sign, and the share rises if c is positive.
            int k = _powers[i] - _powers[unit];
            var (low, high) = k > 0 == first[i].Sign > 0 ? (first[i], last[i]) : (last[i], first[i]);
            var (lowSlope, highSlope) = k > 0 ? (low, high) : (high, low);
            (least, most) = (least + low, most + high);
            (leastSlope, mostSlope) = (leastSlope + (lowSlope * Ball.Exact(k)), mostSlope + (highSlope * Ball.Exact(k)));
        }

        if (least.Sign > 0 || most.Sign < 0 || leastSlope.Sign > 0 || mostSlope.Sign < 0)
            return true;

        // The mean value theorem in log x, which changes by less than width / inner, also rules out a root. That is the better test
        // near an extremum.
        Ball towardsZero = inner.Sign > 0 ? leastSlope.Lower : mostSlope.Upper;
        Invariants.Assert(towardsZero.Sign != inner.Sign);
        return (Sum(first) + (towardsZero * (outer.X - inner.X).Divide(inner.X, bits))).Sign == inner.Sign;
    }

    /// <summary>
    /// A distance from zero, with the terms and the sign of the polynomial at that distance on the side that is searched.
    /// </summary>
    private sealed record Point(Ball X, Ball[] Terms, int Sign, int Bits);
}
