using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>One real root of a square-free polynomial. Threads may race to refine it: every enclosure that they leave is valid.</summary>
internal abstract class RealRoot(BallPolynomial polynomial)
{
    /// <summary>The precision that refinement starts at: the 53 bits of a double, and a margin for cancellation.</summary>
    public const int FirstBits = 80;

    public BallPolynomial Polynomial => polynomial;

    /// <summary>An enclosure in doubles, if they are enough for one.</summary>
    public QuickRoot? Quick { get; protected init; }

    public bool IsZero { get; protected init; }

    /// <summary>All real roots, in no particular order.</summary>
    public static List<RealRoot> FindAll(BallPolynomial polynomial, WorkContext work)
    {
        List<RealRoot> roots = RootIsolation.FindIn(polynomial, NewtonPolygon.Rings(polynomial), work);

        // The other roots come in conjugate pairs.
        Invariants.Assert(roots.Count <= polynomial.Degree && (polynomial.Degree - roots.Count) % 2 == 0);
        return roots;
    }

    /// <summary>An enclosure so tight that the slope on it is known to this many bits, or nearly.</summary>
    public abstract RootEnclosure Enclose(int bits, in WorkContext work);

    /// <summary>Encloses the value of another polynomial at the root, ever more tightly as the bits grow.</summary>
    public abstract Ball Evaluate(BallPolynomial other, int bits, in WorkContext work);

    /// <summary>The ends of an interval that holds no other root. Both are the root itself, if that is known exactly.</summary>
    public abstract (Ball Lower, Ball Upper) Ends();

    /// <summary>The root, if it is an integer below 2^50, which a double holds with room to spare. Null proves nothing.</summary>
    public long? AsInteger(in WorkContext work)
    {
        var root = Enclose(1, work).Root;
        if (root.Ceiling > 50)
            return null;
        long nearest = (long)Math.Round(root.Centre.ToDouble());
        var candidate = Ball.Exact(nearest);
        return (root - candidate).Sign == 0 && !IsOutside(candidate) && polynomial.Exact.At(nearest, work.Cancellation).IsZero
            ? nearest
            : null;
    }

    /// <summary>True only if the ball misses the root. It is true for every small enough ball around another root.</summary>
    public bool IsOutside(Ball ball)
    {
        var (lower, upper) = Ends();
        return ball.IsBelow(lower) || upper.IsBelow(ball);
    }
}
