using Rootsmith.Basics;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Roots;

/// <summary>One real root of a square-free polynomial. Threads may race to refine it: every enclosure that they leave is valid.</summary>
internal sealed class RealRoot
{
    /// <summary>The precision that refinement starts at: the 53 bits of a double, and a margin for cancellation.</summary>
    public const int FirstBits = 80;

    // Null for the root 0.
    private readonly RootInterval? _interval;
    private volatile RootEnclosure? _enclosure;

    private RealRoot(BallPolynomial polynomial, RootInterval? interval)
    {
        (Polynomial, _interval) = (polynomial, interval);
        if (interval is null)
            _enclosure = new(default, Ball.Exact(polynomial.Coefficients[1]), int.MaxValue);
        else
            Quick = QuickRoot.Find(polynomial, interval);
    }

    public BallPolynomial Polynomial { get; }

    public QuickRoot? Quick { get; }

    public bool IsZero => _interval is null;

    /// <summary>All real roots, in no particular order.</summary>
    public static List<RealRoot> FindAll(BallPolynomial polynomial, WorkContext work)
    {
        var roots = new List<RealRoot>();
        foreach (var interval in DescartesSearch.Isolate(polynomial, work))
            roots.Add(new(polynomial, interval));
        if (polynomial.Offset > 0)
            roots.Add(new(polynomial, null));
        return roots;
    }

    public RootEnclosure Enclose(int bits, in WorkContext work)
    {
        var known = _enclosure;
        return known?.Bits >= bits ? known : _enclosure = new NewtonRefinement(Polynomial, _interval!, known).Run(bits, work);
    }

    /// <summary>Encloses the value of another polynomial at the root, ever more tightly as the bits grow.</summary>
    public Ball Evaluate(BallPolynomial polynomial, int bits, in WorkContext work)
    {
        var (root, slope, known) = Enclose(bits, work);
        return polynomial == Polynomial.Derivative ? slope : polynomial.Evaluate(root, IsZero ? bits : root.Accuracy - known + bits);
    }

    /// <summary>The root, if it is seen to be a short integer.</summary>
    public long? AsInteger(in WorkContext work)
    {
        // The slope keeps its sign on an enclosure, so no other root lies in it.
        var root = Enclose(1, work).Root;
        if (root.Ceiling > 50)
            return null;
        long nearest = (long)Math.Round(root.Centre.ToDouble());
        bool isInside = (root - Ball.Exact(nearest)).Sign == 0;
        return isInside && Polynomial.Exact.At(nearest, work.Cancellation).IsZero ? nearest : null;
    }

    /// <summary>Whether the ball is seen to miss the root. Small enough balls around any other root are.</summary>
    public bool IsOutside(Ball ball)
    {
        var (lower, upper) = _interval?.Ends() ?? default;
        return ball.IsBelow(lower) || upper.IsBelow(ball);
    }
}
