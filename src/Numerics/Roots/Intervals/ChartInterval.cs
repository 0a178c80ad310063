using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>
/// The part Index / 2^Depth &lt; u &lt; (Index + 1) / 2^Depth of a chart. Its ends in x are computed only when asked for.
/// </summary>
/// <param name="Chart">The map from u to x.</param>
/// <param name="Index">The part's place among those of its depth.</param>
/// <param name="Depth">The number of bisections.</param>
/// <param name="InnerSign">The polynomial's sign at the end nearer to zero.</param>
/// <param name="Position">An estimate of the root, from 0 at the inner end to 1 at the outer.</param>
/// <param name="Precision">The bits that were enough to tell the signs at the ends.</param>
internal sealed record ChartInterval(Chart Chart, BigInteger Index, int Depth, int InnerSign, double Position, int Precision)
    : RootInterval(Precision)
{
    public override int LowerSign => Chart.Side * InnerSign;

    // The ends are fractions, and must be rounded. A sign that showed at some precision also holds within about 2^-precision / degree of
    // the point, so rounding 40 bits later than that passes no root.
    public override (Ball Lower, Ball Upper) Ends()
    {
        var inner = Chart.Point(Index, Depth, Precision + 40L);
        var outer = Chart.Point(Index + 1, Depth, Precision + 40L);
        return Chart.Side > 0 ? (inner, outer) : (outer, inner);
    }

    // The position is taken to 50 bits, which is about all that its double has.
    public override Ball Estimate() => Chart.Point((Index << 50) + (long)(Position * (1L << 50)), Depth + 50, Depth + 52L);

    public override bool TryGetDoubles(out double lower, out double estimate, out double upper)
    {
        // After more bisections the interval is too narrow for its ends to be moved inwards in doubles.
        const int MaxDepth = 40;
        lower = estimate = upper = 0;
        if (Depth > MaxDepth || Chart.Ring.Inner < -DoubleRange || Chart.Ring.Outer > DoubleRange)
            return false;
        double scale = Math.ScaleB(Chart.Mantissa, (int)Chart.Exponent);
        double index = (long)Index;
        double rest = (1L << Depth) - index;
        double inner = (1 + Inset) * Math.Max(scale * index / rest, Math.ScaleB(1, (int)Chart.Ring.Inner));
        double outer = (1 - Inset) * Math.Min(scale * (index + 1) / (rest - 1), Math.ScaleB(1, (int)Chart.Ring.Outer));
        estimate = Chart.Side * scale * (index + Position) / (rest - Position);
        (lower, upper) = Chart.Side > 0 ? (inner, outer) : (-outer, -inner);
        return true;
    }

    public override RootInterval Mirrored(bool isOdd) =>
        this with { Chart = Chart with { Side = -1 }, InnerSign = isOdd ? -InnerSign : InnerSign };
}
