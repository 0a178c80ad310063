using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Isolates the roots above the real axis by Aberth's iteration (Math. Comp. 27, 1973). There is one point z for each root, and it moves by
/// 1 / (A - R), where the attraction A = f′ / f is that of Newton's method, and the repulsion R is the sum of 1 / (z - w) over all other
/// points w. Those include the real roots and the conjugates of the points. The repulsion keeps two points from converging to the same
/// root.
/// </summary>
/// <remarks>
/// For degree n, the disc of radius n |f / f′| around any point holds a root. So when the n discs are disjoint, each holds exactly one.
/// </remarks>
internal sealed partial class AberthSearch
{
    // Doubles give a difference well enough unless the points agree in more bits than this.
    private const int CloseBits = 24;

    // A step is taken when the attraction is known to this many bits.
    private const int StepBits = 20;

    // A disc is accepted when it is 2^6 · degree times smaller than the distance to the nearest point. Newton's method then converges
    // quadratically from its centre.
    private const int IsolationBits = 6;

    // The price of measuring the distance between two points, in the steps of a WorkMeter.
    private const long StepsPerDistance = 16;

    private readonly BallPolynomial _polynomial;
    private readonly Point[] _real;
    private readonly Point[] _upper;

    private AberthSearch(BallPolynomial polynomial, Point[] real)
    {
        (_polynomial, _real) = (polynomial, real);
        _upper = [.. StartingPoints().Select(start => new Point(start.ToBall(), 64))];
        Invariants.Assert(real.Length + (2 * _upper.Length) == polynomial.Degree);
    }

    public static ComplexRoot[] Run(BallPolynomial polynomial, List<RealRoot> realRoots, WorkContext work)
    {
        if (realRoots.Count == polynomial.Degree)
            return [];
        var real = new Point[realRoots.Count];
        work.For(real.Length, i => real[i] = new(new(realRoots[i].Enclose(RealRoot.FirstBits, work).Root.Centre, default), 0));
        var search = new AberthSearch(polynomial, real);
        var roots = new ComplexRoot?[search._upper.Length];

        // A thread may or may not see another's latest move. That is harmless, as the loop ends only after a sweep in which no point moved.
        for (int sweep = 1, gathering = FirstGathering; ; sweep++)
        {
            work.For(roots.Length, i => roots[i] = search.Visit(i, work));
            if (Array.IndexOf(roots, null) < 0)
                return roots!;
            if (sweep < gathering)
                continue;
            search.GatherGroups(roots, work);
            gathering += gathering / 2;
        }
    }

    // The Newton polygon estimates the size of every root. Each real root takes the estimate nearest to it, and the rest are paired off
    // as conjugates. Points of equal size are spread over a half circle.
    private IEnumerable<ScaledComplex> StartingPoints()
    {
        var corners = NewtonPolygon.Corners(_polynomial);
        var sizes = corners.Zip(corners.Skip(1))
            .SelectMany(edge => Enumerable.Repeat(NewtonPolygon.RootSize(_polynomial, edge.First, edge.Second), edge.Second - edge.First))
            .ToList();
        foreach (double size in _real.Where(point => !point.Exact.IsZero).Select(point => point.Exact.Log2Size))
            sizes.Remove(sizes.MinBy(candidate => Math.Abs(candidate - size)));
        double turn = 0;
        foreach (var (size, count) in sizes.Chunk(2).CountBy(pair => pair.Average()))
        {
            // Each circle is turned by the golden ratio of a gap, so that no two line up. The 0.1 and 0.8 keep points off the axis.
            turn = (turn + 0.6180339887) % 1;
            for (int k = 0; k < count; k++)
            {
                double angle = Math.PI * (k + 0.1 + (0.8 * turn)) / count;
                yield return new(Complex.FromPolarCoordinates(Math.Pow(2, size % 1), angle), (long)size);
            }
        }
    }

    // The root, when the point's disc is far smaller than the distance to all others; otherwise the point takes a step.
    private ComplexRoot? Visit(int index, WorkContext work)
    {
        work.Meter?.Charge(StepsPerDistance * _polynomial.Degree);
        var point = _upper[index];
        var (repulsion, nearest) = Survey(index, point);
        if (nearest < long.MinValue / 8)
        {
            // Two points coincide, as the exponent of zero shows. This one moves aside.
            Move(index, Nudge(point).ToBall(), Nudge(point).Exponent, point.Precision);
            return null;
        }

        long allowed = nearest - _polynomial.DegreeBits - IsolationBits;
        if (point.Radius <= allowed)
            return new(_polynomial, point.Exact, point.Radius, nearest, point.Precision);
        for (long precision = point.Precision; ; precision += 64 + (precision / 4))
        {
            work.ThrowIfCancelled();
            var value = _polynomial.Evaluate(point.Exact, precision, work);
            var slope = _polynomial.Derivative.Evaluate(point.Exact, precision, work);
            if (slope.IsNonzero && value.Ceiling - slope.Floor + _polynomial.DegreeBits is var radius && radius <= allowed)
            {
                _upper[index] = point with { Radius = radius, Precision = precision };
                return new(_polynomial, point.Exact, radius, nearest, precision);
            }

            if (value.Floor - value.Error >= StepBits && slope.Error <= Math.Max(slope.Floor, value.Floor - nearest) - StepBits)
            {
                Advance(index, ScaledComplex.From(slope) / ScaledComplex.From(value), repulsion, precision, work);
                return null;
            }
        }
    }

    private void Advance(int index, ScaledComplex attraction, ScaledComplex repulsion, long precision, in WorkContext work)
    {
        var point = _upper[index];
        var pull = attraction - repulsion;
        var step = pull.IsZero ? Nudge(point) : pull.Reciprocal;
        long closeness = point.Rough.Exponent + attraction.Exponent;

        // A point that is very near a tight cluster of roots may jump into it, but only if the cluster lacks a point. If each of its roots
        // already has one, their repulsion cancels the attraction. If one of k roots has none, about 1 / k of the attraction is left.
        bool isDrawnIn = closeness > CloseBits && !pull.IsZero && (pull / attraction).Over(0).Real > 0.5 / _polynomial.Degree;
        if (isDrawnIn && ClusterStep.From(_polynomial, point.Exact, precision, closeness, work) is var (shortcut, remaining))
            Move(index, shortcut, remaining, precision);
        else
            Move(index, step.ToBall(), step.Exponent, precision);
    }

    // A small step that stays above the axis, in a direction that no symmetry of the roots is likely to share.
    private static ScaledComplex Nudge(Point point) => new(new(1, 0.7), point.Exact.Imaginary.Floor - 2);

    // The root is about 2^scale away, so the new point keeps only 44 bits below that: a double's, less the rounding errors of the step.
    // A point that lands on or below the axis is mirrored above it.
    private void Move(int index, ComplexBall step, long scale, long precision)
    {
        long unit = Math.Min(scale, _upper[index].Rough.Exponent + CloseBits) - 44;
        var (real, imaginary) = (_upper[index].Exact - step).DropBelow(unit).Centre;
        _upper[index] = new(new(real, (imaginary.Sign < 0 ? -imaginary : imaginary) + Ball.Exact(1, unit)), precision);
    }

    // The sum of 1 / (z - w) over all other points w, and a lower bound 2^Nearest on their distances.
    private (ScaledComplex Repulsion, long Nearest) Survey(int index, Point point)
    {
        long exponent = point.Rough.Exponent;
        var (far, close) = (Complex.Zero, new ScaledComplex(Complex.Zero, 0));

        // The far points are measured in units of this one, by their squared distance. Its own conjugate is within 4 such units.
        var (leastFar, leastClose) = (16.0, long.MaxValue);
        foreach (var other in _real)
            Add(other, conjugate: false);
        for (int j = 0; j < _upper.Length; j++)
        {
            var other = _upper[j];
            Add(other, conjugate: true);
            if (j != index)
                Add(other, conjugate: false);
        }

        return (new ScaledComplex(far, -exponent) - close, Math.Min(exponent + (Math.ILogB(leastFar) >> 1), leastClose) - 1);

        void Add(Point other, bool conjugate)
        {
            // So distant a point adds nothing to the sum, and its squared distance might overflow.
            if (other.Rough.Exponent > exponent + 200)
                return;
            var rough = other.Rough.Over(exponent);
            var gap = point.Rough.Mantissa - (conjugate ? Complex.Conjugate(rough) : rough);
            double norm = (gap.Real * gap.Real) + (gap.Imaginary * gap.Imaginary);
            if (norm > 1.0 / (1L << (2 * CloseBits)))
            {
                (far, leastFar) = (far + new Complex(gap.Real / norm, -gap.Imaginary / norm), Math.Min(leastFar, norm));
                return;
            }

            var exact = ScaledComplex.From(point.Exact - (conjugate ? other.Exact.Conjugate : other.Exact));
            (close, leastClose) = (close - exact.Reciprocal, Math.Min(leastClose, exact.Exponent));
        }
    }

    /// <summary>An approximation, the precision that was last needed there, and the exponent of its disc once that is known.</summary>
    private sealed record Point(ComplexBall Exact, long Precision, long Radius = long.MaxValue)
    {
        public ScaledComplex Rough { get; } = ScaledComplex.From(Exact);
    }
}
