using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Spectra;

/// <summary>A zero of a spectrum strictly between the ends of the range of frequencies, as a real root x of its polynomial.</summary>
internal sealed record BoundaryZero(RealRoot Root, int Multiplicity, double Frequency)
{
    /// <summary>By ascending frequency. The polynomial does not vanish at the ends of the range.</summary>
    public static List<BoundaryZero> FindAll<TDomain>(BigInteger[] polynomial)
        where TDomain : ITimeDomain
    {
        List<BoundaryZero> zeros = [];
        foreach (var (factor, multiplicity) in SquareFree.Factors(polynomial))
        {
            foreach (RealRoot root in RealRoot.FindAll(new(factor), default))
            {
                if (FrequencyOf<TDomain>(root) is { } frequency)
                    zeros.Add(new(root, multiplicity, frequency));
            }
        }

        return [.. zeros.OrderBy(zero => zero.Frequency)];
    }

    public BigBall Enclose(int precision) => new(Root.Enclose(precision, default).Root.Truncate(precision), precision);

    private static double? FrequencyOf<TDomain>(RealRoot root)
        where TDomain : ITimeDomain
    {
        for (int bits = 64; ; bits *= 2)
        {
            Ball x = root.Enclose(bits, default).Root, room = TDomain.IsContinuous ? Ball.Exact(1) : x + Ball.Exact(4);
            if (x.Sign > 0 || room.Sign < 0)
                return null;
            if (x.Sign < 0 && room.Sign > 0)
                return TDomain.IsContinuous ? SquareRoot(-x) : 2 * Math.Atan2(SquareRoot(-x), SquareRoot(room));
        }
    }

    private static double SquareRoot(Ball value)
    {
        int half = (int)(value.Ceiling / 2);
        return Math.ScaleB(Math.Sqrt(value.Scale(-2 * half).ToDouble()), half);
    }
}
