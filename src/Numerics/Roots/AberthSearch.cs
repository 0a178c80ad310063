using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// Isolates the roots above the real axis by Aberth's iteration, with the real roots and the conjugates as repelling points. The
/// disc of radius n · |f / f'| around any point holds a root, so as many disjoint discs as there are roots hold one each.
/// </summary>
internal sealed class AberthSearch
{
    // Doubles give a difference well enough unless the points agree in more bits than this.
    private const int CloseBits = 24;

    private readonly BallPolynomial _polynomial;
    private readonly Point[] _real;
    private readonly Point[] _upper;

    private AberthSearch(BallPolynomial polynomial, Point[] real)
    {
        (_polynomial, _real) = (polynomial, real);
        _upper = [.. StartingPoints().Select(start => new Point(start.ToBall(), 64))];
    }

    public static ComplexRoot[] Run(BallPolynomial polynomial, List<RealRoot> realRoots, WorkContext work)
    {
        if (realRoots.Count == polynomial.Degree)
            return [];
        var real = new Point[realRoots.Count];
        work.For(real.Length, i => real[i] = new(new(realRoots[i].Enclose(RealRoot.FirstBits, work).Root.Centre, default), 0));
        var search = new AberthSearch(polynomial, real);
        var roots = new ComplexRoot?[search._upper.Length];

        // Threads see one another's moves at random, which changes only the path: in the last sweep nothing moves.
        do
            work.For(roots.Length, i => roots[i] = search.Visit(i, work));
        while (Array.IndexOf(roots, null) >= 0);
        return roots!;
    }

    // The sizes that the Newton polygon gives, less those of the real roots, on half circles.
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
        var point = _upper[index];
        var (repulsion, nearest) = Survey(index, point);
        if (nearest < long.MinValue / 8)
        {
            // Two points have met.
            Move(index, Nudge(point).ToBall(), Nudge(point).Exponent, point.Precision);
            return null;
        }

        long allowed = nearest - _polynomial.DegreeBits - 6;
        if (point.Radius <= allowed)
            return new(_polynomial, point.Exact, point.Radius, nearest, point.Precision);
        for (long precision = point.Precision; ; precision += 64 + (precision / 4))
        {
            work.ThrowIfCancelled();
            var (value, slope) = (_polynomial.Evaluate(point.Exact, precision), _polynomial.Derivative.Evaluate(point.Exact, precision));
            if (slope.IsNonzero && value.Ceiling - slope.Floor + _polynomial.DegreeBits is var radius && radius <= allowed)
            {
                _upper[index] = point with { Radius = radius, Precision = precision };
                return new(_polynomial, point.Exact, radius, nearest, precision);
            }

            if (value.Floor - value.Error >= 20 && slope.Error <= Math.Max(slope.Floor, value.Floor - nearest) - 20)
            {
                Advance(index, ScaledComplex.From(slope) / ScaledComplex.From(value), repulsion, precision);
                return null;
            }
        }
    }

    // The attraction is f' / f.
    private void Advance(int index, ScaledComplex attraction, ScaledComplex repulsion, long precision)
    {
        var point = _upper[index];
        var pull = attraction - repulsion;
        var step = pull.IsZero ? Nudge(point) : pull.Reciprocal;
        long closeness = point.Rough.Exponent + attraction.Exponent;

        // A cluster whose roots all have their points does not pull.
        bool isDrawnIn = closeness > CloseBits && !pull.IsZero && (pull / attraction).Over(0).Real > 0.5 / _polynomial.Degree;
        if (isDrawnIn && ClusterStep.From(_polynomial, point.Exact, precision, closeness) is var (shortcut, remaining))
            Move(index, shortcut, remaining, precision);
        else
            Move(index, step.ToBall(), step.Exponent, precision);
    }

    private static ScaledComplex Nudge(Point point) => new(new(1, 0.7), point.Exact.Imaginary.Floor - 2);

    // Points stay above the axis, and no longer than the distance 2^scale to their root deserves.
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
