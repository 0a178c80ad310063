using Rootsmith.Basics;
using Rootsmith.Control.Model;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Spectra;

/// <summary>A zero of a spectrum strictly between the ends of the range of frequencies, as a real root x of its polynomial.</summary>
internal sealed record BoundaryZero(RealRoot Root, int Multiplicity, double Frequency)
{
    /// <summary>By ascending frequency. The polynomial does not vanish at the ends of the range.</summary>
    public static List<BoundaryZero> FindAll<TDomain>(IntegerPolynomial polynomial, WorkContext work)
        where TDomain : ITimeDomain
    {
        List<BoundaryZero> zeros = [];
        foreach (var (factor, multiplicity) in SquareFree.Factors(polynomial, work))
        {
            foreach (RealRoot root in RealRoot.FindAll(new(factor), work))
            {
                if (FrequencyOf<TDomain>(root, work) is { } frequency)
                    zeros.Add(new(root, multiplicity, frequency));
            }
        }

        return [.. zeros.OrderBy(zero => zero.Frequency)];
    }

    public BigBall Enclose(int precision, WorkContext work) => new(Root.Enclose(precision, work).Root.Truncate(precision), precision);

    /// <summary>Null for a root off the boundary, which is x = -ω², or in discrete time x = -4 sin²(ω/2).</summary>
    private static double? FrequencyOf<TDomain>(RealRoot root, WorkContext work)
        where TDomain : ITimeDomain
    {
        for (int bits = RealRoot.FirstBits; ; bits *= 2)
        {
            Ball x = root.Enclose(bits, work).Root, room = TDomain.IsContinuous ? Ball.Exact(1) : x + Ball.Exact(4);
            if (x.Sign > 0 || room.Sign < 0)
                return null;
            if (x.Sign < 0 && room.Sign > 0)
                return TDomain.IsContinuous ? SquareRoot(-x) : 2 * Math.Atan2(SquareRoot(-x), SquareRoot(room));
        }
    }

    private static double SquareRoot(Ball value) => Elementary.SquareRoot(value).ToDouble();
}
