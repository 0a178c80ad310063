using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>A root that is known by an interval, and refined by Newton's method. Without an interval it is the root 0.</summary>
internal sealed class IntervalRoot : RealRoot
{
    private readonly RootInterval? _interval;
    private volatile RootEnclosure? _enclosure;

    public IntervalRoot(BallPolynomial polynomial, RootInterval? interval)
        : base(polynomial)
    {
        (_interval, IsZero) = (interval, interval is null);
        if (interval is null)
            _enclosure = new(default, Ball.Exact(polynomial.Coefficients[1]), int.MaxValue);
        else
            Quick = QuickRoot.Find(polynomial, interval);
    }

    public override RootEnclosure Enclose(int bits, in WorkContext work)
    {
        var known = _enclosure;
        return known?.Bits >= bits ? known : _enclosure = new NewtonRefinement(Polynomial, _interval!, known).Run(bits, work);
    }

    // The root is known to more bits than the slope, by the bits that cancel in the slope. The other polynomial gets the same extra.
    public override Ball Evaluate(BallPolynomial other, int bits, in WorkContext work)
    {
        var (root, slope, known) = Enclose(bits, work);
        return other == Polynomial.Derivative ? slope : other.Evaluate(root, IsZero ? bits : root.Accuracy - known + bits, work);
    }

    public override (Ball Lower, Ball Upper) Ends() => _interval?.Ends() ?? default;
}
