namespace Rootsmith.Roots;

/// <summary>
/// The upper convex hull of the points (i, bit length of coefficient i). An edge from i to j that falls by s bits for each step stands
/// for j - i roots of size about 2^s. For example, x² - 1000001 x + 1000000 has a level edge and one that falls by 20 bits.
/// </summary>
internal static class NewtonPolygon
{
    // Where |x| is at least 3 bits away from the sizes of both edges at a corner, the term of that corner outweighs all the others
    // together, so there is no root. A ring reaches 6 bits beyond its edges, which keeps its rims 3 bits clear of every root.
    private const int Margin = 6;

    // Edges whose sizes differ by fewer bits share a ring, as bisecting across the gap is cheaper than a second search.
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
