using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>A root x = c (1 + y) in a cluster. All the work is done on y, which is a root of the rewritten polynomial.</summary>
internal sealed class ZoomedRoot(BallPolynomial polynomial, Zoom zoom, RealRoot local) : RealRoot(polynomial)
{
    // The division by c keeps 8 more bits than the slope has, and so loses next to nothing.
    public override RootEnclosure Enclose(int bits, in WorkContext work)
    {
        var (y, slope, _) = local.Enclose(bits, work);
        return new(zoom.ToOuter(y), (slope * zoom.Rewrite(Polynomial, work).Factor).Divide(zoom.Centre, bits + 8L), bits);
    }

    public override Ball Evaluate(BallPolynomial other, int bits, in WorkContext work)
    {
        if (other == Polynomial.Derivative)
            return Enclose(bits, work).Slope;
        var (rewritten, factor) = zoom.Rewrite(other, work);
        return local.Evaluate(rewritten, bits, work) * factor;
    }

    public override (Ball Lower, Ball Upper) Ends()
    {
        var (lower, upper) = local.Ends();
        return zoom.Centre.Sign > 0 ? (zoom.ToOuter(lower), zoom.ToOuter(upper)) : (zoom.ToOuter(upper), zoom.ToOuter(lower));
    }
}
