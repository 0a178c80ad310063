using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>A root that is not real. It lies within 2^radius of the start, and no other root is within 2^(nearest - 1) of that.</summary>
internal sealed class ComplexRoot(BallPolynomial polynomial, ComplexBall start, long radius, long nearest, long precision)
{
    private volatile Enclosure? _enclosure;

    /// <summary>Encloses the value of another polynomial at the root, ever more tightly as the bits grow.</summary>
    public ComplexBall Evaluate(BallPolynomial other, int bits, in WorkContext work)
    {
        var known = _enclosure;
        if (!(known?.Bits >= bits))
            _enclosure = known = Refine(known, bits, work);
        return other == polynomial.Derivative
            ? known.Slope
            : other.Evaluate(known.Root, known.Root.Floor - known.Root.Error - known.Bits + bits, work);
    }

    // Newton's method, which converges quadratically from the start. The variables loss, scale, goal and aim are binary logarithms, and
    // mean what they do in NewtonRefinement. The small constants are spare bits, on which only speed depends.
    private Enclosure Refine(Enclosure? known, int bits, in WorkContext work)
    {
        var derivative = polynomial.Derivative;
        int degreeBits = polynomial.DegreeBits;
        var (point, error) = known is null ? (start, radius) : (known.Root.Centre, known.Root.Error);
        for (long loss = precision, scale = nearest - degreeBits; ;)
        {
            work.ThrowIfCancelled();
            double log2 = point.Log2Size;
            var slope = derivative.Evaluate(point, loss + Math.Max(bits, Math.Min(scale - error, loss + bits)) + 24, work);
            if (slope.Floor - slope.Error < 16)
            {
                loss = (2 * loss) + 64;
                continue;
            }

            loss = derivative.Size(log2) - slope.Floor;
            long goal = Math.Min(point.Floor - loss - degreeBits - bits, nearest - 3);
            long aim = Math.Max(goal - degreeBits - 12, error - Math.Max(scale - error, 24));
            var value = polynomial.Evaluate(point, Math.Max(polynomial.Size(log2) - slope.Floor - aim + 6, 64), work);

            // The disc of radius degree · |f / f′| holds a root. If it lies within 2^(nearest - 2) of the start, that root is this one.
            long disc = Math.Max(value.Ceiling - slope.Floor + degreeBits, aim);
            if (disc <= goal && (point - start).Ceiling <= nearest - 3)
            {
                var root = point.Widen(disc);
                return new(root, slope.Widen(derivative.Variation(root.Log2Size, root.Error)), bits);
            }

            var step = value.Divide(slope, Math.Max(value.Ceiling - slope.Floor - aim, 0) + 16)!.Value;
            (point, error) = ((point - step.Centre).DropBelow(aim - 10).Centre, Math.Max((2 * step.Centre.Ceiling) - scale, aim));
        }
    }

    private sealed record Enclosure(ComplexBall Root, ComplexBall Slope, int Bits);
}
