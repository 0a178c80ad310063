using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>An interval that is given by its ends, and the sign at the lower one.</summary>
internal sealed record ExactInterval(Ball Lower, Ball Upper, int Sign, int Precision) : RootInterval(Precision)
{
    public override int LowerSign => Sign;

    public override (Ball Lower, Ball Upper) Ends() => (Lower, Upper);

    public override Ball Estimate() => (Lower + Upper).Scale(-1);

    public override bool TryGetDoubles(out double lower, out double estimate, out double upper)
    {
        (lower, estimate, upper) = (Lower.ToDouble(), Estimate().ToDouble(), Upper.ToDouble());
        (lower, upper) = (lower + (Inset * Math.Abs(lower)), upper - (Inset * Math.Abs(upper)));
        return Math.Abs(Lower.Ceiling) < DoubleRange;
    }

    public override RootInterval Mirrored(bool isOdd) => new ExactInterval(-Upper, -Lower, isOdd ? Sign : -Sign, Precision);
}
