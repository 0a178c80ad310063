using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>The stretch Index / 2^Depth &lt; u &lt; (Index + 1) / 2^Depth of a chart, which holds exactly one root.</summary>
/// <param name="Chart">The map from u to x.</param>
/// <param name="Index">The stretch's place among those of its depth.</param>
/// <param name="Depth">The number of bisections.</param>
/// <param name="InnerSign">The polynomial's sign at the end nearer to zero.</param>
/// <param name="Position">An estimate of the root, from 0 to 1 across the stretch.</param>
/// <param name="Precision">The bits that were enough to tell the signs at the ends.</param>
internal sealed record RootInterval(Chart Chart, BigInteger Index, int Depth, int InnerSign, double Position, int Precision)
{
    public int LowerSign => Chart.Side * InnerSign;

    /// <summary>Exact ends. They are rounded by less than the distance to any root that the known signs imply.</summary>
    public (Ball Lower, Ball Upper) Ends()
    {
        var inner = Chart.Point(Index, Depth, Precision + 40L);
        var outer = Chart.Point(Index + 1, Depth, Precision + 40L);
        return Chart.Side > 0 ? (inner, outer) : (outer, inner);
    }

    public Ball Estimate() => Chart.Point((Index << 50) + (long)(Position * (1L << 50)), Depth + 50, Depth + 52L);

    /// <summary>The estimate and two points well inside the ends, when doubles can hold them.</summary>
    public bool TryGetDoubles(out double lower, out double estimate, out double upper)
    {
        const double Inset = 1e-12;
        lower = estimate = upper = 0;
        if (Depth > 40 || Chart.Ring.Inner < -200 || Chart.Ring.Outer > 200)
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
}
