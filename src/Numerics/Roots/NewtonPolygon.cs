using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>The upper convex hull of the points (i, bit length of coefficient i). Its slopes tell the sizes of the roots.</summary>
internal static class NewtonPolygon
{
    // One term outweighs all others from 3 bits past an edge's size to 3 bits short of the next, so no root has such a size.
    // Rings reach 6 bits past their edges, and narrow gaps are not worth a ring of their own.
    private const int Margin = 6;
    private const int Gap = 20;

    /// <summary>The indices of the corners, ascending.</summary>
    public static List<int> Corners(BallPolynomial polynomial)
    {
        var bits = polynomial.Bits;
        var corners = new List<int>(bits.Length);
        for (int i = 0; i < bits.Length; i++)
        {
            if (double.IsInfinity(bits[i]))
                continue;
            while (corners.Count >= 2 && RootSize(polynomial, corners[^2], corners[^1]) >= RootSize(polynomial, corners[^1], i))
                corners.RemoveAt(corners.Count - 1);
            corners.Add(i);
        }

        return corners;
    }

    /// <summary>About the mean of log2|x| over the roots that belong between two corners.</summary>
    public static double RootSize(BallPolynomial polynomial, int first, int last) =>
        (polynomial.Bits[first] - polynomial.Bits[last]) / (last - first);

    /// <summary>Disjoint rings that hold all roots but zero.</summary>
    public static List<RootRing> Rings(BallPolynomial polynomial)
    {
        var corners = Corners(polynomial);
        var rings = new List<RootRing>();
        for (int start = 0, end = 1; end < corners.Count; end++)
        {
            double outer = RootSize(polynomial, corners[end - 1], corners[end]);
            if (end + 1 < corners.Count && RootSize(polynomial, corners[end], corners[end + 1]) < outer + Gap)
                continue;
            double inner = RootSize(polynomial, corners[start], corners[start + 1]);
            rings.Add(new(corners[start], corners[end], (long)Math.Floor(inner) - Margin, (long)Math.Ceiling(outer) + Margin));
            start = end;
        }

        return rings;
    }
}
